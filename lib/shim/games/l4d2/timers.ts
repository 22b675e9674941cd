// The director's timers, as left4dhooks offers them: by number, and by an address that only these natives understand.
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { type CountdownTimer, Director } from "./director.ts";

const MOB_TIMER = 0;
const VERSUS_START_TIMER = 7;
const SCAVENGE_SETUP_ADDRESS = 0x20_0000;
const MOB_ADDRESS = 0x20_0010;

function byNumber(call: NativeCall): CountdownTimer {
  const director = call.server.use(Director);
  if (call.int(1) === MOB_TIMER) return director.mobTimer;
  if (call.int(1) === VERSUS_START_TIMER) return director.versusStartTimer;
  throw new NativeError(`The shim does not model director timer ${call.int(1)}`);
}

function byAddress(call: NativeCall): CountdownTimer {
  const director = call.server.use(Director);
  if (call.int(1) === MOB_ADDRESS) return director.mobTimer;
  if (call.int(1) === SCAVENGE_SETUP_ADDRESS) return director.scavengeSetupTimer;
  throw new NativeError(`There is no timer at address ${call.int(1)}`);
}

function nativesFor(prefix: string, timerOf: (call: NativeCall) => CountdownTimer): NativeTable {
  const hasStarted = (call: NativeCall): boolean => timerOf(call).remaining < Infinity;
  return {
    [`${prefix}Start`]: (call) => timerOf(call).start(call.float(2)),
    [`${prefix}Reset`]: (call) => timerOf(call).start(timerOf(call).duration),
    [`${prefix}Invalidate`]: (call) => timerOf(call).invalidate(),
    [`${prefix}HasStarted`]: hasStarted,
    [`${prefix}IsElapsed`]: (call) => !hasStarted(call) || timerOf(call).remaining <= 0,
    [`${prefix}GetRemainingTime`]: (call) => floatToCell(timerOf(call).remaining),
    [`${prefix}GetElapsedTime`]: (call) => floatToCell(timerOf(call).duration - timerOf(call).remaining),
    [`${prefix}GetCountdownDuration`]: (call) => floatToCell(hasStarted(call) ? timerOf(call).duration : 0),
  };
}

export const timerNatives: NativeTable = {
  ...nativesFor("L4D2_CTimer", byNumber),
  ...nativesFor("CTimer_", byAddress),
  L4D2Direct_GetScavengeRoundSetupTimer: () => SCAVENGE_SETUP_ADDRESS,
  L4D2Direct_GetMobSpawnTimer: () => MOB_ADDRESS,
};
