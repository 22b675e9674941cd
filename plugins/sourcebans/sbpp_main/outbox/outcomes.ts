// Tells those who wait, here and in the other plugins, what became of a write.
import { type Receipt, Receipts } from "../../common/receipts";
import type { WriteOutcome } from "../../common/writes";
import { isDown } from "../database/connection";
import { SBPP_OnLinkOutcome } from "../forwards";
import { inTurn } from "../pace";

/** An outage must not fill the heap. Past this many the oldest is not told, though its write is still stored. */
const MOST_WATCHED = 100;

const receipts = new Receipts(inTurn);
const watched = new Map<number, () => void>();

export function receiptFor(ticket: number): Receipt {
  const receipt = receipts.issue(ticket);
  if (isDown()) receipts.settle(ticket, "queued");
  return receipt;
}

/** Unlike a receipt, it waits through an outage. */
export function whenStored(ticket: number, action: () => void): void {
  if (watched.size >= MOST_WATCHED) watched.delete([...watched.keys()][0]);
  watched.set(ticket, action);
}

export function announce(ticket: number, outcome: WriteOutcome): void {
  const action = watched.get(ticket);
  watched.delete(ticket);
  receipts.settle(ticket, outcome);
  SBPP_OnLinkOutcome(ticket, outcome);
  if (outcome === "stored") action?.();
}

/** Gives the ticket of another plugin's write. In an outage that is told so, but only once it has the ticket. */
export function handOver(ticket: number): number {
  if (ticket !== 0 && isDown()) inTurn(() => SBPP_OnLinkOutcome(ticket, "queued"));
  return ticket;
}
