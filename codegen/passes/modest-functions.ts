import type { Func } from "../ir/ir.ts";

// The libraries' functions that are known to need little memory. None calls what it is given before it returns.

/** These keep nothing, and make at most a few copies of a text. */
const keepingNothing: Record<string, string[] | "all" | undefined> = {
  "codegen/runtime/arithmetic.ts": "all",
  "codegen/runtime/array-store.ts": ["newArray", "poke", "peek", "element"],
  "codegen/runtime/array-layout.ts": "all",
  "codegen/runtime/console.ts": ["log", "logInteger"],
  "codegen/runtime/faults.ts": "all",
  "codegen/runtime/heap.ts": ["allocate"],
  "codegen/runtime/math-statics.ts": "all",
  "codegen/runtime/text.ts": ["integerToText", "textEquals", "bytesOf"],
  "codegen/runtime/values.ts": "all",
  "lib/std/commands/arguments.ts": ["word", "rest", "optional", "withDefault"],
  "lib/std/commands/caller.ts": "all",
  "lib/std/players/player.ts": "all",
};

/** These keep a few hundred bytes for each call. */
const registering = ["command", "playerCommand", "adminCommand", "serverCommand"];

export function keepsNothing({ at, name }: Func): boolean {
  const names = keepingNothing[at.file];
  return names === "all" || names?.includes(name) === true;
}

export function registersCommand({ at, name }: Func): boolean {
  return at.file === "lib/std/commands/commands.ts" && registering.includes(name);
}
