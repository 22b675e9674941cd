import type { Func, LinkedFunction, Support } from "./ir.ts";
import type { Memory } from "./memory.ts";

/** A plugin as lowering hands it to the passes. */
export interface Lowered {
  entries: Func[];
  support: Support;
  linked: Record<LinkedFunction, Func>;
  memory: Memory;
}
