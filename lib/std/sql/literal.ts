// Text goes to the database as hexadecimal, which means the same under every SQL mode and character set.

const mysqlOpening = "_utf8mb4 X'";
const questionMark = 0x3f;
const digitsAtOnce = 256;

/** Letters, digits and `_:.-` cannot end a quote or start an escape anywhere. */
function isPlain(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const byte = text.charCodeAt(at);
    const letter = byte | 0x20;
    const plain =
      (byte >= 0x2d && byte <= 0x3a && byte !== 0x2f) || (letter >= 0x61 && letter <= 0x7a) || byte === 0x5f;
    if (!plain) return false;
  }
  // Under MariaDB's EMPTY_STRING_IS_NULL, '' is not the empty string.
  return text !== "";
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

function hexDigit(value: number): number {
  return value < 10 ? 0x30 + value : 0x37 + value;
}

function hexOf(text: string): string {
  const pieces: string[] = [];
  let digits: number[] = [];
  let characterEnd = 0;
  for (let at = 0; at < text.length; at++) {
    let byte = text.charCodeAt(at);
    if (byte >= 0x80 && at >= characterEnd) {
      characterEnd = at + characterLength(text, at);
      if (characterEnd === at) byte = questionMark;
    }
    digits.push(hexDigit(byte >> 4), hexDigit(byte & 15));
    if (digits.length < digitsAtOnce && at + 1 < text.length) continue;
    pieces.push(String.fromCharCode(...digits));
    digits = [];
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
