import { sleep, Timer, unixTime } from "typepawn/std";
import { announceNews } from "../news";
import type { Account } from "./accounts";
import { type Setback, setbackOf, TOO_MANY_REQUESTS } from "./setbacks";

/** How long a call for several waits for more to join. */
const GATHERING_SECONDS = 1;
const LONGEST_REST_SECONDS = 300;
/** One account that keeps failing must not hold up the others for long. */
const LONGEST_REST_FOR_ONE_SECONDS = 10;
const LONGEST_ASKED_REST_SECONDS = 3600;

export interface SourceOptions {
  /** For the log. */
  readonly name: string;
  /** How many accounts one call takes. */
  readonly batch: number;
  /** Must be false once `ask` has succeeded for the account. */
  readonly wants: (account: Account) => boolean;
  readonly ask: (accounts: readonly Account[]) => Promise<void>;
}

interface Failures {
  readonly count: number;
  readonly nextTry: number;
}

function backOff(failures: number, longest: number): number {
  return Math.min(1 << Math.min(failures, 10), longest);
}

/** Somewhere to ask about accounts: one call at a time, and after a failure a rest that doubles. */
export class Source {
  private present: readonly Account[] = [];
  private isBusy = false;
  private readonly rest = new Timer();
  private failuresInARow = 0;
  private readonly failures = new Map<Account, Failures>();
  private logged = "";

  constructor(private readonly options: SourceOptions) {}

  /** Whether an answer should be in soon. After a failure, nobody waits for it. */
  isAwaited(account: Account): boolean {
    return this.options.wants(account) && !this.rest.running && !this.failures.has(account);
  }

  lookUp(present: readonly Account[]): void {
    this.present = present;
    for (const account of this.failures.keys()) if (!present.includes(account)) this.failures.delete(account);
    if (!this.isBusy && !this.rest.running && this.due().length > 0) void this.call();
  }

  /** For when the owner has mended a setting. */
  retryNow(): void {
    this.rest.stop();
    this.failuresInARow = 0;
    this.failures.clear();
    this.logged = "";
  }

  /** Those who have failed least come first. */
  private due(): Account[] {
    const count = (account: Account): number => this.failures.get(account)?.count ?? 0;
    return this.present
      .filter((account) => this.options.wants(account) && (this.failures.get(account)?.nextTry ?? 0) <= unixTime())
      .sort((a, b) => count(a) - count(b));
  }

  private async call(): Promise<void> {
    const { batch, ask } = this.options;
    let accounts: Account[] = [];
    this.isBusy = true;
    try {
      if (batch > 1) await sleep(GATHERING_SECONDS);
      accounts = this.due().slice(0, batch);
      if (accounts.length === 0) return;
      await ask(accounts);
      this.failuresInARow = 0;
      this.logged = "";
    } catch (error) {
      this.noteFailure(accounts, setbackOf(error));
    } finally {
      this.isBusy = false;
      announceNews();
    }
  }

  private noteFailure(accounts: readonly Account[], { message, isGeneral, waitSeconds, status }: Setback): void {
    for (const account of accounts) {
      const count = (this.failures.get(account)?.count ?? 0) + 1;
      this.failures.set(account, { count, nextTry: isGeneral ? 0 : unixTime() + backOff(count, LONGEST_REST_SECONDS) });
    }
    const seconds = backOff(++this.failuresInARow, isGeneral ? LONGEST_REST_SECONDS : LONGEST_REST_FOR_ONE_SECONDS);
    // Servers that share a key should not all come back at once.
    const spread = seconds * (1 + Math.random() / 4);
    this.rest.after(Math.max(spread, Math.min(waitSeconds, LONGEST_ASKED_REST_SECONDS)), announceNews);

    // Steam sends this one at random, even for a first call.
    if (message === this.logged || (status === TOO_MANY_REQUESTS && this.failuresInARow === 1)) return;
    this.logged = message;
    console.error(`${this.options.name} failed, and its flags are not granted until it answers: ${message}`);
  }
}
