import { remember } from "../../lib/support/remember.ts";
import type { Case, Variable } from "../ir/ir.ts";

const namedThings = new Set(["variable", "array", "func", "native", "label"]);

/** Joins the arms of a dispatcher that do the same, as most do: one field tends to have one offset. */
export function mergeArms(arms: Case[], params: Variable[]): Case[] {
  if (arms.length === 1) return arms;
  const shared = new Map<object, string>();
  const merged = new Map<string, Case>();
  for (const { values, body } of arms) {
    const own = new Map<object, string>();
    const key = JSON.stringify(body, (name, part: unknown) => {
      if (name === "at" || name === "meaning" || name === "meanings") return undefined;
      if (typeof part === "bigint") return [String(part)];
      if (!namedThings.has(name) || typeof part !== "object" || !part) return part;
      const variable = part as Variable;
      const isOwn = name === "label" || (name === "variable" && !variable.isGlobal && !params.includes(variable));
      const names = isOwn ? own : shared;
      return remember(names, part, () => `${isOwn ? variable.type : "shared"}${names.size}`);
    });
    if (merged.has(key)) merged.get(key)!.values.push(...values);
    else merged.set(key, { values, body });
  }
  return [...merged.values()];
}
