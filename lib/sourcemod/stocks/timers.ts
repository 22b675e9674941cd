import { DataPack } from "../datapack";
import type { Handle, NativeCallback, OrVoid, Ref } from "../interop";
import { CreateTimer, type Timer, TIMER_DATA_HNDL_CLOSE } from "../timers";

/** Makes a DataPack for `datapack`, which is the timer's data and is closed with it. */
export function CreateDataTimer(
  interval: float,
  func: NativeCallback<OrVoid<Timer>>,
  datapack: Ref<Handle | null>,
  flags = 0,
): Handle {
  const pack = new DataPack();
  datapack.value = pack;
  return CreateTimer(interval, func, pack, flags | TIMER_DATA_HNDL_CLOSE);
}
