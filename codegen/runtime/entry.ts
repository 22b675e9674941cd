import { countEntries } from "./call-stack";
import { hasHandlers, popLevel, pushLevel, topOfLiving } from "./handlers";
import { runIfUsed } from "./intrinsics";
import { messageBytes, rootsStart } from "./layout";
import { dropRootsTo } from "./roots";
import { unwindInner, unwindTo } from "./unwind";

let isRunning = false;
/** The bytes that a message may take. After a re-entry there are none: a native may still be reading the last one. */
export let messageRoom = messageBytes;

/**
 * A callback that was aborted never left, so that case must be told from true re-entry.
 * @outline
 */
function enterAgain(): boolean {
  const entries = countEntries();
  if (entries > 1) {
    messageRoom = 0;
    if (hasHandlers()) {
      unwindInner(topOfLiving(entries - 1));
      pushLevel(entries);
    }
    return true;
  }
  dropRootsTo(rootsStart);
  runIfUsed("table.mendTable");
  runIfUsed("timers.mendTimers");
  if (hasHandlers()) unwindTo(0);
  runIfUsed("jobs.runJobs");
  return false;
}

/**
 * Notes that SourceMod has called in, and returns whether the plugin was already running.
 * @inline
 */
export function enter(): boolean {
  const wasRunning = isRunning && enterAgain();
  isRunning = true;
  return wasRunning;
}

/** @inline */
export function leave(wasRunning: boolean): void {
  if (!wasRunning) {
    messageRoom = messageBytes;
    runIfUsed("jobs.runJobs");
    isRunning = false;
  } else if (hasHandlers()) popLevel();
}
