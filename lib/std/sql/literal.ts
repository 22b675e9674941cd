// Text goes to the database as hexadecimal, which means the same under every SQL mode and character set.
import { FormatEx } from "typepawn/sourcemod";

/** No plain text has a tab, so none can pass for this. */
const mysqlOpening = "_utf8mb4\tX'";
const questionMark = 0x3f;

/** In ASCII without controls, only a quote or a backslash can end a literal or start an escape. */
function isPlain(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const byte = text.charCodeAt(at);
    if (byte < 0x20 || byte > 0x7e) return false;
  }
  // Under MariaDB's EMPTY_STRING_IS_NULL, '' is not the empty string.
  return text !== "" && !text.includes("'") && !text.includes("\\");
}

function widthOf(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** The length of the UTF-8 character at `at`, or 0 if it is broken, as the end of a cut name often is. */
function characterLength(text: string, at: number): number {
  const lead = text.charCodeAt(at);
  const width = widthOf(lead);
  if (width <= 1) return width;
  if (at + width > text.length) return 0;
  for (let next = at + 1; next < at + width; next++) {
    if ((text.charCodeAt(next) & 0xc0) !== 0x80) return 0;
  }
  const second = text.charCodeAt(at + 1);
  const overlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const notUnicode = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return overlong || notUnicode ? 0 : width;
}

/** The last `bytes` of the four. */
function hexOfWord(word: number, bytes: number): string {
  const digits = { value: "" };
  FormatEx(digits, 9, "%08X", word);
  return bytes === 4 ? digits.value : digits.value.slice(8 - bytes * 2);
}

function hexOf(text: string): string {
  const pieces: string[] = [];
  let word = 0;
  let characterEnd = 0;
  for (let at = 0; at < text.length; at++) {
    let byte = text.charCodeAt(at);
    if (byte >= 0x80 && at >= characterEnd) {
      characterEnd = at + characterLength(text, at);
      if (characterEnd === at) byte = questionMark;
    }
    word = (word << 8) | byte;
    if ((at & 3) === 3 || at + 1 === text.length) pieces.push(hexOfWord(word, (at & 3) + 1));
  }
  return pieces.join("");
}

export function mysqlText(text: string): string {
  return isPlain(text) ? `'${text}'` : `${mysqlOpening}${hexOf(text)}'`;
}

export function sqliteText(text: string): string {
  return isPlain(text) ? `'${text}'` : `CAST(X'${hexOf(text)}' AS TEXT)`;
}

function narrowHex(hex: string, widest: number): string {
  const characters: string[] = [];
  let at = 0;
  while (at < hex.length) {
    const width = Math.max(1, widthOf(parseInt(hex.slice(at, at + 2), 16) | 0));
    characters.push(width > widest ? "3F" : hex.slice(at, at + width * 2));
    at += width * 2;
  }
  return characters.join("");
}

/** Turns each character of more than `widest` bytes into `?`, in all the text values of a MySQL statement. */
export function narrowText(statement: string, widest: number): string {
  const pieces = statement.split(mysqlOpening);
  for (let index = 1; index < pieces.length; index++) {
    const piece = pieces[index];
    const end = piece.indexOf("'");
    pieces[index] = narrowHex(piece.slice(0, end), widest) + piece.slice(end);
  }
  return pieces.join(mysqlOpening);
}
