import { Ambiguous } from "../network/refusals.ts";
import { lastStorableTime } from "../network/time.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

const monthNames = "january february march april may june july august september october november december".split(" ");
const clockPattern =
  /(?:^|[\sT,]+)(?:at\s+)?(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?\s*(?:Z|UTC|GMT)?\s*(?:([+-])(\d\d):?(\d\d)?)?$/i;
/** Spreadsheets count days from 1899-12-30. */
const spreadsheetEpochDay = 25569;

function fullYear(text: string): number {
  return text.length === 4 ? Number(text) : text.length === 2 ? 2000 + Number(text) : NaN;
}

function namedDate(text: string): number[] | undefined {
  const words =
    text
      .toLowerCase()
      .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s*/, "")
      .replace(/(\d)(st|nd|rd|th)/, "$1")
      .match(/[a-z]+|\d+/g) ?? [];
  const [name, ...others] = words.filter((word) => /[a-z]/.test(word));
  const numbers = words.filter((word) => /\d/.test(word));
  if (!name || name.length < 3 || others.length > 0 || numbers.length !== 2) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.reverse() : numbers;
  return [fullYear(year), monthNames.findIndex((month) => month.startsWith(name)) + 1, Number(day)];
}

/** Year, month and day. */
function calendarDate(text: string, order: DateOrder | undefined): number[] | undefined {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return compact.slice(1).map(Number);
  const [, a, mark, b, c] = /^(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/.exec(text) ?? [];
  if (!a) return namedDate(text);
  if (a.length === 4 || order === "ymd") return [fullYear(a), Number(b), Number(c)];
  const [first, second] = [Number(a), Number(b)];
  // Dots go with day first wherever they are used. With a short year, dashes could also be year first.
  const evident =
    mark === "-" && c.length < 4
      ? undefined
      : mark === "." || first > 12 || first === second
        ? "dmy"
        : second > 12
          ? "mdy"
          : undefined;
  const chosen = order ?? evident;
  if (!chosen) {
    const yearFirst = mark === "-" && c.length < 4 ? [`in ${fullYear(a)}`] : [];
    const inMonth = (day: number, month: number): string[] => (month <= 12 ? [`day ${day} of month ${month}`] : []);
    const readings = [...inMonth(first, second), ...inMonth(second, first), ...yearFirst].join(" or ");
    throw new Ambiguous(`the date "${text}" could be ${readings}: pass --date-order dmy, mdy or ymd`);
  }
  return chosen === "dmy" ? [fullYear(c), second, first] : [fullYear(c), first, second];
}

function secondsIntoDay([
  ,
  hour,
  minute,
  second = "0",
  half,
  sign,
  zoneHours = "0",
  zoneMinutes = "0",
]: string[]): number {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return NaN;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hour);
  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return (hours * 60 + Number(minute) - offset) * 60 + Number(second);
}

function epochSeconds(text: string, order: DateOrder | undefined): number {
  if (/^\d{9,10}(\.0+)?$/.test(text)) return Number(text);
  if (/^\d{13}$/.test(text)) return Math.floor(Number(text) / 1000);
  if (/^\d{5}([.,]\d+)?$/.test(text)) return Math.round((Number(text.replace(",", ".")) - spreadsheetEpochDay) * 86400);
  const clock = clockPattern.exec(text);
  const [year, month, day] = calendarDate(clock ? text.slice(0, clock.index) : text, order) ?? [];
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (year < 1970 || midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return NaN;
  return midnight.getTime() / 1000 + (clock ? secondsIntoDay(clock) : 0);
}

/** Epoch seconds. A time with no zone is UTC. */
export function parseDate(text: string, order?: DateOrder): number {
  const seconds = text.length > 64 ? NaN : epochSeconds(text, order);
  if (Number.isNaN(seconds)) throw new Error(`"${text}" is not a date: write it like 2025-03-31 18:30`);
  if (seconds < 0 || seconds > lastStorableTime)
    throw new Error(`"${text}" is outside the dates that the database holds, 1970 to January 2038`);
  return seconds;
}
