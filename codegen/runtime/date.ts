import { clipped, Part, timeOf } from "./date-calendar";
import { fromLocal, now, offsetAt } from "./date-clock";
import { parse } from "./date-parse";
import { DateParts } from "./date-parts";
import { isoText, localClockText, localDayText, universalText } from "./date-text";
import { isNotANumber } from "./double";
import { rangeError } from "./faults";

const invalid = "Invalid Date";

/** The compiler uses this class for the global `Date`, and the functions below for its statics and its constructor. */
export class BuiltinDate extends DateParts {
  constructor(time: double = now()) {
    super(clipped(time));
  }

  getTime(): double {
    return this.$time;
  }

  override valueOf(): double {
    return this.$time;
  }

  setTime(time: double): double {
    return (this.$time = clipped(time));
  }

  getTimezoneOffset(): double {
    return isNotANumber(this.$time) ? NaN : (0 - offsetAt(this.$time)) / 60_000;
  }

  toISOString(): string {
    if (isNotANumber(this.$time)) rangeError("Invalid time value");
    return isoText(this.$time);
  }

  toJSON(): string | null {
    return isNotANumber(this.$time) ? null : isoText(this.$time);
  }

  toUTCString(): string {
    return isNotANumber(this.$time) ? invalid : universalText(this.$time);
  }

  toDateString(): string {
    return isNotANumber(this.$time) ? invalid : localDayText(this.$time);
  }

  toTimeString(): string {
    return isNotANumber(this.$time) ? invalid : localClockText(this.$time);
  }

  override toString(): string {
    return isNotANumber(this.$time) ? invalid : `${localDayText(this.$time)} ${localClockText(this.$time)}`;
  }

  $inspect(): string {
    return this.toJSON() ?? invalid;
  }
}

/** The parts that are left out are the first of their kind, and a year below 100 is one from 1900. */
function shownTime(values: (double | undefined)[]): double {
  const parts: double[] = [NaN, 0, 1, 0, 0, 0, 0];
  for (let index = 0; index < values.length; index++) parts[index] = values[index] ?? NaN;
  const year = Math.trunc(parts[Part.Year]);
  if (year >= 0 && year <= 99) parts[Part.Year] = year + 1900;
  return timeOf(parts);
}

export function UTC(...values: (double | undefined)[]): double {
  return clipped(shownTime(values));
}

export { now, parse };

export function fromNothing(): BuiltinDate {
  return new BuiltinDate(now());
}

export function fromValue<T extends double | string | BuiltinDate>(value: T): BuiltinDate {
  if (typeof value === "number") return new BuiltinDate(value);
  return new BuiltinDate(typeof value === "string" ? parse(value) : (value as BuiltinDate).getTime());
}

export function fromParts(...values: (double | undefined)[]): BuiltinDate {
  return new BuiltinDate(fromLocal(shownTime(values)));
}
