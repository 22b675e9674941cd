// The simulated server keeps UTC and the C locale, so that tests read the same everywhere.
import type { NativeTable } from "../../core/extension.ts";
import { NativeError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";

const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAY = 86_400_000;
const STANDARD_FORMAT = "%m/%d/%Y - %H:%M:%S";

const shorthands: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY);
}

/** Text, or a number with its usual width and padding. */
type Field = string | [value: number, width: number, padding?: string];

function fieldsOf(date: Date): Record<string, Field | undefined> {
  const [year, hour, weekday] = [date.getUTCFullYear(), date.getUTCHours(), date.getUTCDay()];
  const sinceMonday = (weekday + 6) % 7;
  const thursday = new Date(date.getTime() + (3 - sinceMonday) * DAY);
  return {
    ...{ a: DAYS[weekday].slice(0, 3), A: DAYS[weekday], u: [sinceMonday + 1, 1], w: [weekday, 1] },
    ...{ b: MONTHS[date.getUTCMonth()].slice(0, 3), B: MONTHS[date.getUTCMonth()], m: [date.getUTCMonth() + 1, 2] },
    ...{ C: [Math.floor(year / 100), 2], y: [year % 100, 2], Y: [year, 1] },
    ...{ d: [date.getUTCDate(), 2], e: [date.getUTCDate(), 2, " "], j: [dayOfYear(date) + 1, 3] },
    ...{ H: [hour, 2], k: [hour, 2, " "], I: [hour % 12 || 12, 2], l: [hour % 12 || 12, 2, " "] },
    ...{ p: hour < 12 ? "AM" : "PM", P: hour < 12 ? "am" : "pm" },
    ...{ M: [date.getUTCMinutes(), 2], S: [date.getUTCSeconds(), 2], s: [date.getTime() / 1000, 1] },
    U: [Math.floor((dayOfYear(date) + 7 - weekday) / 7), 2],
    W: [Math.floor((dayOfYear(date) + 7 - sinceMonday) / 7), 2],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    ...{ G: [thursday.getUTCFullYear(), 1], g: [thursday.getUTCFullYear() % 100, 2] },
    ...{ n: "\n", t: "\t", z: "+0000", Z: "UTC", "%": "%" },
  };
}

const paddings: Record<string, string | undefined> = { "-": "", _: " ", 0: "0" };

export function strftime(format: string, unixTime: number): string {
  const fields = fieldsOf(new Date(unixTime * 1000));
  return format.replace(/%([-_0^]?)[EO]?(.)/g, (whole, flag: string, letter: string) => {
    const field = letter in shorthands ? strftime(shorthands[letter], unixTime) : (fields[letter] ?? whole);
    if (typeof field === "string") return flag === "^" ? field.toUpperCase() : field;
    return String(field[0]).padStart(field[1], paddings[flag] ?? field[2] ?? "0");
  });
}

/** A line as SourceMod writes it to a log file. */
export function logLine(text: string, unixTime: number): Buffer {
  return encode(`L ${strftime(STANDARD_FORMAT, unixTime)}: ${text}\n`);
}

export const timeNatives: NativeTable = {
  GetTime(call) {
    const now = call.server.clock.unixTime;
    call.cells(1, 2).set([now, Math.floor(now / 2 ** 32)]);
    return now | 0;
  },
  FormatTime(call) {
    const standard = call.server.cvars.find("sm_datetime_format")?.string ?? STANDARD_FORMAT;
    const format = call.isNullString(3) ? standard : call.string(3);
    const text = encode(strftime(format, call.int(4) === -1 ? call.server.clock.unixTime : call.int(4)));
    const size = call.int(2);
    if (size > 0 && text.length >= size) throw new NativeError("Invalid time format or buffer too small");
    call.setString(1, size, text);
    return true;
  },
};
