import { tables } from "../db/schema/tables.ts";

const textColumnBytes = 65_535;

/** Refuses what the column cannot hold. SQLite would take it, and the row could then never move to MariaDB. */
export function fitted(text: string, table: string, column: string, label = column): string {
  const { length } = tables.find(({ name }) => name === table)!.columns[column];
  if (text.includes("\0")) throw new Error(`the ${label} holds a NUL character`);
  if (length === undefined) {
    if (Buffer.byteLength(text) > textColumnBytes)
      throw new Error(`the ${label} is longer than ${textColumnBytes} bytes`);
  } else if (text.length > length && [...text].length > length) {
    throw new Error(`the ${label} is longer than ${length} characters`);
  }
  return text;
}

/** A name that is also written to SourceMod's admin files, which cannot hold every text. */
export function fittedName(text: string, table: string, column: string): string {
  if (!text.trim() || /\p{Cc}|\\$/u.test(text)) {
    throw new Error("a name cannot be empty, hold a control character or end in a backslash");
  }
  return fitted(text.trim(), table, column, "name");
}

/** The two engines fold the case of other alphabets differently, so names are compared here. */
export function sameName(a: string | null, b: string): boolean {
  return a?.trim().toLowerCase() === b.trim().toLowerCase();
}

const entities = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
  ["'", "&#039;"],
]);
const characters = new Map([...entities].map(([character, entity]) => [entity, character]));

/** The panel shows log entries and reasons for lifting as HTML, so it stores them escaped. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => entities.get(character)!);
}

export function unescapeHtml(text: string): string {
  return text.replace(/&#?\w+;/g, (entity) => characters.get(entity) ?? entity);
}

/** SourceMod's flag letters, sorted and each once. */
export function parseFlags(text: string): string {
  const stray = /[^a-tz]/u.exec(text);
  if (stray) throw new Error(`"${stray[0]}" is not an admin flag: the flags are a to t, and z for root`);
  return [...new Set(text)].sort().join("");
}

export function parseWhole(text: string, label: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`the ${label} must be a whole number from ${least} to ${most}, not "${text}"`);
}

export function parseImmunity(text: string): number {
  return parseWhole(text, "immunity", 0, 2 ** 31 - 1);
}
