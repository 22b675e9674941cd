import { PerformanceObserver } from "node:perf_hooks";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

/** Both halves of the young generation. In less, a request's garbage outlives a collection and costs far more. */
const youngBytes = 8 * 1024 * 1024;

/**
 * Left alone, V8 lets garbage grow to several times what is alive, and the process then needs twice the memory. The
 * flags for sizes are read only at the start, but these are read at each collection.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=20");
  // Waking other threads costs more than so small a collection.
  setFlagsFromString("--no-parallel-scavenge");
  let factor = 0;
  // V8 shrinks the young generation while the panel is idle, so it must be let grow again.
  new PerformanceObserver(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    const wanted = (young?.space_size ?? 0) < youngBytes ? 2 : 1;
    if (wanted !== factor) setFlagsFromString(`--semi-space-growth-factor=${(factor = wanted)}`);
  }).observe({ entryTypes: ["gc"] });
}
