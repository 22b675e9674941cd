import type { Handle } from "../../lib/sourcemod/interop";
import { makeRoomFor, peek, poke } from "./array-store";
import { runIfUsed } from "./intrinsics";
import { Action, Call_StartFunction, CloseHandle, CreateTimer, GetTickedTime } from "./natives";
import { finishCall } from "./unwind";

// One SourceMod timer wakes the queue. Times are milliseconds that wrap, so they are compared by difference.
// Inside a timer, the clock reads the time that it was due, which keeps Node's order despite the 0.1 s grain.

class Timer {
  due = 0;

  constructor(
    readonly id: number,
    readonly delay: number,
    readonly repeats: boolean,
    readonly run: (nothing: undefined) => void,
  ) {}
}

/** The alarm repeats until it is heard, since SourceMod skips the timers of a plugin that is paused. */
const TIMER_REPEAT = 1;

/** Latest first. */
const queue: Timer[] = [];
let lastId = 0;
let running: Timer | undefined;
let hasRun = false;
let sinking = 0;
let isFiring = false;
let firingTime = 0;
let alarm: Handle | null = null;
let alarmTime = 0;

function now(): number {
  const seconds = GetTickedTime();
  const whole = Math.floor(seconds);
  return whole * 1000 + Math.floor((seconds - whole) * 1000);
}

function setAlarm(): void {
  const next = queue.at(-1);
  if (isFiring || (alarm && next?.due === alarmTime)) return;
  const old = alarm;
  alarm = next ? CreateTimer(Math.max(next.due - now(), 0) / 1000, onAlarm, 0, TIMER_REPEAT) : null;
  alarmTime = next?.due ?? 0;
  if (old) CloseHandle(old);
}

/** Moves the newest timer to its place. The queue holds each timer once at every turn. */
export function sink(): void {
  for (; sinking > 0 && sinking < queue.length; sinking--) {
    const timer = peek(queue, sinking);
    const other = peek(queue, sinking - 1);
    if (other.due - timer.due > 0) break;
    poke(queue, sinking, other);
    poke(queue, sinking - 1, timer);
  }
  sinking = 0;
}

function schedule(timer: Timer): number {
  timer.due = (isFiring ? firingTime : now()) + timer.delay;
  // One place stays free for the timer that is running, so that a full heap cannot end an interval.
  if (timer !== running) makeRoomFor(queue, queue.length + 2);
  sinking = queue.push(timer) - 1;
  if (timer === running) running = undefined;
  sink();
  setAlarm();
  return timer.id;
}

/** Finishes whatever the abort of a whole entry may have interrupted here. */
export function mendTimers(): void {
  sink();
  isFiring = false;
  if (running && !hasRun) queue.push(running);
  else if (running?.repeats) schedule(running);
  running = undefined;
  setAlarm();
}

/** @unguarded */
function runTimer(): void {
  hasRun = true;
  running?.run(undefined);
}

function onAlarm(fired: Handle): Action {
  if (fired !== alarm) return Action.Plugin_Stop;
  const time = now() - alarmTime > 0 ? now() : alarmTime;
  alarm = null;
  isFiring = true;
  for (let timer = queue.at(-1); timer && timer.due - time <= 0; timer = queue.at(-1)) {
    running = queue.pop();
    hasRun = false;
    firingTime = timer.due;
    // Through SourceMod, so that an error ends this timer's callback alone.
    Call_StartFunction(null, runTimer);
    finishCall();
    if (running?.repeats) schedule(timer);
    running = undefined;
    runIfUsed("jobs.runJobs");
  }
  isFiring = false;
  setAlarm();
  return Action.Plugin_Stop;
}

function delayOf(milliseconds: number | float): number {
  return milliseconds >= 1 && milliseconds <= 0x7fffffff ? Math.trunc(milliseconds) : 1;
}

export function setTimeout(run: (nothing: undefined) => void, milliseconds: number | float = 1): number {
  return schedule(new Timer(++lastId, delayOf(milliseconds), false, run));
}

export function setInterval(run: () => void, milliseconds: number | float = 1): number {
  return schedule(new Timer(++lastId, delayOf(milliseconds), true, run));
}

export function clearTimeout(id: number | null | undefined): void {
  const wanted = id ?? 0;
  if (running?.id === wanted) running = undefined;
  // This allocates nothing, so that it can clean up after a full heap.
  for (let index = 0; index < queue.length; index++) {
    if (peek(queue, index).id !== wanted) continue;
    for (; index + 1 < queue.length; index++) poke(queue, index, peek(queue, index + 1));
    queue.pop();
    return setAlarm();
  }
}

export { clearTimeout as clearInterval };
