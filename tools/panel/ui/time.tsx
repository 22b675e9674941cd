import { remember } from "../../../lib/support/remember.ts";
import { isoTime } from "../../network/time.ts";
import type { Catalogue } from "../text/index.ts";
import { useVisit, type Html } from "./context.ts";
import { zonedDate } from "./php-date.ts";

/** A moment with its zone and its machine-readable value, from ISO text or from epoch seconds. */
export function Time({ at }: { at: string | number }): Html {
  const { settings, text } = useVisit();
  const iso = typeof at === "number" ? isoTime(at) : at;
  return <time datetime={iso}>{zonedDate(settings.dateFormat, new Date(iso), text.language)}</time>;
}

const day = 86400;
const units = Object.entries({
  year: 365 * day,
  month: 30 * day,
  week: 7 * day,
  day,
  hour: 3600,
  minute: 60,
  second: 1,
});
const formatters = new Map<string, Intl.NumberFormat>();

export function formatNumber(value: number, language: string, unit?: string): string {
  const create = (): Intl.NumberFormat =>
    new Intl.NumberFormat(language, unit ? { style: "unit", unit, unitDisplay: "long" } : {});
  return remember(formatters, `${language} ${unit}`, create).format(value);
}

/** Such as "2 weeks" or "1 day 12 hours". Years, months and weeks are used only where they fit exactly. */
export function termText(seconds: number, { term, language }: Catalogue): string {
  if (seconds <= 0) return seconds === 0 ? term.permanent : term.session;
  const parts = [];
  let rest = seconds;
  for (const [unit, size] of units) {
    if (rest < size || (size > day && rest % size !== 0)) continue;
    parts.push(formatNumber(Math.floor(rest / size), language, unit));
    rest %= size;
  }
  return parts.join(" ");
}
