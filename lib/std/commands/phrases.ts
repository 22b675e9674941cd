import { loadPhrases } from "../text/phrases";
import { markup, type Phrase, type Text } from "../text/text";
import type { Caller } from "./caller";

export const phrases = loadPhrases<{
  commandUsage(usage: string): Phrase;
  commandInGameOnly(): Phrase;
  argumentNotInteger(word: string): Phrase;
  argumentNotNumber(word: string): Phrase;
  argumentTooSmall(word: string, least: string): Phrase;
  argumentTooLarge(word: string, most: string): Phrase;
  argumentNotChoice(word: string, choices: string): Phrase;
  argumentNotSteamId(word: string): Phrase;
}>("typepawn.phrases");

export function refuse(caller: Caller, reason: Text): void {
  caller.reply(markup`[SM] ${reason}`);
}
