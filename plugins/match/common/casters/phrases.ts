import { loadPhrases, markup, type Phrase } from "typepawn/std";

export const phrases = loadPhrases<{
  castTag(): Phrase;
  youAreCaster(): Phrase;
  youAreNoLongerCaster(): Phrase;
  casterAdded(name: string): Phrase;
  casterRemoved(name: string): Phrase;
  alreadyCaster(name: string): Phrase;
  notCaster(name: string): Phrase;
  noSteamId(name: string): Phrase;
  notWhitelisted(): Phrase;
  castersCannotPlay(): Phrase;
  onlyAdminsDismiss(): Phrase;
  nameTheCaster(): Phrase;
  consoleOnly(): Phrase;
  castersReset(): Phrase;
  whitelistAdded(id: string): Phrase;
  whitelistHas(id: string): Phrase;
  whitelistRemoved(id: string): Phrase;
  whitelistLacks(id: string): Phrase;
  whitelistFull(most: number): Phrase;
  whitelistSize(count: number): Phrase;
  seeConsole(): Phrase;
}>("casters.phrases");

export function tagged(message: Phrase): Phrase {
  return markup`${phrases.castTag()} ${message}`;
}
