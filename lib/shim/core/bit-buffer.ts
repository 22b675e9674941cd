import { decode, encode } from "../vm/text.ts";

/** The bits of a user message, lowest first. Reading past the end gives zeros. */
export class BitBuffer {
  private position = 0;

  constructor(readonly bits: number[] = []) {}

  get bytesLeft(): number {
    return Math.max(0, Math.ceil(this.bits.length / 8) * 8 - this.position) >> 3;
  }

  write(value: number, width: number): this {
    for (let bit = 0; bit < width; bit++) this.bits.push((value >>> bit) & 1);
    return this;
  }

  writeString(text: string): this {
    for (const byte of encode(text)) this.write(byte, 8);
    return this.write(0, 8);
  }

  read(width: number): number {
    let value = 0;
    for (let bit = 0; bit < width; bit++) value |= (this.bits[this.position++] ?? 0) << bit;
    return value;
  }

  readSigned(width: number): number {
    return (this.read(width) << (32 - width)) >> (32 - width);
  }

  readString(stopAtLineEnd = false): string {
    const bytes: number[] = [];
    for (let byte; (byte = this.read(8)) !== 0 && !(stopAtLineEnd && byte === 10);) bytes.push(byte);
    return decode(Uint8Array.from(bytes));
  }
}
