import { Call_Finish, Call_StartFunction, RequestFrame } from "./natives";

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
    isFrameRequested = true;
    RequestFrame(onFrame);
  }
}

export function enqueue(job: Job): void {
  job.next = undefined;
  if (last) last.next = job;
  else first = job;
  last = job;
  wake();
}

export function whenIdle(run: () => void): void {
  afterwards.push(new Job(run));
  wake();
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
    Call_StartFunction(null, runUntilIdle);
    Call_Finish();
  }
}

export function runJobs(): void {
  if (isBusy) runAll();
}
