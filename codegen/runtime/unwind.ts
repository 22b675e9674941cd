import { failedState, notRunnable, timedOut } from "./call-codes";
import { BuiltinError, BuiltinRangeError } from "./error";
import {
  addressOf,
  dropRecordsTo,
  handlerTop,
  isHandler,
  recordBelow,
  rootsAbove,
  setThrown,
  shapeOfRecord,
  spend,
} from "./handlers";
import { forgetFullHeap, lendReserve, takeBackReserve, wasHeapFull } from "./heap";
import { rescue, runIfUsed } from "./intrinsics";
import { Call_Finish, Call_StartFunction, ThrowError } from "./natives";
import { dropRootsTo, forgetDeadRoots } from "./roots";

// Runs the handlers that an abort has left behind, newest first.

let rescued = 0;
/** Kept for good, to stand in when there is no room for a new one. */
let cause: BuiltinError | undefined;
let isRetry = false;
/** What the last handler threw, for the next. */
let passedOn: unknown;
let isPassedOn = false;
/** The jobs that follow carry the error on to those who wait, so they may use the heap's reserve too. */
export let hasUnwound = false;

export function finishUnwinding(): void {
  hasUnwound = false;
}

/** Whether `Call_Finish` gave a reason to hand control back to the server. */
export function mustYield(code: number): boolean {
  return code === timedOut || code === notRunnable || code === failedState;
}

/** Runs the call that has been started, and gives the code of its error, or 0. */
export function finishCall(): number {
  const code = Call_Finish();
  if (code === 0) return code;
  runIfUsed("table.mendTable");
  runIfUsed("timers.sink");
  return code;
}

function causeOfAbort(): BuiltinError {
  if (cause && isRetry) return cause;
  cause = wasHeapFull
    ? new BuiltinRangeError("The heap is full")
    : new BuiltinError("SourceMod stopped the call; its error log says why");
  cause.$isLogged = true;
  return cause;
}

/** @unguarded */
function rescueOne(): void {
  const record = rescued;
  const shape = shapeOfRecord(record);
  setThrown(isPassedOn ? passedOn : causeOfAbort());
  isPassedOn = false;
  passedOn = undefined;
  spend(record);
  try {
    rescue(shape, addressOf(record));
  } catch (error) {
    if (!isHandler(recordBelow(record))) throw error;
    isPassedOn = true;
    passedOn = error;
  }
}

/**
 * Each handler is called through SourceMod, so that an abort in one does not stop the others.
 * @outline
 */
export function unwindTo(bottom: number): void {
  let hasFailed = false;
  while (handlerTop < bottom) {
    runIfUsed("table.mendTable");
    const record = handlerTop;
    if (!isHandler(record)) {
      dropRecordsTo(recordBelow(record));
      continue;
    }
    rescued = record;
    isRetry = hasFailed;
    hasUnwound = true;
    forgetDeadRoots();
    lendReserve();
    Call_StartFunction(null, rescueOne);
    const code = Call_Finish();
    takeBackReserve();
    if (code === notRunnable || code === failedState) return dropRecordsTo(bottom);
    // A handler that cannot start here, for want of stack, is left to an entry further down.
    const isStuck = isHandler(record);
    if (code === timedOut || (isStuck && hasFailed))
      ThrowError("Cleaning up after an error has to wait for the next call");
    hasFailed = isStuck;
  }
  forgetFullHeap();
}

/**
 * Ends what is left of the entries that a native made.
 * @outline
 */
export function unwindInner(bottom: number): void {
  if (handlerTop === bottom) return;
  dropRootsTo(rootsAbove(bottom));
  unwindTo(bottom);
}
