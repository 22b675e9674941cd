import { setFlagsFromString } from "node:v8";

/**
 * Left alone, V8 lets garbage grow to several times what is alive, and the process then needs twice the memory. These
 * two flags are read at each collection, so they work in a process that is already running.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=20");
}
