import { escape, resolve } from "./markup";
import { printableLines } from "./strings";

/** Whom a text is for. A `Player` is one. */
export interface Reader {
  readonly index: number;
  readonly language: number;
}

/** Reads in the server's language. */
export const serverReader: Reader = { index: 0, language: -1 };

interface Wording {
  readonly language: number;
  readonly markup: string;
  plain: string | undefined;
  coloured: string | undefined;
  readonly next: Wording | undefined;
}

/** A message that is put into words for each reader. It remembers its wordings, so it formats once a language. */
export abstract class Phrase {
  private wordings: Wording | undefined = undefined;

  protected abstract toMarkup(reader: Reader): string;

  /** @internal */
  wordingFor(reader: Reader): Wording {
    const { language } = reader;
    for (let known = this.wordings; known !== undefined; known = known.next) {
      if (known.language === language) return known;
    }
    const markup = this.toMarkup(reader);
    return (this.wordings = { language, markup, plain: undefined, coloured: undefined, next: this.wordings });
  }
}

/** Anything that can be shown. A plain string is shown as it is: it is never translated or coloured. */
export type Text = string | Phrase;

export function markupOf(text: Text, reader: Reader): string {
  return typeof text === "string" ? escape(text) : text.wordingFor(reader).markup;
}

/** The text in the reader's language, without colours. */
export function plainText(text: Text, reader: Reader = serverReader): string {
  if (typeof text === "string") return printableLines(text);
  const wording = text.wordingFor(reader);
  return (wording.plain ??= resolve(wording.markup, false));
}

/** The text in the reader's language, with the game's colour bytes. */
export function chatText(text: Text, reader: Reader): string {
  if (typeof text === "string") return printableLines(text);
  const wording = text.wordingFor(reader);
  return (wording.coloured ??= resolve(wording.markup, true));
}

class Composition extends Phrase {
  constructor(
    private readonly parts: readonly string[],
    private readonly values: readonly (Text | number)[],
  ) {
    super();
  }

  protected toMarkup(reader: Reader): string {
    let result = this.parts[0];
    for (let i = 0; i < this.values.length; i++) {
      const value = this.values[i];
      result = result + (typeof value === "number" ? `${value}` : markupOf(value, reader)) + this.parts[i + 1];
    }
    return result;
  }
}

/** Builds a message from pieces: markup`{green}[Shop]{default} ${phrase}`. Only the literal parts can hold colours. */
export function markup(parts: TemplateStringsArray, ...values: (Text | number)[]): Phrase {
  return new Composition(parts, values);
}

class Series extends Phrase {
  constructor(
    private readonly texts: readonly Text[],
    private readonly separator: string,
  ) {
    super();
  }

  protected toMarkup(reader: Reader): string {
    return this.texts.map((text) => markupOf(text, reader)).join(this.separator);
  }
}

export function joinText(texts: readonly Text[], separator: string): Phrase {
  return new Series(texts, separator);
}
