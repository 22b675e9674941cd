import type { HandleEntry } from "./handles.ts";
import type { Server } from "./server.ts";

export interface Leak {
  readonly plugin: string;
  readonly type: string;
  /** The file, line and function that made the handle. */
  readonly origin: string;
}

/**
 * The handles that plugins own but can no longer close: the number is in no plugin's data, and in no container or
 * pending work that can itself be reached. A stale copy of the number hides a leak; nothing invents one.
 */
export function findLeaks({ handles, plugins }: Server): Leak[] {
  const lost = new Map(handles.all.map((entry) => [entry.id, entry]));
  const reached: HandleEntry[] = [];
  const reach = (cell: number): void => {
    const entry = lost.get(cell);
    if (entry && lost.delete(cell)) reached.push(entry);
  };

  for (const { id, owner, type, target } of handles.all) if (!owner || type.traits.busy?.(target.value)) reach(id);
  for (const { cell } of handles.kept) reach(cell);
  for (const { memory } of plugins.all) {
    const { words, dataSize } = memory;
    for (let i = 0; i < dataSize / 4 && lost.size > 0; i++) if (words[i] !== 0) reach(words[i]);
  }
  for (const { type, target } of reached) for (const cell of type.traits.holds?.(target.value) ?? []) reach(cell);

  return [...lost.values()].flatMap(({ owner, type, origin }) => {
    if (!owner?.runnable) return [];
    const place = origin === undefined ? undefined : owner.program.locate(origin);
    return {
      plugin: owner.file,
      type: type.name,
      origin: place ? `${place.file}:${place.line} (${place.name})` : "the server",
    };
  });
}

export function describeLeak({ plugin, type, origin }: Leak): string {
  return `${plugin} leaked a ${type} handle, made at ${origin}`;
}
