import { Op } from "../../formats/smx/opcodes.ts";
import { Plugin } from "../core/plugin.ts";
import type { Server } from "../core/server.ts";
import { type Argument, NULL_STRING } from "../vm/arguments.ts";
import { cellToFloat } from "../vm/cells.ts";
import { Program } from "../vm/program.ts";
import { terminated } from "../vm/text.ts";

const STACK_BYTES = 1 << 20;
/** Where a function's first argument lies above its frame. */
const FIRST_ARGUMENT = 12;

/** A plugin with one function, which hands its arguments to a native. */
function relay(native: string, count: number): Program {
  const pushes = Array.from({ length: count }, (_, i) => [Op.PUSH_S, FIRST_ARGUMENT + 4 * (count - 1 - i)]);
  return new Program({
    codeVersion: 12,
    features: 0,
    code: Int32Array.of(Op.PROC, ...pushes.flat(), Op.SYSREQ_N, 0, count, Op.RETN),
    data: new Uint8Array(4),
    memorySize: STACK_BYTES,
    publics: [{ name: "call", address: 0 }],
    variables: [{ name: "NULL_STRING", address: 0 }],
    natives: [native],
    files: [{ name: "outside", address: 0 }],
    lines: [],
    methods: [],
  });
}

/** Calls a native as another plugin would. Gives undefined if it raised an error. */
export function callFromOutside(server: Server, native: string, args: readonly Argument[]): number | undefined {
  if (!server.natives.has(native)) throw new Error(`No loaded plugin provides the native "${native}"`);
  const caller = new Plugin(server, "outside.smx", relay(native, args.length));
  try {
    return caller.callback("call")?.call(...args);
  } finally {
    server.handles.free(caller.handle);
  }
}

export type ParameterType = "int" | "float" | "bool" | "string";
export type ForwardValue = number | boolean | string | number[] | null;

/** An argument of a forward as a plain value. A cell is an integer unless `type` says otherwise. */
export function plainValue(arg: Argument, type: ParameterType | undefined): ForwardValue {
  if (typeof arg === "symbol") return arg === NULL_STRING && type === "string" ? "" : null;
  if (typeof arg === "string") return arg;
  if (typeof arg !== "object")
    return type === "float" ? cellToFloat(Number(arg)) : type === "bool" ? Boolean(arg) : Number(arg);
  if ("rows" in arg) return arg.rows.flat();
  const buffer = "copyOf" in arg ? arg.copyOf : arg;
  if (buffer instanceof Uint8Array) return terminated(buffer);
  return buffer.length === 1 ? plainValue(buffer[0], type) : [...buffer];
}
