import { after } from "typepawn/std";
import type { WriteOutcome } from "./writes";

/** How long to wait for the database before calling a write queued. */
const PATIENCE_SECONDS = 3;
/** Each keeps its command alive, which slows every collection. Any more are called queued at once. */
const MOST_WAITING = 50;

/** Writes that the disk cannot take are kept in memory, with tickets from here on. The file's never get this far. */
export const FIRST_SPARE_TICKET = 1 << 30;

export function isSpareTicket(ticket: number): boolean {
  return ticket >= FIRST_SPARE_TICKET;
}

export interface Receipt {
  /** The write's place in the outbox. */
  readonly ticket: number;
  /** Whether it is in the outbox. If not, nothing was done. */
  readonly saved: boolean;
  /** Whether a restart would lose it for as long as it is queued. */
  readonly isOnlyInMemory: boolean;
  /** Settles within a few seconds, whatever the database does. */
  readonly outcome: Promise<WriteOutcome>;
}

/** The writes whose outcome someone is waiting for. */
export class Receipts {
  private readonly waiting = new Map<number, (outcome: WriteOutcome) => void>();

  /** `inTurn` may put off the end of a wait, of which an outage brings many at once. */
  constructor(private readonly inTurn: (action: () => void) => void) {}

  /** Ticket 0 stands for a write that could not be saved. */
  issue(ticket: number): Receipt {
    const outcome = new Promise<WriteOutcome>((resolve) => {
      if (ticket === 0) return resolve("failed");
      if (this.waiting.size >= MOST_WAITING) return resolve("queued");
      const patience = after(PATIENCE_SECONDS, () => this.inTurn(() => this.settle(ticket, "queued")));
      this.waiting.set(ticket, (result) => {
        patience.stop();
        resolve(result);
      });
    });
    return { ticket, saved: ticket !== 0, isOnlyInMemory: isSpareTicket(ticket), outcome };
  }

  settle(ticket: number, outcome: WriteOutcome): void {
    const resolve = this.waiting.get(ticket);
    this.waiting.delete(ticket);
    resolve?.(outcome);
  }
}
