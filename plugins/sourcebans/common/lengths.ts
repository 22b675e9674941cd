import { type CommandLine, isDigits, parseInteger } from "typepawn/std";

/** The last second that the database's time columns hold, in January 2038. */
export const END_OF_TIME = 0x7fffffff;

const DAY = 60 * 24;

function minutesPer(typed: string): number | undefined {
  const unit = ` ${typed.toLowerCase()} `;
  if (" m min mins minute minutes ".includes(unit)) return 1;
  if (" h hr hrs hour hours ".includes(unit)) return 60;
  if (" d day days ".includes(unit)) return DAY;
  if (" w wk wks week weeks ".includes(unit)) return 7 * DAY;
  if (" mo month months ".includes(unit)) return 30 * DAY;
  return " y yr yrs year years ".includes(unit) ? 365 * DAY : undefined;
}

function isSeconds(unit: string): boolean {
  return " s sec secs seconds ".includes(` ${unit.toLowerCase()} `);
}

function added(total: number, digits: string, unit: number): number {
  const count = parseInteger(digits) ?? END_OF_TIME;
  return count > Math.trunc((END_OF_TIME - total) / unit) ? END_OF_TIME : total + count * unit;
}

/** Reads `90`, `2h`, `2weeks` or `1d12h` as minutes. A length too large to count comes back above any limit. */
export function parseLength(text: string): number | undefined {
  if (isDigits(text)) return added(0, text, 1);
  let total = 0;
  let end = 0;
  do {
    const start = end;
    while (isDigits(text.charAt(end))) end++;
    const middle = end;
    while (end < text.length && !isDigits(text.charAt(end))) end++;
    const unit = minutesPer(text.slice(middle, end));
    if (middle === start || unit === undefined) return undefined;
    total = added(total, text.slice(start, middle), unit);
  } while (end < text.length);
  return total;
}

/** Whether a word is a number with a unit, even one that `parseLength` refuses. */
export function isMeantAsLength(text: string): boolean {
  let end = 0;
  while (end < text.length && "0123456789.,".includes(text.charAt(end))) end++;
  const unit = text.slice(end);
  return end > 0 && (minutesPer(unit) !== undefined || isSeconds(unit));
}

/** The next word without a final comma or colon. One in quotes is always the reason's. */
function bareWord(line: CommandLine): string {
  if (line.atEnd) return "";
  const start = line.position;
  const word = line.word();
  if (line.position - start !== word.length) return "";
  return word.endsWith(",") || word.endsWith(":") ? word.slice(0, -1) : word;
}

/** Gives `number` with its unit, if that is the next word. "second" more often starts a reason, as in "second offence". */
function withUnit(number: string, line: CommandLine): string {
  const start = line.position;
  const unit = isDigits(number) && parseInteger(number) !== 0 ? bareWord(line).toLowerCase() : "";
  if (minutesPer(unit) !== undefined || isSeconds(unit)) return number + unit;
  line.position = start;
  return number;
}

/** Takes the words of a length, such as `2 weeks` or `1d 12h`, and joins them for `parseLength`. */
export function lengthWords(line: CommandLine): string {
  let text = withUnit(line.word(), line);
  while (!isDigits(text)) {
    const start = line.position;
    const part = withUnit(bareWord(line), line);
    const lesser = isDigits(part) ? undefined : parseLength(part);
    if (lesser === undefined || lesser >= (parseLength(text) ?? 0)) {
      line.position = start;
      break;
    }
    text += part;
  }
  return text;
}

/** The longest length that can be stored for something that starts `now`. */
export function longestMinutes(now: number): number {
  return Math.trunc((END_OF_TIME - now) / 60);
}
