import type { Position } from "./ir.ts";

/** Whether code is from the runtime or the standard library. */
export function isFromLibrary({ file }: Position): boolean {
  return file.startsWith("codegen/runtime/") || file.startsWith("lib/std/");
}

/** Whether the compiler wrote it. Entries carry the name of the plugin's `.sp`. */
export function isGenerated({ file }: Position): boolean {
  return file === "generated" || file.endsWith(".sp");
}
