import type { ServerHooks } from "./extension.ts";

type Listener = (...args: never[]) => void;

export class Hooks {
  private readonly listeners = new Map<keyof ServerHooks, Listener[]>();

  on<Name extends keyof ServerHooks>(name: Name, listener: ServerHooks[Name]): void {
    this.listeners.set(name, [...(this.listeners.get(name) ?? []), listener]);
  }

  has(name: keyof ServerHooks): boolean {
    return this.listeners.has(name);
  }

  emit<Name extends keyof ServerHooks>(name: Name, ...args: Parameters<ServerHooks[Name]>): void {
    for (const listener of this.listeners.get(name) ?? []) listener(...(args as never[]));
  }
}
