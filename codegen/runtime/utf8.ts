import { byteAt } from "./text";

// A byte that is no part of a whole character, as at the end of a name that was cut short, counts as one by itself.

const replacementCharacter = 0xfffd;

/** @outline */
function wideLengthAt(text: string, index: number): number {
  const first = byteAt(text, index);
  const length = first < 0xc2 || first > 0xf4 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  for (let next = 1; next < length; next++) if ((byteAt(text, index + next) & 0xc0) !== 0x80) return 1;
  return length;
}

/**
 * The number of bytes in the character at `index`, or 1 at the end.
 * @inline
 */
export function lengthAt(text: string, index: number): number {
  return byteAt(text, index) < 0x80 ? 1 : wideLengthAt(text, index);
}

/** @outline */
function wideCodeAt(text: string, index: number): number {
  const length = wideLengthAt(text, index);
  let code = byteAt(text, index) & (0x7f >> length);
  for (let next = 1; next < length; next++) code = (code << 6) | (byteAt(text, index + next) & 0x3f);
  const isProper = length === 2 || (length === 3 && code >= 0x800) || (code >= 0x10000 && code <= 0x10ffff);
  return isProper ? code : replacementCharacter;
}

/** @inline */
export function codeAt(text: string, index: number): number {
  const byte = byteAt(text, index);
  return byte < 0x80 ? byte : wideCodeAt(text, index);
}

/** Where the character starts that ends at `index`. */
export function startBefore(text: string, index: number): number {
  let start = index - 1;
  while (start > 0 && start > index - 4 && (byteAt(text, start) & 0xc0) === 0x80) start--;
  return start + lengthAt(text, start) === index ? start : index - 1;
}
