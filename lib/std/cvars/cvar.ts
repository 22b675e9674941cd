import { type ConVar, CreateConVar, FCVAR_NONE, FCVAR_NOTIFY, FindConVar } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { watchCvar } from "./changes";

const LONGEST_VALUE = 1024;

export interface CvarOptions {
  description?: string;
  min?: float;
  max?: float;
  /** `FCVAR_` bits. */
  flags?: number;
}

type Recorder = (name: string, initial: string, flags: number) => void;

let recorder: Recorder | undefined;

/** Tells `chosen` of each cvar that this plugin makes from now on. */
export function recordCvars(chosen: Recorder): void {
  recorder = chosen;
}

/** A console variable, which can be read and written as any kind. */
export class Cvar {
  constructor(
    readonly name: string,
    readonly handle: ConVar,
  ) {}

  get int(): number {
    return this.handle.IntValue;
  }

  set int(value: number) {
    this.handle.IntValue = value;
  }

  get float(): float {
    return this.handle.FloatValue;
  }

  set float(value: float) {
    this.handle.FloatValue = value;
  }

  /** With all the digits that were typed, where `float` has about seven. Like `float`, it is 0 for junk. */
  get double(): double {
    return parseFloat(this.text) || 0;
  }

  set double(value: double) {
    this.text = `${value}`;
  }

  get bool(): boolean {
    return this.handle.BoolValue;
  }

  set bool(value: boolean) {
    this.handle.BoolValue = value;
  }

  get text(): string {
    const text = { value: "" };
    this.handle.GetString(text, LONGEST_VALUE);
    return text.value;
  }

  set text(value: string) {
    this.handle.SetString(value);
  }

  /** Sets it without the game's "server cvar changed" line in everyone's chat. */
  setQuietly(value: string): void {
    const flags = this.handle.Flags;
    this.handle.Flags = flags & ~FCVAR_NOTIFY;
    this.text = value;
    this.handle.Flags = flags;
  }

  /** Makes one player's game see another value than the server's. */
  showTo(player: Player, value: string): void {
    if (player.connected && !player.isBot) this.handle.ReplicateToClient(player.index, value);
  }

  onChange(handler: () => void): void {
    watchCvar(this.handle, handler);
  }
}

/** A cvar of the game or of another plugin. */
export function findCvar(name: string): Cvar | undefined {
  const handle = FindConVar(name);
  return handle === null ? undefined : new Cvar(name, handle);
}

/** As `findCvar`, for one that the plugin cannot work without. */
export function requireCvar(name: string): Cvar {
  const cvar = findCvar(name);
  if (cvar === undefined) throw new Error(`This plugin needs the cvar ${name}, which this server does not have`);
  return cvar;
}

/** If another plugin has made the cvar already, the two share it, and its value stays. */
export function createCvar(name: string, initial: string, options: CvarOptions, isSwitch = false): ConVar {
  const { description = "", flags = FCVAR_NONE, min, max } = options;
  recorder?.(name, initial, flags);
  const least = isSwitch ? 0.0 : (min ?? 0.0);
  const most = isSwitch ? 1.0 : (max ?? 0.0);
  return CreateConVar(
    name,
    initial,
    description,
    flags,
    isSwitch || min !== undefined,
    least,
    isSwitch || max !== undefined,
    most,
  );
}
