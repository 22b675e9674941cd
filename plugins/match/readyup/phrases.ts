import { loadPhrases, markup, type Phrase, tellAll, type Text } from "typepawn/std";

export const phrases = loadPhrases<{
  readyTag(): Phrase;
  countdownBegins(): Phrase;
  liveIn(steps: number): Phrase;
  roundLive(): Phrase;
  countdownCancelled(): Phrase;
  cancelledByUnready(name: string): Phrase;
  cancelledByTeamChange(name: string): Phrase;
  cancelledByLeaving(name: string): Phrase;
  cancelledByAdmin(name: string): Phrase;
  forcedBy(name: string): Phrase;
  notInReadyUp(): Phrase;
  startsByItself(): Phrase;
  needsBanAccess(): Phrase;
  youAreReady(): Phrase;
  youAreNotReady(): Phrase;
  autoStartNeedsPeople(): Phrase;
  autoStartWaitsForLoaders(): Phrase;
  autoStartBegins(): Phrase;
  autoStartIn(steps: number): Phrase;
  cryBonesaw(name: string): Phrase;
  cryPan(name: string): Phrase;
  cryGnome(name: string): Phrase;
  panelHidden(): Phrase;
  panelShown(): Phrase;
  panelServer(name: string): Phrase;
  panelSlots(taken: number, total: number): Phrase;
  panelConfig(name: string): Phrase;
  panelReady(): Phrase;
  panelNotReady(): Phrase;
  panelSurvivors(): Phrase;
  panelInfected(): Phrase;
  panelCasters(): Phrase;
  panelSpectators(): Phrase;
  panelWatching(count: number): Phrase;
  panelAway(line: Text): Phrase;
  panelCaster(line: Text): Phrase;
  tipReady(): Phrase;
  tipKeys(): Phrase;
  tipHide(): Phrase;
  tipReturn(): Phrase;
  tipForce(): Phrase;
}>("readyup.phrases");

export function tagged(message: Phrase): Phrase {
  return markup`${phrases.readyTag()} ${message}`;
}

export function announce(message: Phrase): void {
  tellAll(tagged(message));
}
