// What the catalogue keeps of a ban or block: enough to search, filter, count and order, and not enough to show.
import { decodeTwice } from "../entities.ts";
import { stateOf, type PunishmentRow } from "../punishments.ts";

/** In this order, so that each state that a filter asks for is one range. */
export const stateCode = { lifted: 0, expired: 1, running: 2, permanent: 3 };

export interface Key {
  created: number;
  bid: number;
}

export interface Entry extends Key {
  state: number;
  /** 0 unless it is running. */
  ends: number;
  length: number;
  type: number;
  aid: number;
  sid: number;
  authid: string;
  ip: string;
  name: string;
  reason: string;
}

export type SourceRow = Omit<PunishmentRow, "ureason">;

/** Negative if `a` comes first in a list, which starts with the newest. */
export function listOrder(a: Key, b: Key): number {
  return b.created - a.created || b.bid - a.bid;
}

/** Without case and accents, as MySQL compares, and without the control characters that the columns use as separators. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[ßς]/g, (letter) => (letter === "ß" ? "s" : "σ"))
    .replaceAll("ı", "i")
    .replace(/\p{Cc}/gu, " ");
}

/** Nothing says whether a text was stored encoded, so it is found in both readings. */
function searchable(stored: string): string {
  if (!/[&\\]/.test(stored)) return fold(stored);
  const decoded = decodeTwice(stored).replace(/\\(['"\\])/g, "$1");
  return decoded === stored ? fold(stored) : `${fold(stored)}\t${fold(decoded)}`;
}

// SQLite lets any column hold any value.
const whole = (value: unknown): number => Math.trunc(Number(value)) || 0;
const text = (value: unknown): string => String(value ?? "");

export function entryOf(row: SourceRow, now: number): Entry {
  const named = stateOf(row, now);
  const state = stateCode[named !== "active" ? named : row.length === 0 ? "permanent" : "running"];
  return {
    bid: row.bid,
    created: whole(row.created),
    state,
    ends: state === stateCode.running ? whole(row.ends) : 0,
    length: whole(row.length),
    type: whole(row.type),
    aid: whole(row.aid),
    sid: whole(row.sid),
    authid: fold(text(row.authid)),
    ip: fold(text(row.ip)),
    name: searchable(text(row.name)),
    reason: searchable(text(row.reason)),
  };
}
