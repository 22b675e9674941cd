import { lendReserve, takeBackReserve } from "./heap";
import { Call_StartFunction, RequestFrame } from "./natives";
import { finishCall, finishUnwinding, hasUnwound, mustYield } from "./unwind";

export class Job {
  next: Job | undefined;

  constructor(readonly run: () => void) {}
}

let first: Job | undefined;
let last: Job | undefined;
/** Run only when no job is left: Node looks for unhandled rejections then. */
const afterwards: Job[] = [];
let isBusy = false;
let isFrameRequested = false;

function onFrame(): void {
  isFrameRequested = false;
}

function wake(): void {
  isBusy = true;
  // Jobs run when the current callback returns. If an error cuts it short, this frame's return runs them.
  if (!isFrameRequested) {
    RequestFrame(onFrame);
    isFrameRequested = true;
  }
}

/** Adds jobs that are linked already: all of them or, after an abort, none. */
export function enqueueAll(from: Job, to: Job): void {
  wake();
  if (last) last.next = from;
  else first = from;
  last = to;
}

export function enqueue(job: Job): void {
  enqueueAll(job, job);
}

export function whenIdle(run: () => void): void {
  wake();
  afterwards.push(new Job(run));
}

export function queueMicrotask(run: () => void): void {
  enqueue(new Job(run));
}

/** @unguarded */
function runUntilIdle(): void {
  for (let job = first ?? afterwards.shift(); job; job = first ?? afterwards.shift()) {
    if (job === first) first = job.next;
    if (!first) last = undefined;
    job.run();
  }
  isBusy = false;
}

/**
 * The call goes through SourceMod so that an error in one job ends that job alone.
 * @outline
 */
function runAll(): void {
  while (isBusy) {
    if (hasUnwound) lendReserve();
    Call_StartFunction(null, runUntilIdle);
    const code = finishCall();
    if (hasUnwound) takeBackReserve();
    if (mustYield(code)) return wake();
  }
  finishUnwinding();
}

export function runJobs(): void {
  if (isBusy) runAll();
}
