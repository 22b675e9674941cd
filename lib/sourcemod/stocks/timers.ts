/** @include sourcemod */

import type { Action } from "../core";
import { DataPack } from "../datapack";
import type { Handle, NativeCallback, OrVoid, Ref } from "../interop";
import { TIMER_DATA_HNDL_CLOSE } from "../timers";

/** Another form of the include's typeset of this name. */
type Timer = (timer: Handle, pack: DataPack) => Action;

/**
 * @native CreateTimer
 * @leaf
 */
declare function createPackTimer(interval: float, func: OrVoid<Timer>, data: DataPack, flags: number): Handle;

/** Makes a DataPack for `datapack`, which is the timer's data and is closed with it. */
export function CreateDataTimer(
  interval: float,
  func: NativeCallback<OrVoid<Timer>>,
  datapack: Ref<Handle | null>,
  flags = 0,
): Handle {
  const pack = new DataPack();
  datapack.value = pack;
  return createPackTimer(interval, func, pack, flags | TIMER_DATA_HNDL_CLOSE);
}
