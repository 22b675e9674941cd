import { loadPhrases, type Phrase } from "typepawn/std";

export const phrases = loadPhrases<{
  heading(name: string): Phrase;
  notRated(name: string): Phrase;
  level(level: number, most: number): Phrase;
  reloading(): Phrase;
  yes(): Phrase;
  no(): Phrase;
  unknown(): Phrase;
  atLeast(value: number, least: number): Phrase;
  atMost(value: number, most: number): Phrase;
  playtime(): Phrase;
  premium(): Phrase;
  donor(): Phrase;
  isPublic(): Phrase;
  isSetUp(): Phrase;
  steamLevel(): Phrase;
  hours(): Phrase;
  isOld(): Phrase;
  badge(): Phrase;
  vacBan(): Phrase;
  tradeBan(): Phrase;
  bans(): Phrase;
  blocks(): Phrase;
}>("trustfactor.phrases");
