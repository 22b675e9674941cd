import { truncateToCell } from "../../vm/cells.ts";
import { asciiLower, leadingFloat } from "../../vm/text.ts";
import { CallbackList } from "../forwards.ts";
import { HandleType } from "../handles.ts";
import type { Plugin } from "../plugin.ts";
import type { Server } from "../server.ts";

export const FCVAR_PROTECTED = 1 << 5;
export const FCVAR_NOTIFY = 1 << 8;
export const FCVAR_CHEAT = 1 << 14;
export const FCVAR_DONTRECORD = 1 << 17;

export type ConVarValue = string | number | boolean;

export interface ConVarOptions {
  readonly flags?: number;
  readonly description?: string;
  readonly min?: number;
  readonly max?: number;
}

export const conVarType = new HandleType<ConVar>("ConVar", {
  invalid: (handle, error) => `Invalid convar handle ${handle} (error ${error})`,
  guarded: true,
});

export class ConVar {
  string: string;
  float: number;
  int: number;
  flags: number;
  min: number | undefined;
  max: number | undefined;
  readonly description: string;
  /** The plugins that called `CreateConVar` for it. A cvar outlives them. */
  readonly creators: Plugin[] = [];
  readonly pluginHooks = new CallbackList();
  private readonly listeners: ((oldValue: string, newValue: string) => void)[] = [];
  private ownHandle: number | undefined;

  constructor(
    private readonly server: Server,
    readonly name: string,
    readonly defaultValue: string,
    { flags = 0, description = "", min, max }: ConVarOptions,
  ) {
    this.string = defaultValue;
    this.float = Math.fround(leadingFloat(defaultValue));
    this.int = truncateToCell(leadingFloat(defaultValue));
    [this.flags, this.description, this.min, this.max] = [flags, description, min, max];
  }

  get bool(): boolean {
    return this.int !== 0;
  }

  get handle(): number {
    return (this.ownHandle ??= this.server.handles.create(conVarType, this, undefined, { cloneable: false }));
  }

  onChange(listener: (oldValue: string, newValue: string) => void): void {
    this.listeners.push(listener);
  }

  /** Sets it as the console does. A value out of bounds becomes the bound, with six decimals. */
  set(value: ConVarValue): void {
    const text = String(typeof value === "boolean" ? Number(value) : value);
    const number = leadingFloat(text);
    const bounded = this.clamp(number);
    this.store(bounded === number ? text : bounded.toFixed(6), bounded);
  }

  setInt(value: number): void {
    const bounded = this.clamp(value);
    if (value !== this.int) this.store(String(truncateToCell(bounded)), bounded);
  }

  setFloat(value: number): void {
    if (value !== this.float) this.store(this.clamp(value).toFixed(6), this.clamp(value));
  }

  private clamp(value: number): number {
    if (this.min !== undefined && Math.fround(value) < this.min) return this.min;
    return this.max !== undefined && Math.fround(value) > this.max ? this.max : value;
  }

  private store(text: string, number: number): void {
    const old = this.string;
    [this.string, this.float, this.int] = [text, Math.fround(number), truncateToCell(number)];
    if (text === old) return;
    for (const listener of this.listeners) listener(old, text);
    this.pluginHooks.fire(() => [this.handle, old, this.string]);
    if (!(this.flags & FCVAR_NOTIFY)) return;
    const cvarvalue = this.flags & FCVAR_PROTECTED ? "***PROTECTED***" : this.string;
    this.server.events.fire("server_cvar", { cvarname: this.name, cvarvalue });
  }
}

export class ConVars {
  /** Values that a cvar gets when it is made, and again after each map's configs. */
  readonly presets = new Map<string, ConVarValue>();
  private readonly byName = new Map<string, ConVar>();

  constructor(private readonly server: Server) {}

  get all(): ConVar[] {
    return [...this.byName.values()];
  }

  find(name: string): ConVar | undefined {
    return this.byName.get(asciiLower(name));
  }

  /** If there is one of that name already, it is returned unchanged. */
  create(name: string, defaultValue: ConVarValue, options: ConVarOptions = {}): ConVar {
    const known = this.find(name);
    if (known) return known;
    const text = String(typeof defaultValue === "boolean" ? Number(defaultValue) : defaultValue);
    const cvar = new ConVar(this.server, name, text, options);
    this.byName.set(asciiLower(name), cvar);
    const preset = this.presets.get(name);
    if (preset !== undefined) cvar.set(preset);
    return cvar;
  }

  /** Applies them all, or only those of one plugin's cvars. */
  applyPresets(creator?: Plugin): void {
    for (const [name, value] of this.presets) {
      const cvar = this.find(name);
      if (!creator || cvar?.creators.includes(creator)) cvar?.set(value);
    }
  }
}
