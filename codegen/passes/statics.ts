import { constant } from "../ir/build.ts";
import type { Expr, Func, Static } from "../ir/ir.ts";
import { staticCells, type Memory } from "../ir/memory.ts";
import { mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { surveyOf } from "../ir/survey.ts";
import { polish } from "./simplify.ts";

/** Gives each static object its address, from `start` on, and polishes the code. They end the heap's array. */
export function placeStatics(functions: Func[], start: number, memory: Memory): void {
  const addresses = new Map<Static, number>();
  let end = start;
  const place = (part: Expr): Expr => {
    if (part.kind !== "static") return part;
    if (!addresses.has(part.content)) {
      addresses.set(part.content, end);
      memory.statics.set(end, part.content);
      end += staticCells(part.content);
    }
    const value = addresses.get(part.content)!;
    return constant(value, "tagged", { kind: "static", value, name: String(part.content) });
  };
  const placeInHead = (head: Expr): Expr => rewriteExpr(head, place);
  for (const func of functions) {
    if (surveyOf(func).hasStatic) func.body = rewrite(func.body, (statement) => mapHeads(statement, placeInHead));
    polish(func);
  }
  memory.heap.storage!.size = end;
  memory.text.storage!.size = end * 4;
}
