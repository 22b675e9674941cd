import { byteAt } from "./text";

// Where the console quotes, breaks lines and lines entries up.

export const lineWidth = 80;
const fewestInColumns = 7;
const mostColumns = 12;
/** The comma and the space after an entry. */
const gap = 2;

/** In characters. */
export function widthOf(text: string): number {
  let width = 0;
  for (let index = 0; index < text.length; index++) if ((byteAt(text, index) & 0xc0) !== 0x80) width++;
  return width;
}

function escaped(character: string, quote: string): string {
  const code = byteAt(character, character.length - 1);
  if (character === "\\" || character === quote) return `\\${character}`;
  const isControl = character.length === 1 ? code < 32 || code === 127 : byteAt(character, 0) === 0xc2 && code < 0xa0;
  if (!isControl) return character;
  const named = "\b\t\n\f\r".indexOf(character);
  return named >= 0 ? `\\${"btnfr"[named]}` : `\\x${code.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** In the first kind of quotes that the text does not hold. */
export function quoted(text: string): string {
  let quote = "'";
  if (text.includes("'") && !text.includes('"')) quote = '"';
  else if (text.includes("'") && !text.includes("`") && !text.includes("${")) quote = "`";
  const parts = [quote];
  for (const character of text) parts.push(escaped(character, quote));
  return parts.join("") + quote;
}

/** About as many as make a square, given that a character is two and a half times as high as it is wide. */
function columnsFor(widths: number[], entries: number, indent: number): number {
  let widest = 0;
  let total = 0;
  for (const width of widths) {
    widest = Math.max(widest, width + gap);
    total += width + gap;
  }
  if (widest * 3 + indent >= lineWidth || (total <= widest * 5 && widest > 6 + gap)) return 1;
  const spread: float = Math.sqrt(Math.fround(widest - total / entries));
  const cell: float = Math.max(widest - 3 - spread, 1);
  const square: float = Math.sqrt(Math.fround(2.5 * cell * widths.length)) / cell;
  return Math.min(Math.round(square), Math.trunc((lineWidth - indent) / widest), mostColumns);
}

/** The rows of a long array's first `count` entries, followed by any others. Numbers line up on the right. */
export function inColumns(entries: string[], count: number, areNumbers: boolean, indent: number): string[] {
  if (entries.length < fewestInColumns) return entries;
  const widths = entries.slice(0, count).map(widthOf);
  const columns = columnsFor(widths, entries.length, indent);
  if (columns <= 1) return entries;
  const room = new Array<number>(columns).fill(0);
  for (let index = 0; index < count; index++) room[index % columns] = Math.max(room[index % columns], widths[index]);
  const rows: string[] = [];
  let row = "";
  for (let index = 0; index < count; index++) {
    const padding = " ".repeat(room[index % columns] - widths[index]);
    row += areNumbers ? padding + entries[index] : entries[index];
    if (index === count - 1 || index % columns === columns - 1) {
      rows.push(row);
      row = "";
    } else row += areNumbers ? ", " : `, ${padding}`;
  }
  return rows.concat(entries.slice(count));
}

/** On one line if that is allowed and leaves some room, of which `uncounted` of the head's characters take none. */
export function arrange(
  head: string,
  entries: string[],
  close: string,
  indent: number,
  mayBeOneLine: boolean,
  uncounted: number,
): string {
  const line = entries.join(", ");
  const fits = indent + widthOf(head) - uncounted + widthOf(line) + gap + 10 <= lineWidth;
  if (mayBeOneLine && fits && !line.includes("\n")) return `${head} ${line} ${close}`;
  const newline = `\n${" ".repeat(indent)}`;
  return `${head}${newline}  ${entries.join(`,${newline}  `)}${newline}${close}`;
}
