// Markup is text in which {green} and the like are colours. Users' text goes in through `escape`, so it holds none.
import { printable } from "./strings";

/** Stands for a "{" that a user wrote. It is a control byte, so `printable` has already removed any of theirs. */
const ESCAPED_BRACE = "\x1b";

export function escape(text: string): string {
  return printable(text).replaceAll("{", ESCAPED_BRACE);
}

/** Turns markup into the game's colour bytes, or into plain text. */
export function resolve(markup: string, coloured: boolean): string {
  let text = markup;
  if (text.includes("{")) {
    text = text
      .replaceAll("{default}", coloured ? "\x01" : "")
      .replaceAll("{lightgreen}", coloured ? "\x03" : "")
      .replaceAll("{green}", coloured ? "\x04" : "")
      .replaceAll("{olive}", coloured ? "\x05" : "");
  }
  return text.replaceAll(ESCAPED_BRACE, "{");
}
