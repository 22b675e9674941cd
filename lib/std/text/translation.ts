// The usual phrases, which SourceMod words in one call whether or not the server has their file.
import { type Format, FormatEx, TranslationPhraseExists } from "typepawn/sourcemod";
import { markupOf, Phrase, type Reader } from "./text";

export type PhraseArg = string | number | float | Phrase;

export type Value = string | number | float;

export const LONGEST_PHRASE = 2048;

export function valueOf(arg: PhraseArg | undefined, reader: Reader): Value {
  if (arg === undefined) return "";
  return typeof arg === "number" ? arg : markupOf(arg, reader);
}

export class FixedTranslation extends Phrase {
  constructor(
    private readonly key: string,
    private readonly english: string,
  ) {
    super();
  }

  protected toMarkup({ index }: Reader): string {
    if (!TranslationPhraseExists(this.key)) return this.english;
    const result = { value: "" };
    FormatEx(result, LONGEST_PHRASE, "%T", this.key, index);
    return result.value;
  }
}

/** `english` is a format that takes the values in their order. */
export class Translation extends Phrase {
  constructor(
    private readonly key: string,
    private readonly english: string,
    private readonly first: PhraseArg,
    private readonly second: PhraseArg | undefined,
    private readonly third: PhraseArg | undefined,
  ) {
    super();
  }

  protected toMarkup(reader: Reader): string {
    const first = valueOf(this.first, reader);
    const second = valueOf(this.second, reader);
    const third = valueOf(this.third, reader);
    const { key } = this;
    const result = { value: "" };
    if (TranslationPhraseExists(key)) {
      FormatEx(result, LONGEST_PHRASE, "%T", key, reader.index, first, second, third);
    } else FormatEx(result, LONGEST_PHRASE, this.english as Format, first, second, third);
    return result.value;
  }
}
