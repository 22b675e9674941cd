// What Steam has said of those who are here or were lately, so that a change of map asks nobody anything.
import { playerByAccount, unixTime } from "typepawn/std";
import type { Check, Facts } from "./checks";

export const FRESH_SECONDS = 12 * 3600;
/** How long it is believed that Steam has nothing to say. */
const SILENCE_SECONDS = 600;
const MOST_REMEMBERED = 128;

export class Account {
  readonly answers = new Map<Check, Facts>();
  /** The checks whose answers are still to go into the cache. */
  readonly uncached: Check[] = [];
  hasTriedCache = false;
  /** After this, the next visit or map starts afresh. */
  expires = unixTime() + FRESH_SECONDS;

  constructor(readonly id: number) {}

  /** With no facts, the check is not asked again for now, and its flags are not granted. */
  learn(check: Check, facts: Facts | undefined, age = 0): void {
    this.answers.set(check, facts ?? {});
    this.expires = Math.min(this.expires, unixTime() + (facts === undefined ? SILENCE_SECONDS : FRESH_SECONDS - age));
  }
}

/** The least lately seen comes first. */
const remembered = new Map<number, Account>();

export function accountOf(id: number): Account {
  const known = remembered.get(id);
  const account = known !== undefined && known.expires > unixTime() ? known : new Account(id);
  remembered.delete(id);
  remembered.set(id, account);
  for (const other of remembered.keys()) {
    if (remembered.size <= MOST_REMEMBERED) break;
    if (playerByAccount(other) === undefined) remembered.delete(other);
  }
  return account;
}

export function forgetAccounts(): void {
  remembered.clear();
}
