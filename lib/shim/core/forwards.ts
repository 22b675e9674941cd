import type { Argument } from "../vm/arguments.ts";
import type { Callback } from "./plugin.ts";
import type { Server } from "./server.ts";

export enum Action {
  Continue = 0,
  Changed = 1,
  Handled = 3,
  Stop = 4,
}

/** How the results of several callbacks become one. */
export enum ExecType {
  Ignore = 0,
  /** The last. */
  Single = 1,
  /** The highest. */
  Event = 2,
  /** The highest, and `Action.Stop` skips the rest. */
  Hook = 3,
  /** The lowest. */
  LowEvent = 4,
}

/** Calls each callback, and gives undefined if none ran to its end. `args` may be made afresh for each. */
export function callAll(
  callbacks: readonly Callback[],
  args: readonly Argument[] | (() => readonly Argument[]),
  type: ExecType,
): number | undefined {
  let combined: number | undefined;
  for (const callback of callbacks) {
    const result = callback.call(...(typeof args === "function" ? args() : args));
    if (result === undefined) continue;
    if (type === ExecType.Ignore) combined = 0;
    else if (type === ExecType.Single) combined = result;
    else if (type === ExecType.LowEvent) combined = Math.min(combined ?? result, result);
    else combined = Math.max(combined ?? 0, result);
    if (type === ExecType.Hook && combined === Action.Stop) break;
  }
  return combined;
}

/** Callbacks that plugins add and remove. Those of an unloaded plugin drop out by themselves. */
export class CallbackList {
  private callbacks: readonly Callback[] = [];

  get all(): readonly Callback[] {
    return (this.callbacks = this.callbacks.filter(({ plugin }) => plugin.server.plugins.all.includes(plugin)));
  }

  add(callback: Callback): void {
    this.callbacks = [...this.all, callback];
  }

  /** Removes the first entry of this callback, and says whether there was one. */
  remove(callback: Callback): boolean {
    const index = this.callbacks.indexOf(callback);
    if (index >= 0) this.callbacks = this.callbacks.toSpliced(index, 1);
    return index >= 0;
  }

  fire(args: Parameters<typeof callAll>[1], type = ExecType.Ignore): number | undefined {
    return this.callbacks.length > 0 ? callAll(this.all, args, type) : undefined;
  }
}

export type ForwardWatcher = (args: readonly Argument[]) => void;

/** Global forwards: public functions that are called by name in every plugin that has one. */
export class Forwards {
  private readonly watchers = new Map<string, ForwardWatcher[]>();

  constructor(private readonly server: Server) {}

  listeners(name: string): Callback[] {
    return this.server.plugins.all.flatMap((plugin) => (plugin.started && plugin.callback(name)) || []);
  }

  count(name: string): number {
    return this.listeners(name).length + (this.watchers.get(name)?.length ?? 0);
  }

  /** The combined result, or undefined if no plugin answered. */
  ask(name: string, args: readonly Argument[], type: ExecType): number | undefined {
    for (const watcher of this.watchers.get(name) ?? []) watcher(args);
    return callAll(this.listeners(name), args, type);
  }

  fire(name: string, args: readonly Argument[] = [], type = ExecType.Ignore): number {
    return this.ask(name, args, type) ?? 0;
  }

  /** Listens from outside any plugin. */
  watch(name: string, watcher: ForwardWatcher): void {
    this.watchers.set(name, [...(this.watchers.get(name) ?? []), watcher]);
  }
}
