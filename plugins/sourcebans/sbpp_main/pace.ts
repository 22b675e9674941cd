// Spreads work that can wait over frames, so that none is long. It goes by a stopwatch, so a faster server does more in
// a frame, and a slow disk counts too.
import { type Any, collectGarbageIfNear, GetTickedTime, OnPluginEnd, Profiler, RequestFrame } from "typepawn/sourcemod";
import { OnServerEnterHibernation, OnServerExitHibernation } from "typepawn/sourcemod";
import { every } from "typepawn/std";

/** Of each frame. It leaves room for the step that overruns it, and for an answer from the database. */
const SHARE_SECONDS = 0.0006;
/** Added to each step, so that a clock that stands still, or is coarse, still ends a share. */
const STEP_SECONDS = 0.000002;
/** What a request for a frame carries, if not the number of the share that had no time left for it. */
const FIRST_TRY = 0;
const SKIP_A_FRAME = -1;

const stopwatch = new Profiler();
/** Each has a request for a frame of its own, so that an error ends it alone, and what it awaits is timed with it. */
const waiting: (() => void)[] = [];
let share = 1;
let shareStart: float = -1.0;
let secondsLeft: float = 0.0;
let hasHadFrame = false;
/** False when no frame will come, and so nobody would notice a long one. */
let isPaced = true;

function startShare(): void {
  stopwatch.Start();
  share++;
  shareStart = GetTickedTime();
  secondsLeft = SHARE_SECONDS;
}

/** Whether this frame has time for another step. The first to ask in a frame starts the stopwatch. */
export function hasTime(): boolean {
  if (GetTickedTime() !== shareStart) startShare();
  else {
    stopwatch.Stop();
    // On Linux it goes by the time of day, which may be put back.
    secondsLeft -= Math.abs(stopwatch.Time) + STEP_SECONDS;
    stopwatch.Start();
  }
  return secondsLeft > 0 || !isPaced;
}

/** Counts what follows against this frame's share, for work that cannot wait. */
export function startTiming(): void {
  if (GetTickedTime() !== shareStart) startShare();
}

function takeTurn(request: Any): void {
  hasHadFrame = true;
  if (waiting.length === 0) return;
  if (request === SKIP_A_FRAME) return RequestFrame(takeTurn, FIRST_TRY);
  // After some days, the ticked time is too coarse to tell every frame from the last.
  if (GetTickedTime() !== shareStart || request === share) {
    startShare();
    collectGarbageIfNear();
  }
  if (hasTime()) waiting.shift()!();
  else RequestFrame(takeTurn, share);
}

function enqueue(action: () => void, request: number): void {
  if (!isPaced) return queueMicrotask(action);
  RequestFrame(takeTurn, request);
  waiting.push(action);
}

/** Runs `action` in a frame that has time, after those that wait already. */
export function inTurn(action: () => void): void {
  enqueue(action, FIRST_TRY);
}

/** The same for a join, a command or a timer. They come just before SourceMod's part of a frame, and may have filled it. */
export function inLaterTurn(action: () => void): void {
  enqueue(action, SKIP_A_FRAME);
}

/** For a long loop: `if (!hasTime()) await nextTurn()`. */
export function nextTurn(): Promise<void> {
  return new Promise<void>((resolve) => inTurn(() => resolve()));
}

function stopPacing(): void {
  isPaced = false;
  while (waiting.length > 0) queueMicrotask(waiting.shift()!);
}

OnPluginEnd(stopPacing);
OnServerEnterHibernation(stopPacing);
OnServerExitHibernation(() => {
  isPaced = true;
});

every(1, () => {
  isPaced = true;
  // SourceMod drops the requests of a plugin that is paused, and an error may cost one.
  if (!hasHadFrame) for (let count = waiting.length; count > 0; count--) RequestFrame(takeTurn, SKIP_A_FRAME);
  hasHadFrame = false;
  if (waiting.length === 0) collectGarbageIfNear();
});
