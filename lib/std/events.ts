import { Action, type Event, EventHookMode, HookEvent, UnhookEvent } from "typepawn/sourcemod";
import { blocks, Hooks, type Subscription, type Verdict } from "./hooks";
import { isolate } from "./isolation";
import type { Player } from "./players/player";
import { playerByUserId } from "./players/roster";

const LONGEST_FIELD = 512;

/** A game event. It lasts until the handler returns, so read its fields before any `await`. */
export class GameEvent {
  constructor(private handle: Event | null) {}

  int(key: string): number {
    return this.current().GetInt(key);
  }

  float(key: string): float {
    return this.current().GetFloat(key);
  }

  bool(key: string): boolean {
    return this.current().GetBool(key);
  }

  text(key: string): string {
    const text = { value: "" };
    this.current().GetString(key, text, LONGEST_FIELD);
    return text.value;
  }

  /** The player whose user ID is in that field. */
  player(key = "userid"): Player | undefined {
    return playerByUserId(this.int(key));
  }

  /** In `beforeEvent`: keeps the event from clients, while the server and its plugins still get it. */
  hideFromClients(): void {
    this.current().BroadcastDisabled = true;
  }

  /** @internal */
  expire(): void {
    this.handle = null;
  }

  private current(): Event {
    if (this.handle === null) throw new Error("This event is over. Read its fields before the first await or timer.");
    return this.handle;
  }
}

// Even a lone handler is isolated, or its failure would leave the event unexpired.
function afterFiring(handle: Event, name: string): void {
  const event = new GameEvent(handle);
  for (const handler of afterHooks.of(name)) isolate(() => handler(event));
  event.expire();
}

function beforeFiring(handle: Event, name: string): Action {
  const event = new GameEvent(handle);
  let isBlocked = false;
  for (const handler of beforeHooks.of(name)) if (blocks(() => handler(event))) isBlocked = true;
  event.expire();
  return isBlocked ? Action.Plugin_Handled : Action.Plugin_Continue;
}

const afterHooks: Hooks<(event: GameEvent) => void> = new Hooks(
  (name) => HookEvent(name, afterFiring),
  (name) => UnhookEvent(name, afterFiring),
);

const beforeHooks: Hooks<(event: GameEvent) => Verdict> = new Hooks(
  (name) => HookEvent(name, beforeFiring, EventHookMode.EventHookMode_Pre),
  (name) => UnhookEvent(name, beforeFiring, EventHookMode.EventHookMode_Pre),
);

export function onEvent(name: string, handler: (event: GameEvent) => void): Subscription {
  return afterHooks.add(name, handler);
}

/** Runs before the event fires, and so before every plugin's `onEvent`. */
export function beforeEvent(name: string, handler: (event: GameEvent) => Verdict): Subscription {
  return beforeHooks.add(name, handler);
}
