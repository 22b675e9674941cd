// The Gregorian calendar, extended backwards. A time is in milliseconds since 1970, and may be NaN.

export const dayLength = 86_400_000;
const daysPerEra = 146_097;
/** From 1 March of the year 0, where an era of 400 years starts, to 1970. */
const daysBefore1970 = 719_468;

export enum Part {
  Year,
  Month,
  Day,
  Hours,
  Minutes,
  Seconds,
  Milliseconds,
  Weekday,
}

export const monthNames = "JanFebMarAprMayJunJulAugSepOctNovDec";
export const weekdayNames = "SunMonTueWedThuFriSat";

// A year that starts in March has its leap day last, and its months follow a pattern of 153 days in five.

function daysBeforeYear(yearOfEra: number): number {
  return yearOfEra * 365 + (yearOfEra >> 2) - Math.trunc(yearOfEra / 100) + Math.trunc(yearOfEra / 400);
}

function daysBeforeMonth(sinceMarch: number): number {
  return Math.trunc((153 * sinceMarch + 2) / 5);
}

/** The days from 1970 to the first of a month, counted from 0 to 11. */
export function daysTo(year: number, month: number): number {
  const marchYear = month < 2 ? year - 1 : year;
  const era = Math.floor(marchYear / 400);
  return era * daysPerEra + daysBeforeYear(marchYear - era * 400) + daysBeforeMonth((month + 10) % 12) - daysBefore1970;
}

export function weekdayOf(days: number): number {
  return ((days % 7) + 11) % 7;
}

/** Each `Part` of a time that is not NaN. */
export function partsOf(time: double): number[] {
  const rest: number = time % dayLength;
  const clock = rest < 0 ? rest + dayLength : rest;
  const days: number = (time - clock) / dayLength;
  const era = Math.floor((days + daysBefore1970) / daysPerEra);
  const dayOfEra = days + daysBefore1970 - era * daysPerEra;
  let year = Math.trunc(dayOfEra / 365);
  if (daysBeforeYear(year) > dayOfEra) year--;
  const dayOfYear = dayOfEra - daysBeforeYear(year);
  const sinceMarch = Math.trunc((5 * dayOfYear + 2) / 153);
  return [
    era * 400 + year + (sinceMarch < 10 ? 0 : 1),
    (sinceMarch + 2) % 12,
    dayOfYear - daysBeforeMonth(sinceMarch) + 1,
    Math.trunc(clock / 3_600_000),
    Math.trunc(clock / 60_000) % 60,
    Math.trunc(clock / 1000) % 60,
    clock % 1000,
    weekdayOf(days),
  ];
}

/** The time with these parts, from the year to the milliseconds. Each may lie outside its usual range. */
export function timeOf(given: double[]): double {
  const parts: double[] = [];
  for (const part of given) parts.push(Math.trunc(part));
  const years = Math.floor(parts[Part.Month] / 12);
  const year = parts[Part.Year] + years;
  if (!(Math.abs(year) <= 1_000_000 && Math.abs(years) <= 1_000_000)) return NaN;
  const days = daysTo(year, parts[Part.Month] - years * 12) + parts[Part.Day] - 1;
  const clock = parts[Part.Hours] * 3_600_000 + parts[Part.Minutes] * 60_000 + parts[Part.Seconds] * 1000;
  return days * dayLength + (clock + parts[Part.Milliseconds]);
}

/** A Date holds a whole time within 100 million days of 1970, or NaN. */
export function clipped(time: double): double {
  return Math.abs(time) <= 8.64e15 ? Math.trunc(time) + 0 : NaN;
}
