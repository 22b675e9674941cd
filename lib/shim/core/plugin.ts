import { CodeFeature } from "../../formats/smx/read.ts";
import type { Argument } from "../vm/arguments.ts";
import { ErrorCode, NativeError, vmError } from "../vm/errors.ts";
import { Machine } from "../vm/machine.ts";
import type { Program } from "../vm/program.ts";
import type { Native } from "./extension.ts";
import { HandleType } from "./handles.ts";
import { NativeCall } from "./native-call.ts";
import type { Server } from "./server.ts";

export enum PluginStatus {
  Running = 0,
  /** Stopped because something that it needs is gone. */
  Error = 2,
  /** Past `AskPluginLoad2`, but not yet started. */
  Loaded = 3,
  Failed = 4,
}

export const pluginType = new HandleType<Plugin>("Plugin", {
  invalid: (handle, error) => `Plugin handle ${handle} is invalid (error ${error})`,
  guarded: true,
});

/** A function of a plugin that can be called from outside. There is one object for each, so they can be compared. */
export class Callback {
  constructor(
    readonly plugin: Plugin,
    readonly index: number,
  ) {}

  get id(): number {
    return this.index * 2 + 1;
  }

  /** Throws the plugin's error on, so that it also ends the callback that is waiting for this one. */
  invoke(...args: Argument[]): number {
    if (!this.plugin.runnable) throw vmError(ErrorCode.NotRunnable);
    return this.plugin.machine.invoke(this.index, args);
  }

  /** Undefined if the plugin is not running, or raised an error, which has then been reported. */
  call(...args: Argument[]): number | undefined {
    if (!this.plugin.runnable) return undefined;
    try {
      return this.invoke(...args);
    } catch (error) {
      if (error instanceof NativeError) return undefined;
      throw error;
    }
  }
}

const INFO_FIELDS = ["name", "description", "author", "version", "url"] as const;
export type PluginInfo = Record<(typeof INFO_FIELDS)[number], string>;

export interface AutoConfig {
  /** From the `cfg` folder. */
  readonly path: string;
  readonly create: boolean;
}

export class Plugin {
  readonly machine: Machine;
  readonly handle: number;
  readonly info: PluginInfo;
  status = PluginStatus.Loaded;
  /** Why it is not running. */
  error = "";
  /** Whether it receives forwards, which it does from just before `OnPluginStart`. */
  started = false;
  /** Its libraries no longer exist, though its code and its natives still run. */
  unloading = false;
  readonly libraries: string[] = [];
  readonly requiredLibraries: string[] = [];
  readonly optionalNatives = new Set<string>();
  readonly configs: AutoConfig[] = [];
  readonly phraseFiles: string[] = [];
  private readonly callbacks: (Callback | undefined)[] = [];
  private bound: (Native | undefined)[] = [];

  constructor(
    readonly server: Server,
    /** Its path from the `plugins` folder. */
    readonly file: string,
    readonly program: Program,
  ) {
    this.machine = new Machine(program, server.environment, (index, base) => {
      const result = (this.bound[index] ?? this.bind(index))(new NativeCall(this, base));
      return typeof result === "number" ? result | 0 : result ? 1 : 0;
    });
    this.handle = server.handles.create(pluginType, this, undefined, { cloneable: false });
    this.info = Object.fromEntries(INFO_FIELDS.map((field, i) => [field, this.structText("myinfo", i)])) as PluginInfo;
  }

  get memory(): Machine["memory"] {
    return this.machine.memory;
  }

  get runnable(): boolean {
    return this.status === PluginStatus.Running || this.status === PluginStatus.Loaded;
  }

  /** This plugin's `INVALID_FUNCTION`. */
  get nullFunction(): number {
    return this.program.image.features & CodeFeature.NullFunctions ? 0 : -1;
  }

  /** The natives that it needs and nothing provides: a real server would refuse it, or the shim lacks them. */
  get missingNatives(): string[] {
    return this.program.image.natives.filter(
      (name) => !this.optionalNatives.has(name) && !this.server.natives.has(name),
    );
  }

  callback(name: string): Callback | undefined {
    const index = this.program.publicIndex.get(name);
    return index === undefined ? undefined : this.callbackById(index * 2 + 1);
  }

  callbackById(id: number): Callback | undefined {
    const index = id >>> 1;
    if ((id & 1) === 0 || index >= this.program.image.publics.length) return undefined;
    return (this.callbacks[index] ??= new Callback(this, index));
  }

  /** A field of a public struct such as `myinfo`; 0 if there is none. */
  structField(variable: string, field: number): number {
    const address = this.machine.variable(variable);
    return address === undefined ? 0 : (this.memory.words[(address >> 2) + field] ?? 0);
  }

  structText(variable: string, field: number): string {
    const address = this.structField(variable, field);
    const isValid = this.machine.variable(variable) !== undefined && address >= 0 && address < this.memory.dataSize;
    return isValid ? this.memory.readString(address) : "";
  }

  unbindNatives(): void {
    this.bound = [];
  }

  private bind(index: number): Native {
    const name = this.program.image.natives[index];
    const native = this.server.natives.find(name);
    if (native) return (this.bound[index] = native);
    if (this.optionalNatives.has(name)) throw vmError(ErrorCode.InvalidNative);
    const reason = `The shim does not model the native "${name}", and no loaded plugin provides it`;
    throw new NativeError(reason, ErrorCode.InvalidNative);
  }
}
