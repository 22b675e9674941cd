import { constant } from "../ir/build.ts";
import type { Expr, Func, Static } from "../ir/ir.ts";
import { staticCells, type Memory } from "../ir/memory.ts";
import { mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { surveyOf } from "../ir/survey.ts";

/** Gives each static object its address, from `start` on. They end the heap's array. */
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
  for (const func of functions.filter((each) => surveyOf(each).hasStatic))
    func.body = rewrite(func.body, (statement) => mapHeads(statement, (head) => rewriteExpr(head, place)));
  memory.heap.storage!.size = end;
  memory.text.storage!.size = end * 4;
}
