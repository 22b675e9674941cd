// Any phrase at all: one with many values, or whose English text takes them in another order, or more than once.
import { FormatEx, TranslationPhraseExists } from "typepawn/sourcemod";
import { Phrase, type Reader } from "./text";
import { LONGEST_PHRASE, type PhraseArg, type Value, valueOf } from "./translation";

const LONGEST_NUMBER = 64;
const USUAL_DECIMALS = 6;

export class FreeTranslation extends Phrase {
  constructor(
    private readonly key: string,
    private readonly english: string,
    private readonly format: string,
    private readonly args: PhraseArg[],
  ) {
    super();
  }

  protected toMarkup(reader: Reader): string {
    const values = this.args.map((arg) => valueOf(arg, reader));
    if (!TranslationPhraseExists(this.key)) return fillIn(this.english, this.format, values);
    const result = { value: "" };
    FormatEx(result, LONGEST_PHRASE, "%T", this.key, reader.index, ...values);
    return result.value;
  }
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
