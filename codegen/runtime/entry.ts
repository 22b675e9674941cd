import { loadByte, runJobsIfAny, storeByte } from "./intrinsics";
import { scratchBytes, scratchSize } from "./layout";
import { FrameIterator, strcmp } from "./natives";
import { dropAllRoots } from "./roots";

let isRunning = false;

/**
 * Whether another of this plugin's entry points is below the newest on the real stack. They all share a file name.
 * @outline
 */
function isReentered(): boolean {
  const framesAboveEntry = 2;
  const entryPath = scratchBytes;
  const otherPath = scratchBytes + scratchSize;
  const frames = new FrameIterator();
  let seen = 0;
  let found = false;
  do {
    const path = seen <= framesAboveEntry ? entryPath : otherPath;
    storeByte(path, 0);
    frames.GetFilePath(path, scratchSize);
    if (loadByte(path) !== 0) {
      found = path === otherPath && strcmp(entryPath, otherPath, true) === 0;
      seen++;
    }
  } while (!found && frames.Next());
  frames.close();
  return found;
}

/**
 * A callback that an error cut short never left, so that case must be told from true re-entry.
 * @outline
 */
function enterAgain(): boolean {
  if (isReentered()) return true;
  dropAllRoots();
  runJobsIfAny();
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
  if (wasRunning) return;
  runJobsIfAny();
  isRunning = false;
}
