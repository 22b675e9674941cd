import { tables } from "../db/schema/tables.ts";
import { decodeField, encodeField } from "./entities.ts";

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

/** A name that only panels read. The PHP panel shows it as it is stored. */
export function encodedName(text: string, table: string): string {
  return fitted(encodeField(fittedName(text, table, "name")), table, "name");
}

/** The two engines fold the case of other alphabets differently, and the panel encodes some, so names are compared here. */
export function sameName(a: string | null, b: string): boolean {
  return a !== null && decodeField(a).trim().toLowerCase() === decodeField(b).trim().toLowerCase();
}

export function parseWhole(text: string, label: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`the ${label} must be a whole number from ${least} to ${most}, not "${text}"`);
}

export function parseImmunity(text: string): number {
  return parseWhole(text, "immunity", 0, 2 ** 31 - 1);
}

/** Narrower than the standard, so that an address can never name a second recipient or add a header. */
export function isEmail(text: string): boolean {
  return text.length <= 128 && /^[\w.!#$%&'*+/=?^`{|}~-]+@[\p{L}\d-]+(\.[\p{L}\d-]+)*$/u.test(text);
}

export function requireEmail(text: string): string {
  if (!isEmail(text)) throw new Error(`"${text}" is not an e-mail address`);
  return text;
}

export const longestMessage = 4000;

/** What a person wrote in a text box: an appeal, a report, an answer, a comment or a note. */
export function requireMessage(text: string, label: string): string {
  const message = text.replace(/\r\n?/g, "\n").trim();
  if (!message) throw new Error(`the ${label} is empty`);
  if (message.includes("\0")) throw new Error(`the ${label} holds a NUL character`);
  if ([...message].length > longestMessage) throw new Error(`the ${label} is longer than ${longestMessage} characters`);
  return message;
}
