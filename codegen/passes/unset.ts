import { remember } from "../../lib/support/remember.ts";
import { constant } from "../ir/build.ts";
import type { Expr, Func, Variable } from "../ir/ir.ts";
import { mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { globalsIn } from "../ir/survey.ts";
import { someStatement } from "../ir/walk.ts";
import { simplify } from "./simplify.ts";

/** The runtime's may be set by code that later passes add. */
function startsUndefined({ isGlobal, type, initial, storage, isPublic, file }: Variable): boolean {
  if (!isGlobal || type !== "tagged" || initial || storage || isPublic) return false;
  return file !== undefined && !file.startsWith("codegen/runtime/");
}

function sets({ body }: Func, variable: Variable): boolean {
  return someStatement(
    body,
    (each) =>
      each.kind === "assign" &&
      each.variable === variable &&
      !(each.value.kind === "constant" && each.value.value === 0),
  );
}

/** Folds the globals that stay `undefined`, as a library's hook does in a plugin that has no use for it. */
export function foldUnsetGlobals(functions: Func[]): void {
  const readers = new Map<Variable, Func[]>();
  const set = new Set<Variable>();
  for (const func of functions) {
    for (const { variable, reads, writes } of globalsIn(func)) {
      if (!startsUndefined(variable) || set.has(variable)) continue;
      if (writes > 0 && sets(func, variable)) set.add(variable);
      else if (reads > 0) remember(readers, variable, () => []).push(func);
    }
  }
  for (const variable of set) readers.delete(variable);
  const fold = (part: Expr): Expr =>
    part.kind === "variable" && readers.has(part.variable) ? constant(0, "tagged") : part;
  for (const func of new Set([...readers.values()].flat())) {
    func.body = rewrite(func.body, (statement) => mapHeads(statement, (head) => rewriteExpr(head, fold)));
    simplify(func);
  }
}
