import { loadPhrases, type Phrase } from "typepawn/std";

export const phrases = loadPhrases<{
  pickPlayer(): Phrase;
  whoLeft(name: string): Phrase;
  nobodyToReport(): Phrase;
  nobodyMatches(word: string): Phrase;
  severalMatch(word: string): Phrase;
  notVerified(): Phrase;
  mustWait(seconds: number): Phrase;
  askReason(name: string): Phrase;
  tooShort(length: number): Phrase;
  cancelled(): Phrase;
  sent(name: string): Phrase;
  notSaved(): Phrase;
  onlyInMemory(): Phrase;
  reported(reporter: string, target: string, reason: string): Phrase;
  openReports(): Phrase;
  noOpenReports(): Phrase;
  cannotRead(): Phrase;
  menuBan(): Phrase;
  menuDismiss(): Phrase;
  dismissed(report: number): Phrase;
  notOpen(report: number): Phrase;
}>("sbpp_report.phrases");
