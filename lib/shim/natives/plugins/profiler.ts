import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { secondsOfWork } from "../../core/work-time.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

/** At most one of them is set. */
interface Stopwatch {
  startedAt?: number;
  seconds?: number;
}

const profilerType = new HandleType<Stopwatch>("Profiler", {
  invalid: (handle, error) => `Invalid Handle ${handle} (error ${error})`,
});

/** This is the one clock that moves while a plugin runs. */
const now = ({ server }: NativeCall): number => server.clock.now + secondsOfWork(server);

export const profilerNatives = withAliases({
  "Profiler.Profiler CreateProfiler": (call) => call.newHandle(profilerType, {}),
  "Profiler.Start StartProfiling"(call) {
    const stopwatch = call.handle(1, profilerType);
    stopwatch.startedAt = now(call);
    stopwatch.seconds = undefined;
    return true;
  },
  "Profiler.Stop StopProfiling"(call) {
    const stopwatch = call.handle(1, profilerType);
    if (stopwatch.startedAt === undefined) throw new NativeError("Profiler was never started");
    stopwatch.seconds = now(call) - stopwatch.startedAt;
    stopwatch.startedAt = undefined;
    return true;
  },
  "Profiler.Time.get GetProfilerTime"(call) {
    const { seconds } = call.handle(1, profilerType);
    if (seconds === undefined) throw new NativeError("Profiler was never stopped");
    return floatToCell(seconds);
  },
});
