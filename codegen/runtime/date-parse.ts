import { clipped, monthNames, Part, timeOf, weekdayNames } from "./date-calendar";
import { fromLocal } from "./date-clock";
import { digitAt, skipDigits } from "./number-syntax";

/** Reads a date from the left. After a mistake it goes on with nonsense, and the result is NaN. */
class DateReader {
  readonly parts = [0, 0, 1, 0, 0, 0, 0];
  /** Minutes ahead of UTC, or nothing for the server's zone. */
  offset: number | undefined;
  private position = 0;
  private isSound = true;

  constructor(private readonly text: string) {}

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  get isAtDigit(): boolean {
    return digitAt(this.text, this.position) < 10;
  }

  accept(word: string): boolean {
    const isThere = this.text.startsWith(word, this.position);
    if (isThere) this.position += word.length;
    return isThere;
  }

  expect(isMet: boolean): void {
    this.isSound &&= isMet;
  }

  /** A number of `fewest` to `most` digits, from `low` to `high`. */
  number(fewest: number, most: number, low: number, high: number): number {
    const start = this.position;
    let value = 0;
    while (this.isAtDigit && this.position < start + most) value = value * 10 + digitAt(this.text, this.position++);
    this.expect(this.position >= start + fewest && value >= low && value <= high);
    return value;
  }

  /** The place among `names` of the word that follows, which goes by its first three letters, or -1. */
  name(names: string): number {
    const end = skipDigits(this.text, this.position, 36);
    const found =
      end < this.position + 3 ? -1 : names.toUpperCase().indexOf(this.text.substring(this.position, this.position + 3));
    if (found % 3 !== 0) return -1;
    this.position = end;
    this.gap();
    return Math.trunc(found / 3);
  }

  gap(): void {
    this.accept(",");
    while (this.accept(" "));
  }

  sign(): number {
    return this.accept("+") ? 1 : this.accept("-") ? -1 : 0;
  }

  clock(fewest: number): void {
    const { parts } = this;
    parts[Part.Hours] = this.number(fewest, 2, 0, 24);
    this.expect(this.accept(":"));
    parts[Part.Minutes] = this.number(fewest, 2, 0, 59);
    if (this.accept(":")) {
      parts[Part.Seconds] = this.number(fewest, 2, 0, 59);
      if (this.accept(".")) this.fraction();
    }
    this.expect(parts[Part.Hours] < 24 || parts[Part.Minutes] + parts[Part.Seconds] + parts[Part.Milliseconds] === 0);
  }

  private fraction(): void {
    const start = this.position;
    let value = this.number(1, 3, 0, 999);
    for (let count = this.position - start; count < 3; count++) value *= 10;
    this.parts[Part.Milliseconds] = value;
    this.position = skipDigits(this.text, this.position, 10);
  }

  zone(): void {
    if (this.accept("Z") || this.accept("GMT") || this.accept("UTC")) this.offset = 0;
    const sign = this.sign();
    if (sign === 0) return;
    const hours = this.number(2, 2, 0, 23);
    this.accept(":");
    this.offset = sign * (hours * 60 + this.number(2, 2, 0, 59));
  }

  skipComment(): void {
    this.gap();
    if (this.accept("(")) this.position = this.text.length;
  }

  time(): double {
    if (!this.isSound || !this.isAtEnd) return NaN;
    const shown = timeOf([...this.parts]);
    return clipped(this.offset === undefined ? fromLocal(shown) : shown - this.offset * 60_000);
  }
}

/** `2024-02-29T13:05:09.123+01:00` or its start, or with a space for the `T`, as databases write it. */
function readIso(reader: DateReader): void {
  const { parts } = reader;
  const sign = reader.sign();
  parts[Part.Year] = sign === 0 ? reader.number(4, 4, 0, 9999) : sign * reader.number(6, 6, sign < 0 ? 1 : 0, 999999);
  if (reader.accept("-")) {
    parts[Part.Month] = reader.number(2, 2, 1, 12) - 1;
    if (reader.accept("-")) parts[Part.Day] = reader.number(2, 2, 1, 31);
  }
  if (reader.accept("T")) reader.clock(2);
  else if (reader.accept(" ")) {
    reader.clock(1);
    reader.gap();
  } else reader.offset = 0;
  reader.zone();
}

/** `Thu, 29 Feb 2024 13:05:09 GMT` or `February 29, 2024`, and so what `toString` and `toUTCString` write. */
function readWithNames(reader: DateReader): void {
  const { parts } = reader;
  const readDay = (): void => {
    parts[Part.Day] = reader.number(1, 2, 1, 31);
    reader.gap();
  };
  reader.name(weekdayNames);
  const isDayFirst = reader.isAtDigit;
  if (isDayFirst) readDay();
  parts[Part.Month] = reader.name(monthNames);
  reader.expect(parts[Part.Month] >= 0);
  if (!isDayFirst) readDay();
  parts[Part.Year] = reader.number(4, 6, 100, 999999);
  reader.gap();
  if (reader.isAtDigit) reader.clock(1);
  reader.gap();
  reader.zone();
  reader.skipComment();
}

export function parse(source: string): double {
  const text = source.toUpperCase();
  const reader = new DateReader(text);
  if (skipDigits(text, 0, 10) > 2 || text.startsWith("+") || text.startsWith("-")) readIso(reader);
  else readWithNames(reader);
  return reader.time();
}
