import { Op } from "../../../../lib/formats/smx/opcodes.ts";
import { NativeCall } from "../../../../lib/shim/core/native-call.ts";
import type { Plugin } from "../../../../lib/shim/core/plugin.ts";
import { type Extension, type Native, type ServerOptions, terminated } from "../../../../lib/shim/index.ts";
import type { Argument } from "../../../../lib/shim/vm/arguments.ts";
import { assemble, type Assembly } from "./assemble.ts";

/** A public function. `args` are its parameters, read like a native's. */
export type Script = (sm: Natives, args: NativeCall) => ReturnType<Native>;

/** Stands for a function of the plugin, by name. */
export const fn = (name: string) => ({ function: name });
/** A variadic argument. */
export const ref = (value: number) => Int32Array.of(value);
/** Stands for an output buffer and its size, for `Natives.text`. */
export const OUT = Symbol("OUT");

type Given = Argument | ReturnType<typeof fn>;

const RELAY = "relay";
const DATA_BYTES = 256;

/** Calls natives as the plugin. */
export class Natives {
  static target: string;

  constructor(readonly plugin: Plugin) {}

  call(native: string, ...args: Given[]): number {
    const cells = args.map((arg) =>
      typeof arg === "object" && "function" in arg ? this.plugin.callback(arg.function)!.id : arg,
    );
    Natives.target = native;
    return this.plugin.callback(RELAY)!.invoke(...cells);
  }

  text(native: string, ...args: (Given | typeof OUT)[]): string {
    const buffer = new Uint8Array(256);
    this.call(native, ...args.flatMap((arg): Given[] => (arg === OUT ? [buffer, buffer.length] : [arg])));
    return terminated(buffer);
  }

  /** Puts a handle into one of the plugin's variables, numbered from 0 to 15, so that it is not leaked. */
  keep(handle: number, variable = 0): number {
    return (this.plugin.memory.words[variable] = handle);
  }
}

export interface ScriptedPlugin {
  name: string;
  smx: Uint8Array;
}

const scriptsOf = new Map<string, Script[]>();

/**
 * A real `.smx` whose functions are written in TypeScript: each calls straight back out to its script.
 * `imports` are the natives that it claims to need, and `library` one that it requires.
 */
export function scripted(
  name: string,
  scripts: Record<string, Script>,
  needs: { imports?: string[]; library?: string } = {},
): ScriptedPlugin {
  const all = {
    ...scripts,
    [RELAY]: ((sm, args) => sm.plugin.server.natives.find(Natives.target)!(args)) satisfies Script,
  };
  const body = (index: number): Assembly => [Op.PUSH_ADR, 8, Op.PUSH_C, index, Op.SYSREQ_N, "script", 2, Op.RETN];
  const data = Buffer.alloc(DATA_BYTES);
  // A `__pl_` struct at 64: the name at 128, an empty file name, and "required".
  data.write(needs.library ?? "", 128);
  data.set(new Uint8Array(Int32Array.of(128, 127, 1).buffer), 64);
  scriptsOf.set(`${name}.smx`, Object.values(all));
  const smx = assemble({
    functions: Object.fromEntries(Object.keys(all).map((key, index) => [key, body(index)])),
    natives: ["script", ...(needs.imports ?? [])],
    variables: needs.library ? { [`__pl_${needs.library}`]: 64 } : {},
    data,
  });
  return { name, smx };
}

const scriptHost: Extension = {
  natives: {
    script(call) {
      const script = scriptsOf.get(call.plugin.file)![call.int(1)];
      return script(new Natives(call.plugin), new NativeCall(call.plugin, call.int(2) >> 2));
    },
  },
};

/** The options for a server that starts with these plugins, and can load more like them. */
export function withScripts(...plugins: ScriptedPlugin[]): ServerOptions {
  return { plugins, extensions: [scriptHost] };
}

/** Scripts that note each call, by the name of the function and its first cells. */
export function recording(log: string[], cells: number, ...names: string[]): Record<string, Script> {
  const note =
    (name: string): Script =>
    (_, args) =>
      void log.push(
        [name, ...Array.from({ length: Math.min(cells, args.count) }, (_, i) => args.int(i + 1))].join(" "),
      );
  return Object.fromEntries(names.map((name) => [name, note(name)]));
}
