import { FormatEx, LoadTranslations, TranslationPhraseExists } from "typepawn/sourcemod";
import { fileExists, sourceModPath } from "../files/paths";
import { markupOf, Phrase, type Reader } from "./text";

export type PhraseArg = string | number | float | Phrase;

type Value = string | number | float;

const LONGEST_PHRASE = 2048;
const LONGEST_NUMBER = 64;
const USUAL_DECIMALS = 6;

/**
 * Gives an object with a method for each phrase of `translations/<file>.txt`. The build checks `T` against the file.
 * @phrases
 */
export declare function loadPhrases<T>(file: string): T;

/** Makes a phrase file's translations available, if the server has the file. */
export function openPhraseFile(file: string): void {
  if (fileExists(sourceModPath(`translations/${file}.txt`))) LoadTranslations(file);
}

/** A phrase by its key, unchecked. `english` and its `format` are used if no open file has that key. */
export function makePhrase(key: string, english: string, format: string, args: PhraseArg[]): Phrase {
  return new Translation(key, english, format, args);
}

class Translation extends Phrase {
  constructor(
    private readonly key: string,
    private readonly english: string,
    private readonly format: string,
    private readonly args: PhraseArg[],
  ) {
    super();
  }

  protected toMarkup(reader: Reader): string {
    const { key, args } = this;
    if (!TranslationPhraseExists(key)) return fillIn(this.english, this.format, valuesOf(args, reader));
    const { index } = reader;
    const result = { value: "" };
    // Spreading an array into a native costs as much as sixteen values, and most phrases have few.
    if (args.length === 0) FormatEx(result, LONGEST_PHRASE, "%T", key, index);
    else if (args.length === 1) FormatEx(result, LONGEST_PHRASE, "%T", key, index, valueOf(args[0], reader));
    else if (args.length === 2) {
      FormatEx(result, LONGEST_PHRASE, "%T", key, index, valueOf(args[0], reader), valueOf(args[1], reader));
    } else FormatEx(result, LONGEST_PHRASE, "%T", key, index, ...valuesOf(args, reader));
    return result.value;
  }
}

function valueOf(arg: PhraseArg, reader: Reader): Value {
  return typeof arg === "number" ? arg : markupOf(arg, reader);
}

function valuesOf(args: PhraseArg[], reader: Reader): Value[] {
  return args.map((arg) => valueOf(arg, reader));
}

function fillIn(english: string, format: string, values: Value[]): string {
  let result = english.replaceAll("%%", "%");
  for (let i = 0; i < values.length; i++) {
    const start = format.indexOf(":", format.indexOf(`{${i + 1}:`)) + 1;
    const specifier = format.slice(start, format.indexOf("}", start));
    result = result.split(`{${i + 1}}`).join(formatValue(values[i], specifier));
  }
  return result;
}

/** Follows a `#format` specifier such as `s`, `02d` or `.1f`. SourceMod writes the digits, as it does for a file. */
function formatValue(value: Value, specifier: string): string {
  if (typeof value === "string") return value;
  const number = { value: "" };
  let decimalsToDrop = 0;
  if (specifier.endsWith("f")) {
    FormatEx(number, LONGEST_NUMBER, "%f", value);
    const dot = specifier.indexOf(".");
    const decimals = dot < 0 ? USUAL_DECIMALS : numberAt(specifier, dot + 1);
    decimalsToDrop = decimals === 0 ? USUAL_DECIMALS + 1 : USUAL_DECIMALS - decimals;
  } else FormatEx(number, LONGEST_NUMBER, "%d", value);
  const digits = number.value.slice(0, number.value.length - decimalsToDrop);
  return digits.padStart(numberAt(specifier, 0), specifier.startsWith("0") ? "0" : " ");
}

/** The digits from `start` on, or 0. */
function numberAt(text: string, start: number): number {
  let value = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) break;
    value = value * 10 + digit;
  }
  return value;
}
