import { printable, truncate } from "typepawn/std";

/** The start of a user's text, for a menu: a page holds about 500 bytes, and a line break could pass for an item. */
export function excerpt(text: string, bytes: number): string {
  return truncate(printable(text), bytes);
}
