// Values as one string, for passing between plugins and for the cache. Each has its length in front, so any text is safe.
import { parseInteger } from "typepawn/std";

const ZERO = 48;
const COLON = 58;

export class RecordWriter {
  private written = "";

  text(value: string): RecordWriter {
    this.written = `${this.written}${value.length}:${value}`;
    return this;
  }

  int(value: number): RecordWriter {
    if (value < 0 || value > 9) return this.text(`${value}`);
    this.written = `${this.written}1:${value}`;
    return this;
  }

  list<T>(values: readonly T[], write: (writer: RecordWriter, value: T) => void): RecordWriter {
    this.int(values.length);
    if (values.length === 0) return this;
    // Each is written apart, or a long list would be copied for every field.
    const items: string[] = [this.written];
    for (const value of values) {
      this.written = "";
      write(this, value);
      items.push(this.written);
    }
    this.written = items.join("");
    return this;
  }

  finish(): string {
    return this.written;
  }
}

export class RecordReader {
  private position = 0;

  constructor(private readonly source: string) {}

  text(): string {
    const start = this.skipField();
    return start === this.position ? "" : this.source.slice(start, this.position);
  }

  int(): number {
    const start = this.skipField();
    const digit = this.position === start + 1 ? this.source.charCodeAt(start) - ZERO : -1;
    if (digit >= 0 && digit <= 9) return digit;
    const value = parseInteger(this.source.slice(start, this.position));
    if (value === undefined) throw new Error(`A record lacks a number before byte ${this.position}`);
    return value;
  }

  list<T>(read: (reader: RecordReader) => T): T[] {
    const values: T[] = [];
    for (let left = this.int(); left > 0; left--) values.push(read(this));
    return values;
  }

  /** Gives where the field's value starts. */
  private skipField(): number {
    const { source, position } = this;
    let length = 0;
    for (let at = position; length < source.length - at; at++) {
      const byte = source.charCodeAt(at);
      if (byte === COLON && at > position) {
        this.position = at + 1 + length;
        return at + 1;
      }
      if (byte < ZERO || byte >= COLON) break;
      length = length * 10 + byte - ZERO;
    }
    throw new Error(`A record is cut short at byte ${position}`);
  }
}
