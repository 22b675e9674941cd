import { isDigits, parseInteger } from "typepawn/std";

/** The last second that the database's time columns hold, in January 2038. */
export const END_OF_TIME = 0x7fffffff;

function minutesPer(unit: string): number | undefined {
  if (unit === "m") return 1;
  if (unit === "h") return 60;
  if (unit === "d") return 60 * 24;
  return unit === "w" ? 60 * 24 * 7 : undefined;
}

/** Reads `90`, `90m`, `2h`, `3d` or `1w` as minutes. A length too large to count comes back above any limit. */
export function parseLength(text: string): number | undefined {
  const unit = minutesPer(text.slice(-1).toLowerCase());
  const digits = unit === undefined ? text : text.slice(0, -1);
  if (!isDigits(digits)) return undefined;
  const count = parseInteger(digits) ?? END_OF_TIME;
  return count > Math.trunc(END_OF_TIME / (unit ?? 1)) ? END_OF_TIME : count * (unit ?? 1);
}

/** The longest length that can be stored for something that starts `now`. */
export function longestMinutes(now: number): number {
  return Math.trunc((END_OF_TIME - now) / 60);
}
