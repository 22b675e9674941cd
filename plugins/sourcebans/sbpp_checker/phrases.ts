import { loadPhrases, type Phrase } from "typepawn/std";

export const phrases = loadPhrases<{
  hasHistory(name: string, bans: number, blocks: number): Phrase;
  bansOf(who: string): Phrase;
  blocksOf(who: string): Phrase;
  noBans(who: string): Phrase;
  noBlocks(who: string): Phrase;
  onlyNewest(count: number): Phrase;
  seeConsole(): Phrase;
  notVerified(name: string): Phrase;
  cannotRead(): Phrase;
}>("sbpp_checker.phrases");
