import { monthNames, Part, partsOf, weekdayNames } from "./date-calendar";
import { offsetAt, zoneNameAt } from "./date-clock";

// The texts of a time that is not NaN.

const padded = (value: number, width = 2): string => `${value}`.padStart(width, "0");
const nameIn = (names: string, index: number): string => names.slice(index * 3, index * 3 + 3);
const yearText = (year: number): string => (year < 0 ? `-${padded(-year, 4)}` : padded(year, 4));

function clockText(parts: number[]): string {
  return `${padded(parts[Part.Hours])}:${padded(parts[Part.Minutes])}:${padded(parts[Part.Seconds])}`;
}

export function isoText(time: double): string {
  const parts = partsOf(time);
  const year = parts[Part.Year];
  const yearPart = year < 0 || year > 9999 ? (year < 0 ? "-" : "+") + padded(Math.abs(year), 6) : padded(year, 4);
  const day = `${yearPart}-${padded(parts[Part.Month] + 1)}-${padded(parts[Part.Day])}`;
  return `${day}T${clockText(parts)}.${padded(parts[Part.Milliseconds], 3)}Z`;
}

export function universalText(time: double): string {
  const parts = partsOf(time);
  const day = `${padded(parts[Part.Day])} ${nameIn(monthNames, parts[Part.Month])} ${yearText(parts[Part.Year])}`;
  return `${nameIn(weekdayNames, parts[Part.Weekday])}, ${day} ${clockText(parts)} GMT`;
}

export function localDayText(time: double): string {
  const parts = partsOf(time + offsetAt(time));
  const day = `${nameIn(monthNames, parts[Part.Month])} ${padded(parts[Part.Day])} ${yearText(parts[Part.Year])}`;
  return `${nameIn(weekdayNames, parts[Part.Weekday])} ${day}`;
}

export function localClockText(time: double): string {
  const offset = offsetAt(time);
  const minutes = Math.trunc(Math.abs(offset) / 60_000);
  const zone = `GMT${offset < 0 ? "-" : "+"}${padded(Math.trunc(minutes / 60))}${padded(minutes % 60)}`;
  return `${clockText(partsOf(time + offset))} ${zone} (${zoneNameAt(time)})`;
}
