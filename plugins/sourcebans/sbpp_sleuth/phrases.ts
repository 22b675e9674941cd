import { loadPhrases, type Phrase } from "typepawn/std";

export const phrases = loadPhrases<{
  banReason(): Phrase;
  kickReason(): Phrase;
  sharesAddress(name: string, steamId: string, ip: string): Phrase;
  whitelistRead(count: number): Phrase;
}>("sbpp_sleuth.phrases");
