// Markup is text in which {green} and the like are colours. Users' text goes in through `escape`, so it holds none.
import { StrContains } from "typepawn/sourcemod";
import { replaced } from "./replace";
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
  return replaced(printable(text), "{", ESCAPED_BRACE);
}

/** Turns markup into the game's colour bytes, or into plain text. */
export function resolve(markup: string, coloured: boolean): string {
  let text = painter === undefined ? markup : painter.strip(markup);
  if (StrContains(text, "{") >= 0) {
    text = replaced(text, "{default}", coloured ? "\x01" : "");
    text = replaced(text, "{lightgreen}", coloured ? "\x03" : "");
    text = replaced(text, "{green}", coloured ? "\x04" : "");
    text = replaced(text, "{olive}", coloured ? "\x05" : "");
  }
  return replaced(text, ESCAPED_BRACE, "{");
}
