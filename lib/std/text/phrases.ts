import { LoadTranslations } from "typepawn/sourcemod";
import { fileExists, sourceModPath } from "../files/paths";
import { FreeTranslation } from "./free-translation";
import type { Phrase } from "./text";
import { FixedTranslation, type PhraseArg, Translation } from "./translation";

/**
 * Gives an object with a method for each phrase of `translations/<file>.txt`. The build checks `T` against the file.
 * @phrases
 */
export declare function loadPhrases<T>(file: string): T;

/** Makes a phrase file's translations available, if the server has the file. */
export function openPhraseFile(file: string): void {
  if (fileExists(sourceModPath(`translations/${file}.txt`))) LoadTranslations(file);
}

// The build makes each phrase of `loadPhrases` with the first of these three that can express it.

/** A phrase without values. */
export function fixedPhrase(key: string, english: string): Phrase {
  return new FixedTranslation(key, english);
}

/** `english` is a format that takes the values in their order. */
export function shortPhrase(
  key: string,
  english: string,
  first: PhraseArg,
  second?: PhraseArg,
  third?: PhraseArg,
): Phrase {
  return new Translation(key, english, first, second, third);
}

/** A phrase by its key, unchecked. `english` and its `format` are used if no open file has that key. */
export function makePhrase(key: string, english: string, format: string, args: PhraseArg[]): Phrase {
  return new FreeTranslation(key, english, format, args);
}
