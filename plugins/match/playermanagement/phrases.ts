import { loadPhrases, markup, type Phrase } from "typepawn/std";

export const phrases = loadPhrases<{
  teamsTag(): Phrase;
  nowSpectating(name: string): Phrase;
  notAsTank(): Phrase;
  notDuringTank(): Phrase;
  notWhilePinned(): Phrase;
  notWhileRecovering(): Phrase;
  validTeams(): Phrase;
  teamIsFull(name: string): Phrase;
  noBotToTake(name: string): Phrase;
  gameRefusedMove(name: string): Phrase;
  fixingBots(name: string): Phrase;
  noSlotForBot(): Phrase;
}>("playermanagement.phrases");

export function tagged(message: Phrase): Phrase {
  return markup`${phrases.teamsTag()} ${message}`;
}
