import type { NativeTable } from "../../core/extension.ts";
import { TimerFlag, timerType } from "../../core/timers.ts";
import { floatToCell, hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";

export const timerNatives: NativeTable = {
  CreateTimer: (call) => call.server.timers.create(call.callback(2), call.float(1), call.int(3), call.int(4)),
  KillTimer(call) {
    const { timers, handles } = call.server;
    const timer = call.handle(1, timerType);
    timers.kill(timer);
    if (!call.bool(2) || timer.flags & TimerFlag.CloseData) return;
    const data = handles.lookUp(timer.data);
    if (typeof data !== "number") return handles.free(timer.data);
    throw new NativeError(
      `Invalid data handle ${hex(timer.handle)} (error ${data}) on timer kill with TIMER_DATA_HNDL_CLOSE`,
    );
  },
  TriggerTimer(call) {
    const timer = call.handle(1, timerType);
    if (call.server.timers.trigger(timer) && call.bool(2)) timer.due = call.server.clock.tickedTime + timer.interval;
  },
  GetTickedTime: ({ server }) => floatToCell(server.clock.tickedTime),
  GetTickInterval: ({ server }) => floatToCell(server.clock.tickInterval),
  GetEngineTime: ({ server }) => floatToCell(server.clock.now),
  GetSysTickCount: ({ server }) => Math.round(server.clock.now * 1000) % 0x7fffffff,
  GetGameTime: ({ server }) => floatToCell(server.clock.gameTime),
  GetGameTickCount: ({ server }) => server.clock.ticks,
  GetGameFrameTime: ({ server: { clock } }) => floatToCell(clock.paused || clock.hibernating ? 0 : clock.tickInterval),
  IsServerProcessing: ({ server: { clock } }) => !clock.paused && !clock.hibernating,
};
