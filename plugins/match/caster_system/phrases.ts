import { loadPhrases, type Phrase } from "typepawn/std";

export { tagged } from "../common/casters/phrases";

export const phrases = loadPhrases<{
  reconnectingIn(seconds: number): Phrase;
  reconnectForAddons(): Phrase;
  kickOrdered(name: string): Phrase;
  kickQuestion(): Phrase;
  kickPassed(): Phrase;
  kickedForSpectating(): Phrase;
  onlyPlayersVote(): Phrase;
  voteInProgress(): Phrase;
  nextVoteIn(seconds: number): Phrase;
  voteFailed(): Phrase;
  voteYes(): Phrase;
  voteNo(): Phrase;
}>("caster_system.phrases");
