import { joinText, type Phrase, type Text } from "typepawn/std";

/** Each plugin has these in its own phrase file. */
export interface UnitPhrases {
  days(count: number): Phrase;
  hours(count: number): Phrase;
  minutes(count: number): Phrase;
}

/** Such as `1 d 2 h`. */
export function duration(minutes: number, units: UnitPhrases): Phrase {
  const days = Math.trunc(minutes / 1440);
  const hours = Math.trunc(minutes / 60) % 24;
  const parts: Text[] = [];
  if (days > 0) parts.push(units.days(days));
  if (hours > 0) parts.push(units.hours(hours));
  if (minutes % 60 > 0) parts.push(units.minutes(minutes % 60));
  return joinText(parts, " ");
}
