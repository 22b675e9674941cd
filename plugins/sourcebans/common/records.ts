// Values as one string, for passing between plugins and for the cache. Each has its length in front, so any text is safe.
import { parseInteger } from "typepawn/std";

export class RecordWriter {
  private readonly fields: string[] = [];

  text(value: string): RecordWriter {
    this.fields.push(`${value.length}:${value}`);
    return this;
  }

  int(value: number): RecordWriter {
    return this.text(`${value}`);
  }

  list<T>(values: readonly T[], write: (writer: RecordWriter, value: T) => void): RecordWriter {
    this.int(values.length);
    for (const value of values) write(this, value);
    return this;
  }

  finish(): string {
    return this.fields.join("");
  }
}

export class RecordReader {
  private position = 0;

  constructor(private readonly source: string) {}

  text(): string {
    const colon = this.source.indexOf(":", this.position);
    const length = colon < 0 ? -1 : (parseInteger(this.source.slice(this.position, colon)) ?? -1);
    if (length < 0 || length > this.source.length - colon - 1) {
      throw new Error(`A record is cut short at byte ${this.position}`);
    }
    this.position = colon + 1 + length;
    return this.source.slice(colon + 1, this.position);
  }

  int(): number {
    const value = parseInteger(this.text());
    if (value === undefined) throw new Error(`A record lacks a number before byte ${this.position}`);
    return value;
  }

  list<T>(read: (reader: RecordReader) => T): T[] {
    const values: T[] = [];
    for (let left = this.int(); left > 0; left--) values.push(read(this));
    return values;
  }
}
