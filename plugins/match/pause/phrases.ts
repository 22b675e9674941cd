import { loadPhrases, markup, type Phrase, tellAll, type Text } from "typepawn/std";
import { Team } from "../common/teams";

export const phrases = loadPhrases<{
  pauseTag(): Phrase;
  survivors(): Phrase;
  infected(): Phrase;
  pausedBy(name: string): Phrase;
  pausedByAdmin(name: string): Phrase;
  pausedByServer(): Phrase;
  pausingIn(steps: number): Phrase;
  waitingForPickUp(): Phrase;
  noPausesLeft(limit: number): Phrase;
  alreadyPaused(): Phrase;
  notPaused(): Phrase;
  nobodyInGame(): Phrase;
  teamReady(name: string, team: Phrase): Phrase;
  teamNotReady(name: string, team: Phrase): Phrase;
  initiatorReady(name: string): Phrase;
  initiatorNotReady(name: string): Phrase;
  waitingForAdmin(): Phrase;
  resumedByAdmin(name: string): Phrase;
  resuming(): Phrase;
  resumingUnlessCancelled(): Phrase;
  liveIn(steps: number): Phrase;
  countdownCancelled(name: string): Phrase;
  gameLive(): Phrase;
  finishedLoading(name: string): Phrase;
  spawnPrevented(): Phrase;
  slowDown(): Phrase;
  noSpectatorVotes(): Phrase;
  noVotesYet(): Phrase;
  immuneToVote(name: string): Phrase;
  panelHidden(): Phrase;
  panelShown(): Phrase;
  panelSlots(taken: number, total: number): Phrase;
  panelReady(who: Text): Phrase;
  panelNotReady(who: Text): Phrase;
  panelHowToResume(): Phrase;
  panelNeedsAdmin(): Phrase;
  panelPausedBy(name: string, team: Phrase): Phrase;
  panelPausedByAdmin(name: string): Phrase;
  panelPausedByServer(): Phrase;
  panelDuration(): Phrase;
}>("pause.phrases");

export function tagged(message: Phrase): Phrase {
  return markup`${phrases.pauseTag()} ${message}`;
}

export function announce(message: Phrase): void {
  tellAll(tagged(message));
}

export function teamName(team: Team): Phrase {
  return team === Team.Survivors ? phrases.survivors() : phrases.infected();
}
