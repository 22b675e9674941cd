import { isUtf8 } from "node:buffer";

// Plugin strings are bytes, and need not be UTF-8. A stray byte is kept as the lone surrogate U+DC00 + byte.
const STRAY_BASE = 0xdc00;
const STRAY = /([\udc80-\udcff])/u;

function sequenceLength(lead: number): number {
  if (lead < 0xc0) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** Plugin bytes as a string that `encode` turns back into the same bytes. */
export function decode(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const plain = buffer.toString();
  if (!plain.includes("\ufffd")) return plain;
  let text = "";
  for (let at = 0; at < buffer.length;) {
    const sequence = buffer.subarray(at, at + sequenceLength(buffer[at]));
    const valid = isUtf8(sequence);
    text += valid ? sequence.toString() : String.fromCharCode(STRAY_BASE + buffer[at]);
    at += valid ? sequence.length : 1;
  }
  return text;
}

export function encode(text: string): Buffer {
  if (!STRAY.test(text)) return Buffer.from(text);
  const parts = text.split(STRAY);
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - STRAY_BASE) : Buffer.from(part))),
  );
}

/** The text with one of its bytes in each character, so that `length` and `slice` count bytes. */
export function toByteString(text: string): string {
  return encode(text).toString("latin1");
}

export function fromByteString(bytes: string): string {
  return decode(Buffer.from(bytes, "latin1"));
}

/** What is left of `text` in a C buffer of `size` bytes. It may end in half a character. */
export function fitBuffer(text: string, size: number): string {
  return text.length * 3 < size ? text : decode(encode(text).subarray(0, Math.max(size - 1, 0)));
}

/** The length of the first `length` bytes without a character that the cut left unfinished. */
export function wholeCharacters(bytes: Uint8Array, length: number): number {
  let lead = length - 1;
  while (lead > 0 && length - lead < 4 && (bytes[lead] & 0xc0) === 0x80) lead--;
  return lead >= 0 && lead + sequenceLength(bytes[lead]) > length ? lead : length;
}

/** The string in a character buffer. */
export function terminated(buffer: Uint8Array): string {
  const end = buffer.indexOf(0);
  return decode(end < 0 ? buffer : buffer.subarray(0, end));
}

/** C's `atoi`. */
export function leadingInteger(text: string): number {
  return Number.parseInt(text, 10) | 0;
}

/** C's `atof`, for decimal numbers. */
export function leadingFloat(text: string): number {
  return Number.parseFloat(text) || 0;
}

export function asciiLower(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
