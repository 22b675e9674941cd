// Using this module makes the plugin need SDKHooks.
import { OnEntityCreated, SDKHook, SDKHookType } from "typepawn/sourcemod";
import { isolate } from "../isolation";
import { type Entity, entityAt } from "./entity";

interface Watcher {
  readonly classname: string;
  readonly handler: (entity: Entity) => void;
}

const watchers: Watcher[] = [];

function fits(pattern: string, classname: string): boolean {
  return pattern.endsWith("*") ? classname.startsWith(pattern.slice(0, -1)) : classname === pattern;
}

function spawned(index: number): void {
  const entity = entityAt(index);
  if (entity === undefined) return;
  for (const { classname, handler } of watchers) if (fits(classname, entity.classname)) isolate(() => handler(entity));
}

OnEntityCreated((index, classname) => {
  if (watchers.some((watcher) => fits(watcher.classname, classname)))
    SDKHook(index, SDKHookType.SDKHook_SpawnPost, spawned);
});

/** Runs when an entity of that class has spawned, and so has its keys. A `*` at the end stands for any ending. */
export function onEntitySpawn(classname: string, handler: (entity: Entity) => void): void {
  watchers.push({ classname, handler });
}
