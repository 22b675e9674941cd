import { hasTags } from "./array-layout";
import { cellAt, peek, pushOne } from "./array-store";
import { unknownToText } from "./error";
import { typeError } from "./faults";
import { bits, isHole, keep, storeByte } from "./intrinsics";
import { asData, dataAt, fromData, keysOfData, plainData, withToJson } from "./json-intrinsics";
import { checkDepth, checkSize } from "./json-limits";
import { strcopy } from "./natives";
import { byteAt, bytesOf, closeBuffer, newText } from "./text";
import { isArray, isNumber } from "./values";

// JSON.stringify. It works on tagged values, which `asData` has made known to the intrinsics that look into them.

type Replacer = (key: string, value: unknown) => unknown;

function escapeOf(byte: number): string {
  const short = '"\\\b\f\n\r\t'.indexOf(String.fromCharCode(byte));
  return short >= 0 ? `\\${'"\\bfnrt'[short]}` : `\\u00${byte >> 4}${"0123456789abcdef"[byte & 15]}`;
}

function numberText(value: unknown): string {
  const text = unknownToText(value);
  return text === "NaN" || text.endsWith("Infinity") ? "null" : text;
}

const hasNoForm = (value: unknown): boolean => value === undefined || typeof value === "function";

class Writer {
  private buffer = newText(119);
  private length = 0;
  /** The objects and arrays that are being written. */
  private readonly open: unknown[] = [];
  replace: Replacer | undefined;
  allowed: string[] | undefined;

  constructor(private readonly indent: string) {}

  private addRange(text: string, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.buffer.length) {
      checkSize(length);
      const larger = newText(Math.min(length + (length >> 1), length + 0x10000));
      strcopy(bytesOf(larger), this.length + 1, bytesOf(this.buffer));
      this.buffer = larger;
    }
    strcopy(bytesOf(this.buffer) + this.length, end - start + 1, bytesOf(text) + start);
    keep(text);
    this.length = length;
  }

  private add(text: string): void {
    this.addRange(text, 0, text.length);
  }

  private quote(text: string): void {
    this.add('"');
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const byte = byteAt(text, index);
      if (byte >= 32 && byte !== 34 && byte !== 92) continue;
      this.addRange(text, start, index);
      this.add(escapeOf(byte));
      start = index + 1;
    }
    this.addRange(text, start, text.length);
    this.add('"');
  }

  private breakLine(): void {
    if (this.indent === "") return;
    this.add("\n");
    for (let level = 0; level < this.open.length; level++) this.add(this.indent);
  }

  private enter(value: unknown, bracket: string): void {
    for (const outer of this.open)
      if (bits<number>(outer) === bits<number>(value)) typeError("Converting circular structure to JSON");
    checkDepth(pushOne(this.open, value));
    this.add(bracket);
  }

  private leave(count: number, bracket: string): void {
    this.open.pop();
    if (count > 0) this.breakLine();
    this.add(bracket);
  }

  private separate(count: number): void {
    if (count > 0) this.add(",");
    this.breakLine();
  }

  private prepared(key: string | number, value: unknown): unknown {
    const own = withToJson(value, key);
    return this.replace ? this.replace(`${key}`, own) : own;
  }

  private list(items: unknown[]): void {
    this.enter(bits<unknown>(items), "[");
    const count = items.length;
    for (let index = 0; index < count; index++) {
      this.separate(index);
      let item: unknown;
      if (index < items.length) item = hasTags(items) ? peek(items, index) : plainData(cellAt(items, index));
      this.value(this.prepared(index, item));
    }
    this.leave(count, "]");
  }

  private object(object: unknown): void {
    this.enter(object, "{");
    let count = 0;
    for (const key of this.allowed ?? keysOfData(object)) {
      const value = this.prepared(key, dataAt(object, key));
      if (hasNoForm(value)) continue;
      this.separate(count++);
      this.quote(key);
      this.add(this.indent === "" ? ":" : ": ");
      this.value(value);
    }
    this.leave(count, "}");
  }

  private value(value: unknown): void {
    if (typeof value === "string") this.quote(value);
    else if (isNumber(value)) this.add(numberText(value));
    else if (typeof value === "boolean") this.add(value ? "true" : "false");
    else if (value === null || hasNoForm(value)) this.add("null");
    else if (isArray(value)) this.list(bits<unknown[]>(value));
    else this.object(value);
  }

  write(given: unknown): string | undefined {
    const value = this.prepared("", given);
    if (hasNoForm(value)) return undefined;
    this.value(value);
    checkSize(this.length);
    storeByte(bytesOf(this.buffer) + this.length, 0);
    return closeBuffer(this.buffer);
  }
}

export function indentOf(space: string | number | undefined): string {
  return typeof space === "string" ? space.slice(0, 10) : "".padEnd(Math.min(space ?? 0, 10));
}

export function stringify(value: unknown, indent: string): string | undefined {
  return new Writer(indent).write(value);
}

export function stringifyKeys<Key>(value: unknown, keys: Key[], indent: string): string | undefined {
  const writer = new Writer(indent);
  writer.allowed = [...new Set(keys.map((key) => `${key}`))];
  return writer.write(value);
}

export function stringifyReplacing(value: unknown, replacer: Replacer, indent: string): string | undefined {
  const writer = new Writer(indent);
  writer.replace = (key, data) => asData(replacer(key, fromData(data)));
  return writer.write(value);
}

/** A copy with tags, since an array does not know what its bare cells are. */
export function listAsData<T>(items: T[]): unknown {
  const copy: unknown[] = [];
  for (let index = 0; index < items.length; index++)
    pushOne(copy, isHole(items, index) ? undefined : asData(peek(items, index)));
  return bits<unknown>(copy);
}
