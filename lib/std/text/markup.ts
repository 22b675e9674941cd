// Markup is text in which {green} and the like are colours. Users' text goes in through `escape`, so it holds none.
import { printable } from "./strings";

/** Stands for a "{" that a user wrote. It is a control byte, so `printable` has already removed any of theirs. */
export const ESCAPED_BRACE = "\x1b";

/** Takes over from the four colours that every game has, in a plugin that uses `colours.ts`. */
export interface Painter {
  /** Removes the tags that it knows. */
  strip(markup: string): string;
  tell(client: number, markup: string): void;
}

export let painter: Painter | undefined;

export function setPainter(chosen: Painter): void {
  painter = chosen;
}

export function escape(text: string): string {
  return printable(text).replaceAll("{", ESCAPED_BRACE);
}

/** Turns markup into the game's colour bytes, or into plain text. */
export function resolve(markup: string, coloured: boolean): string {
  let text = painter === undefined ? markup : painter.strip(markup);
  if (text.includes("{")) {
    text = text
      .replaceAll("{default}", coloured ? "\x01" : "")
      .replaceAll("{lightgreen}", coloured ? "\x03" : "")
      .replaceAll("{green}", coloured ? "\x04" : "")
      .replaceAll("{olive}", coloured ? "\x05" : "");
  }
  return text.replaceAll(ESCAPED_BRACE, "{");
}
