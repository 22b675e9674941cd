import { leadingFloat } from "../vm/text.ts";
import { Action, CallbackList, ExecType } from "./forwards.ts";
import { HandleType } from "./handles.ts";
import type { Plugin } from "./plugin.ts";
import type { Server } from "./server.ts";

export type EventValue = string | number | boolean;

export class GameEvent {
  readonly values: Map<string, EventValue>;
  dontBroadcast = false;

  constructor(
    readonly name: string,
    values: Readonly<Record<string, EventValue>> = {},
    /** The plugin that made it, and alone may fire it. */
    readonly creator?: Plugin,
  ) {
    this.values = new Map(Object.entries(values).map(([key, value]) => [key.toLowerCase(), value]));
  }

  string(key: string, fallback = ""): string {
    const value = this.values.get(key.toLowerCase()) ?? fallback;
    return String(typeof value === "boolean" ? Number(value) : value);
  }

  float(key: string, fallback = 0): number {
    const value = this.values.get(key.toLowerCase()) ?? fallback;
    return typeof value === "string" ? leadingFloat(value) : Number(value);
  }

  int(key: string, fallback = 0): number {
    return this.float(key, fallback) | 0;
  }
}

export const eventType = new HandleType<GameEvent>("GameEvent", {
  invalid: (handle, error) => `Invalid game event handle ${handle} (error ${error})`,
});

export interface EventHooks {
  readonly pre: CallbackList;
  readonly post: CallbackList;
  /** Post hooks get a null event unless one of them asked for it. */
  postWantsEvent: boolean;
}

/** The events that every Source game has. */
// prettier-ignore
const ENGINE_EVENTS = [
  "player_connect", "player_activate", "player_disconnect", "player_changename", "player_say", "player_team",
  "player_spawn", "player_hurt", "player_death", "round_start", "round_end", "server_cvar", "server_addban",
  "server_removeban", "server_spawn", "game_init", "game_newmap", "game_start", "game_end", "entity_killed",
];

export class GameEvents {
  private readonly declared = new Map<string, EventHooks | undefined>();

  constructor(private readonly server: Server) {
    this.declare(...ENGINE_EVENTS);
  }

  declare(...names: string[]): void {
    for (const name of names) this.declared.set(name, this.declared.get(name));
  }

  exists(name: string): boolean {
    return this.declared.has(name);
  }

  /** Undefined if the game has no such event. */
  hooksOf(name: string): EventHooks | undefined {
    if (this.exists(name) && !this.declared.get(name)) {
      this.declared.set(name, { pre: new CallbackList(), post: new CallbackList(), postWantsEvent: false });
    }
    return this.declared.get(name);
  }

  /** Returns false if a plugin blocked it. */
  fire(name: string, values: Readonly<Record<string, EventValue>> = {}): boolean {
    if (!this.exists(name)) throw new Error(`The game ${this.server.game.folder} has no event "${name}"`);
    return this.dispatch(new GameEvent(name, values));
  }

  dispatch(event: GameEvent): boolean {
    const { handles } = this.server;
    const hooks = this.declared.get(event.name);
    const run = (list: CallbackList, type: ExecType, handle: number): number =>
      list.fire(() => [handle, event.name, event.dontBroadcast], type) ?? Action.Continue;

    const verdict = hooks ? handles.lend(eventType, event, (handle) => run(hooks.pre, ExecType.Hook, handle)) : 0;
    if (verdict < Action.Handled) this.server.hooks.emit("event", event);
    // Post hooks run even for an event that was blocked.
    if (hooks) {
      handles.lend(eventType, event, (handle) => run(hooks.post, ExecType.Ignore, hooks.postWantsEvent ? handle : 0));
    }
    return verdict < Action.Handled;
  }
}
