import { truncate } from "typepawn/std";

const LINE_BYTES = 64;
const MOST_CLASSIC_LINES = 10;
/** Far more than a panel can show. It keeps a plugin that adds lines in a loop from filling the heap. */
const MOST_LINES = 256;

/** Replaced on every change, which is how the panel notices one. */
let lines: readonly string[] = [];

export function footerLines(): readonly string[] {
  return lines;
}

/** The line's index, or -1. */
export function addFooterLine(text: string): number {
  const line = truncate(text, LINE_BYTES);
  if (line.trim() === "" || lines.length >= MOST_LINES) return -1;
  lines = [...lines, line];
  return lines.length - 1;
}

/** The classic way to add a line, which also takes one for the next ready-up. */
export function queueFooterLine(text: string): boolean {
  if (text.length > LINE_BYTES || lines.length >= MOST_CLASSIC_LINES) return false;
  lines = [...lines, text];
  return true;
}

export function editFooterLine(index: number, text: string): boolean {
  if (index < 0 || index >= lines.length) return false;
  lines = lines.map((line, i) => (i === index ? truncate(text, LINE_BYTES) : line));
  return true;
}

export function indexOfFooterLine(text: string): number {
  return lines.indexOf(truncate(text, LINE_BYTES));
}

export function clearFooter(): void {
  lines = [];
}
