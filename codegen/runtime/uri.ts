import { digitAt } from "./number-syntax";
import { fromCharCode } from "./string-statics";
import { byteAt } from "./text";
import { codeAt, lengthAt } from "./utf8";

const percent = 37;
const hexDigits = "0123456789ABCDEF";

function needsNoEscape(text: string, index: number): boolean {
  const byte = byteAt(text, index);
  const letter = byte | 0x20;
  return (letter >= 97 && letter <= 122) || (byte >= 48 && byte <= 57) || "-_.!~*'()".includes(text[index]);
}

export function encodeURIComponent<T extends string | number | boolean>(value: T): string {
  const text = `${value}`;
  const parts: string[] = [];
  for (let index = 0; index < text.length; index++) {
    const byte = byteAt(text, index);
    parts.push(needsNoEscape(text, index) ? text[index] : `%${hexDigits[byte >> 4]}${hexDigits[byte & 15]}`);
  }
  return parts.join("");
}

function isWellFormed(text: string): boolean {
  for (let index = 0; index < text.length; index += lengthAt(text, index)) {
    const code = codeAt(text, index);
    if (code === 0xfffd ? !text.startsWith("\ufffd", index) : code >> 11 === 0xd800 >> 11) return false;
  }
  return true;
}

/** `%00` is malformed too, as no string can hold it. */
export function decodeURIComponent(text: string): string {
  const parts: string[] = [];
  for (let index = 0; index < text.length; index++) {
    if (byteAt(text, index) !== percent) {
      parts.push(text[index]);
      continue;
    }
    const upper = digitAt(text, ++index);
    const lower = upper < 16 ? digitAt(text, ++index) : upper;
    if (lower >= 16 || upper + lower === 0) throw new URIError("URI malformed");
    parts.push(fromCharCode(upper * 16 + lower));
  }
  const decoded = parts.join("");
  if (!isWellFormed(decoded)) throw new URIError("URI malformed");
  return decoded;
}
