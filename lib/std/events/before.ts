import { Action, type Event, EventHookMode, HookEvent, UnhookEvent } from "typepawn/sourcemod";
import { Hooks, type Subscription, type Verdict } from "../hooks";
import { GameEvent } from "./game-event";

const hooks: Hooks = new Hooks((name) => UnhookEvent(name, beforeFiring, EventHookMode.EventHookMode_Pre));
let current = { event: new GameEvent(null), isBlocked: false };

function beforeFiring(handle: Event, name: string): Action {
  // A handler may fire another event.
  const outer = current;
  const asked = (current = { event: new GameEvent(handle), isBlocked: false });
  hooks.fire(name);
  asked.event.expire();
  current = outer;
  return asked.isBlocked ? Action.Plugin_Handled : Action.Plugin_Continue;
}

/** Runs before the event fires, and so before every plugin's `onEvent`. */
export function beforeEvent(name: string, handler: (event: GameEvent) => Verdict): Subscription {
  if (!hooks.has(name)) HookEvent(name, beforeFiring, EventHookMode.EventHookMode_Pre);
  return hooks.add(name, () => {
    const asked = current;
    if (handler(asked.event) === "block") asked.isBlocked = true;
  });
}
