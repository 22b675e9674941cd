import type { Func, Position } from "./ir.ts";

export function isFromRuntime({ file }: Position): boolean {
  return file.startsWith("codegen/runtime/");
}

/** Whether code is from the runtime or the standard library. */
export function isFromLibrary(at: Position): boolean {
  return isFromRuntime(at) || at.file.startsWith("lib/std/");
}

/** Whether the compiler wrote it. Entries carry the name of the plugin's `.sp`. */
export function isGenerated({ file }: Position): boolean {
  return file === "generated" || file.endsWith(".sp");
}

/** Whether it is one of these functions of a module of the runtime. */
export function isRuntime({ at, name }: Func, module: string, ...names: string[]): boolean {
  return names.includes(name) && at.file === `codegen/runtime/${module}.ts`;
}

/** Whether it makes a template's string, from a format, the room for all but the strings, and the values. */
export function isFormatter({ at, name, prefersInline }: Func): boolean {
  return prefersInline === "in loops" && isGenerated(at) && name.startsWith("format ");
}
