import { type Event, HookEvent, UnhookEvent } from "typepawn/sourcemod";
import { Hooks, type Subscription } from "../hooks";
import { GameEvent } from "./game-event";

const hooks: Hooks = new Hooks((name) => UnhookEvent(name, afterFiring));
let current = new GameEvent(null);

function afterFiring(handle: Event, name: string): void {
  // A handler may fire another event.
  const outer = current;
  const event = (current = new GameEvent(handle));
  hooks.fire(name);
  event.expire();
  current = outer;
}

export function onEvent(name: string, handler: (event: GameEvent) => void): Subscription {
  if (!hooks.has(name)) HookEvent(name, afterFiring);
  return hooks.add(name, () => handler(current));
}
