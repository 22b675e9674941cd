// How long a ban or a block lasts, as people write it.
import { Ambiguous } from "./refusals.ts";
import { lastStorableTime } from "./time.ts";

const day = 86400;

const units: [RegExp, number][] = [
  [/^(y|yrs?|years?)$/i, 365 * day],
  [/^(mos?|mths?|months?)$/i, 30 * day],
  [/^(w|wks?|weeks?)$/i, 7 * day],
  [/^(d|days?)$/i, day],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(m|mins?|minutes?)$/i, 60],
  [/^(s|secs?|seconds?)$/i, 1],
];

/** Units that are not read, but must not be taken for the start of a reason. */
const otherUnits =
  /^(fortnights?|tagen?|wochen?|stunden?|monate?|jahre?|d[ií]as?|semanas?|horas?|mes(es)?|años?|час(а|ов)?|день|дн(я|ей)|недел[ьяию]|месяц(а|ев)?|года?|лет)$/iu;

function secondsPer(unit: string): number | undefined {
  return units.find(([pattern]) => pattern.test(unit))?.[1];
}

/** The seconds in a text such as `1d12h` or `1 mo, 2 wk`. */
function sumOf(text: string): number | undefined {
  if (text.length > 100) return undefined;
  let seconds = 0;
  const rest = text.trim().replace(/(\d+)[\s-]*([a-z]+)[\s,.:]*(?:and\s+)?/giy, (_, count: string, unit: string) => {
    seconds += Number(count) * (secondsPer(unit) ?? NaN);
    return "";
  });
  return rest || !seconds ? undefined : seconds;
}

export function meansPermanent(text: string): boolean {
  return /^(0+|perm|perma|permanent|permanently|forever|never)$/i.test(text);
}

/** Seconds, or 0 for permanent. A bare number counts `bareUnit` seconds: minutes, as in the game. */
export function parseLength(text: string, bareUnit = 60): number {
  if (meansPermanent(text)) return 0;
  const seconds = /^\d+$/.test(text) ? Number(text) * bareUnit : sumOf(text);
  if (seconds) return seconds;
  throw new Error(`"${text}" is not a length: write minutes, or 2h, 3d, 1w, or 0 for permanent`);
}

export function formatLength(seconds: number): string {
  if (seconds <= 0) return seconds === 0 ? "permanent" : "session";
  let text = "";
  for (const unit of ["d", "h", "m", "s"]) {
    const size = secondsPer(unit)!;
    if (seconds >= size) text += `${Math.floor(seconds / size)}${unit}`;
    seconds %= size;
  }
  return text;
}

/** A limit on length as its column holds it. One of 0 would allow permanent bans, and so is none. */
export function storedLimit(seconds: number | null): number | null {
  if (seconds && seconds > lastStorableTime) throw new Error("that limit is too long: leave it out for no limit");
  return seconds || null;
}

export interface Term {
  seconds: number;
  reason: string;
}

function splitAt(words: string[], count: number): Term {
  return { seconds: parseLength(words.slice(0, count).join(" ")), reason: words.slice(count).join(" ") };
}

function twoReadings(words: string[], shorter: number, longer: number): Ambiguous {
  const [first, second] = [shorter, longer].map((count) => {
    const { seconds, reason } = splitAt(words, count);
    return `${formatLength(seconds)} with the reason "${reason}"`;
  });
  return new Ambiguous(`this could be ${first}, or ${second}: write the length as one word, and quote the reason`);
}

/** How many of the words from `start` make a number with its unit: 1 for `2w`, 2 for `2 weeks`, else 0. */
function partAt(words: string[], start: number): number {
  const [number = "", unit = ""] = words.slice(start, start + 2);
  if (/^\d+$/.test(number)) return !/\s/.test(unit) && sumOf(`${number} ${unit}`) ? 2 : 0;
  return !/\s/.test(number) && sumOf(number) ? 1 : 0;
}

/** Divides typed words into a length, which may take several (`2 weeks`), and the reason after it. */
export function parseTerm(words: string[]): Term {
  const [first, second = ""] = words;
  let taken = partAt(words, 0);
  if (taken === 0) {
    const isUnit = otherUnits.test(second) || (Number(first) === 0 && secondsPer(second) && second !== "second");
    return splitAt(words, /^\d+$/.test(first) && isUnit ? 2 : 1);
  }
  // As in "60 second offence".
  if (taken === 2 && /^second$/i.test(second)) throw twoReadings(words, 1, 2);
  for (;;) {
    const start = taken + Number(/^and$/i.test(words[taken] ?? ""));
    const end = start + partAt(words, start);
    if (end === start) return splitAt(words, taken);
    const isLesser = sumOf(words.slice(start, end).join(" "))! < splitAt(words, taken).seconds;
    // As in "1w 3 days of griefing".
    const goesOn = /^(of|in|after|before|ago|later|into|since)\b/i.test(words[end] ?? "");
    if (!isLesser || goesOn || /^second$/i.test(words[end - 1])) throw twoReadings(words, taken, end);
    taken = end;
  }
}
