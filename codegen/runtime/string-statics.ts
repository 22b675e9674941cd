import { rangeError } from "./faults";
import { storeByte } from "./intrinsics";
import { bytesOf, newText } from "./text";

export function fromCharCode(...bytes: number[]): string {
  const text = newText(bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte < 1 || byte > 255) rangeError("String.fromCharCode takes bytes from 1 to 255, not %d", byte);
    storeByte(bytesOf(text) + index, byte);
  }
  return text;
}

function encode(code: number): string {
  if (code < 0 || code > 0x10ffff) rangeError("Invalid code point %d", code);
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x80) return fromCharCode(code);
  if (code < 0x800) return fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}

export function fromCodePoint(...codes: number[]): string {
  return codes.map(encode).join("");
}
