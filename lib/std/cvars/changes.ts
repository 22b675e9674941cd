import type { ConVar } from "typepawn/sourcemod";
import { isolate } from "../isolation";

const watchers: { readonly handle: ConVar; readonly handler: () => void }[] = [];

function changed(handle: ConVar): void {
  for (const watcher of watchers) if (watcher.handle === handle) isolate(watcher.handler);
}

export function watchCvar(handle: ConVar, handler: () => void): void {
  let isHooked = false;
  for (const watcher of watchers) isHooked ||= watcher.handle === handle;
  watchers.push({ handle, handler });
  if (!isHooked) handle.AddChangeHook(changed);
}
