import { escape, resolve } from "./markup";
import { printable } from "./strings";

/** Whom a text is for. A `Player` is one. */
export interface Reader {
  readonly index: number;
  readonly language: number;
}

/** Reads in the server's language. */
export const serverReader: Reader = { index: 0, language: -1 };

interface Wording {
  readonly language: number;
  readonly coloured: boolean;
  readonly text: string;
  readonly next: Wording | undefined;
}

/** A message that is put into words for each reader. It remembers its wordings, so it formats once a language. */
export abstract class Phrase {
  private wordings: Wording | undefined = undefined;

  abstract toMarkup(reader: Reader): string;

  render(reader: Reader, coloured: boolean): string {
    const { language } = reader;
    for (let known = this.wordings; known !== undefined; known = known.next) {
      if (known.language === language && known.coloured === coloured) return known.text;
    }
    const text = resolve(this.toMarkup(reader), coloured);
    this.wordings = { language, coloured, text, next: this.wordings };
    return text;
  }
}

/** Anything that can be shown. A plain string is shown as it is: it is never translated or coloured. */
export type Text = string | Phrase;

export function markupOf(text: Text, reader: Reader): string {
  return typeof text === "string" ? escape(text) : text.toMarkup(reader);
}

function printableLines(text: string): string {
  return text.includes("\n") ? text.split("\n").map(printable).join("\n") : printable(text);
}

/** The text in the reader's language, without colours. */
export function plainText(text: Text, reader: Reader = serverReader): string {
  return typeof text === "string" ? printableLines(text) : text.render(reader, false);
}

/** The text in the reader's language, with the game's colour bytes. */
export function chatText(text: Text, reader: Reader): string {
  return typeof text === "string" ? printableLines(text) : text.render(reader, true);
}

class Composition extends Phrase {
  constructor(
    private readonly parts: readonly string[],
    private readonly values: readonly Text[],
  ) {
    super();
  }

  toMarkup(reader: Reader): string {
    let result = this.parts[0];
    for (let i = 0; i < this.values.length; i++) result += markupOf(this.values[i], reader) + this.parts[i + 1];
    return result;
  }
}

/** Builds a message from pieces: markup`{green}[Shop]{default} ${phrase}`. Only the literal parts can hold colours. */
export function markup(parts: TemplateStringsArray, ...values: (Text | number)[]): Phrase {
  return new Composition(
    parts,
    values.map((value): Text => (typeof value === "number" ? `${value}` : value)),
  );
}

export function joinText(texts: readonly Text[], separator: string): Phrase {
  const parts = [""];
  for (let i = 1; i <= texts.length; i++) parts.push(i < texts.length ? separator : "");
  return new Composition(parts, texts);
}
