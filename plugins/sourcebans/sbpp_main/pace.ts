// Spreads work that can wait over several frames, so that none is long. Costs are in thousands of instructions.
import { GetTickedTime } from "typepawn/sourcemod";
import { nextFrame, unixTime } from "typepawn/std";

/** It leaves room for a collection, and for the frame's other work. */
const ALLOWANCE = 160;
/** In case the answer is lost. */
const LONGEST_WAIT_SECONDS = 2;

let frame: float = -1.0;
let spent = 0;
let busyAt = 0;

function spentInFrame(): number {
  const now = GetTickedTime();
  if (now !== frame) spent = 0;
  frame = now;
  return spent;
}

/** Books work that cannot wait. */
export function spend(cost: number): void {
  spent = spentInFrame() + cost;
}

/** Books the work, if this frame has room for it. */
export function fitsInFrame(cost: number): boolean {
  if (spentInFrame() > 0 && spent + cost > ALLOWANCE) return false;
  spent += cost;
  return true;
}

/** Says whether a large answer is on its way, which fills whichever frame it comes in. */
export function expectAnswer(isExpected: boolean): void {
  busyAt = isExpected ? unixTime() : 0;
}

/** As `fitsInFrame`, for work that also gives way to such an answer. */
export function hasTimeFor(cost: number): boolean {
  return (busyAt === 0 || Math.abs(unixTime() - busyAt) > LONGEST_WAIT_SECONDS) && fitsInFrame(cost);
}

/** Waits for a later frame with time for the work, and books that. */
export async function laterFor(cost: number): Promise<void> {
  do await new Promise<void>((resolve) => nextFrame(() => resolve()));
  while (!hasTimeFor(cost));
}
