// Things that the IR cannot say and the back ends do differently. Each looks like a native, and is none.
import { primitiveTag, type Native, type Parameter } from "./signature.ts";

function pseudoNative(name: string, params: Record<string, Parameter["form"]>): Native {
  const tag = primitiveTag("int");
  return {
    name,
    params: Object.entries(params).map(([name, form]) => ({ name, form, tag, isConst: true, isOptional: false })),
    result: tag,
    style: "function",
    isLeaf: true,
    isOptional: false,
    include: "sourcemod",
  };
}

/** The number by which SourceMod knows a function. */
export const functionCell = pseudoNative("ts__functionCell", { callback: "callback" });

/** A cell of an array of arrays that SourceMod passes to a callback. */
export const tableCell = pseudoNative("ts__tableCell", { table: "table", row: "cell", column: "cell" });

/** The name of one that `codegen/runtime/natives.ts` declares. Only the bytecode has it. */
export const frameAddress = "ts__frameAddress";

/** Each of these two is one instruction, whose count must be a constant. */
export const clearBlock = pseudoNative("ts__clearBlock", { cells: "array", count: "cell" });
export const copyBlock = pseudoNative("ts__copyBlock", { to: "array", from: "array", count: "cell" });
