import type { Place } from "../model.ts";

export const includeLimits = {
  fileBytes: 4 * 1024 * 1024,
  /** Of `#include`s, `#if`s, macros in macros, brackets in a constant, and methodmap parents. */
  nesting: 64,
  /** Of the statements and operators in a stock. */
  codeNesting: 128,
  /** Of an array that a stock starts from a list in braces. */
  listItems: 65_536,
  expandedTokens: 200_000,
  /** Twice what SourceMod passes to a forward or to a plugin's native. */
  parameters: 64,
  typesetForms: 256,
};

export class IncludeError extends Error {
  constructor(
    readonly place: Place,
    readonly reason: string,
  ) {
    super(`${place.file}:${place.line}: ${reason}`);
    this.name = "IncludeError";
  }
}

export function checkNesting(depth: number, what: string, place: Place): void {
  if (depth > includeLimits.nesting) {
    throw new IncludeError(place, `${what} are nested more than ${includeLimits.nesting} deep`);
  }
}
