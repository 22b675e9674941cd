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

/** Handlers by name. The game's hook is in place only while a name has a handler. */
export class Hooks<Handler> {
  // Lists are replaced, never changed, so a handler may subscribe or stop while they run.
  private readonly handlers = new Map<string, readonly Handler[]>();

  constructor(
    private readonly attach: (name: string) => void,
    private readonly detach: (name: string) => void,
  ) {}

  of(name: string): readonly Handler[] {
    return this.handlers.get(name) ?? [];
  }

  add(name: string, handler: Handler): Subscription {
    if (!this.handlers.has(name)) this.attach(name);
    this.handlers.set(name, [...this.of(name), handler]);
    let active = true;
    return {
      stop: () => {
        if (active) this.remove(name, handler);
        active = false;
      },
    };
  }

  private remove(name: string, handler: Handler): void {
    const rest = this.of(name).slice();
    rest.splice(rest.indexOf(handler), 1);
    if (rest.length > 0) this.handlers.set(name, rest);
    else {
      this.handlers.delete(name);
      this.detach(name);
    }
  }
}
