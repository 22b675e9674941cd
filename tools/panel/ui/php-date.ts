// The setting `config.dateformat` is in the letters of PHP's `date`. Times are in the zone of the panel's process.
import { remember } from "../../../lib/support/remember.ts";

const formatters = new Map<string, Intl.DateTimeFormat>();
const pad = (value: number, digits = 2): string => String(value).padStart(digits, "0");

function named(date: Date, language: string, part: "weekday" | "month", width: "short" | "long"): string {
  const create = (): Intl.DateTimeFormat => new Intl.DateTimeFormat(language, { [part]: width });
  return remember(formatters, `${language} ${part} ${width}`, create).format(date);
}

function offset(date: Date, separator: string): string {
  const minutes = Math.abs(date.getTimezoneOffset());
  return `${date.getTimezoneOffset() > 0 ? "-" : "+"}${pad(Math.floor(minutes / 60))}${separator}${pad(minutes % 60)}`;
}

/** Such as `UTC` or `UTC+9`, since abbreviations mean different zones to different readers. */
export function zoneOf(date: Date): string {
  return date.getTimezoneOffset() === 0 ? "UTC" : `UTC${offset(date, ":").replace(/^(.)0|:00$/g, "$1")}`;
}

const letters: Record<string, (date: Date, language: string) => string | number> = {
  d: (date) => pad(date.getDate()),
  j: (date) => date.getDate(),
  S: (date) => (Math.floor(date.getDate() / 10) !== 1 && ["th", "st", "nd", "rd"][date.getDate() % 10]) || "th",
  D: (date, language) => named(date, language, "weekday", "short"),
  l: (date, language) => named(date, language, "weekday", "long"),
  N: (date) => date.getDay() || 7,
  w: (date) => date.getDay(),
  m: (date) => pad(date.getMonth() + 1),
  n: (date) => date.getMonth() + 1,
  M: (date, language) => named(date, language, "month", "short"),
  F: (date, language) => named(date, language, "month", "long"),
  Y: (date) => date.getFullYear(),
  y: (date) => pad(date.getFullYear() % 100),
  a: (date) => (date.getHours() < 12 ? "am" : "pm"),
  A: (date) => (date.getHours() < 12 ? "AM" : "PM"),
  g: (date) => date.getHours() % 12 || 12,
  h: (date) => pad(date.getHours() % 12 || 12),
  G: (date) => date.getHours(),
  H: (date) => pad(date.getHours()),
  i: (date) => pad(date.getMinutes()),
  s: (date) => pad(date.getSeconds()),
  U: (date) => Math.floor(date.getTime() / 1000),
  O: (date) => offset(date, ""),
  P: (date) => offset(date, ":"),
  T: zoneOf,
  e: zoneOf,
  c: (date, language) => phpDate("Y-m-d\\TH:i:sP", date, language),
  r: (date) => phpDate("D, d M Y H:i:s O", date, "en"),
};

export function phpDate(format: string, date: Date, language: string): string {
  return format.replace(/\\(.)|[a-z]/gi, (letter, escaped?: string) =>
    String(escaped ?? letters[letter]?.(date, language) ?? letter),
  );
}

/** With the zone after it, unless the format has one. */
export function zonedDate(format: string, date: Date, language: string): string {
  return phpDate(/(?<!\\)[OPTecr]/.test(format) ? format : `${format} T`, date, language);
}
