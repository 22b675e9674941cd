import { isolate } from "./isolation";

/** Whether what a hook was asked about may go ahead. */
export type Verdict = "allow" | "block";

/** @internal Asks a handler. One that fails has no say. */
export function blocks(ask: () => Verdict): boolean {
  let isBlocked = false;
  isolate(() => (isBlocked = ask() === "block"));
  return isBlocked;
}

export interface Subscription {
  /** Ends the subscription. Calling it again does nothing. */
  stop(): void;
}

interface Hook {
  readonly name: string;
  readonly run: () => void;
}

/**
 * Handlers by name. They take no arguments, so that one class serves every kind of hook: its owner keeps what they
 * are about in a variable while it fires them.
 */
export class Hooks {
  // The list is replaced, never changed, so a handler may subscribe or stop while they run.
  private hooks: readonly Hook[] = [];

  /** `detach` takes the game's hook away when a name has lost its last handler. */
  constructor(private readonly detach: (name: string) => void) {}

  has(name: string): boolean {
    for (const hook of this.hooks) if (hook.name === name) return true;
    return false;
  }

  add(name: string, run: () => void): Subscription {
    const hook: Hook = { name, run };
    this.toggle(hook);
    let isActive = true;
    return {
      stop: () => {
        if (!isActive) return;
        this.toggle(hook);
        isActive = false;
        if (!this.has(name)) this.detach(name);
      },
    };
  }

  /** A handler that fails is logged, and the others still run. */
  fire(name: string): void {
    for (const hook of this.hooks) if (hook.name === name) isolate(hook.run);
  }

  private toggle(hook: Hook): void {
    const others: Hook[] = [];
    for (const each of this.hooks) if (each !== hook) others.push(each);
    if (others.length === this.hooks.length) others.push(hook);
    this.hooks = others;
  }
}
