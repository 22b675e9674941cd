import { splitOffset } from "../ir/build.ts";
import type { Expr, Stmt, Variable } from "../ir/ir.ts";
import { mapBodies, unlessSame } from "../ir/rewrite.ts";
import { headsOf, isCall, isPlainLocal, someExpr } from "../ir/walk.ts";

const canSeeMemory = (part: Expr): boolean =>
  part.kind === "element" || isCall(part) || (part.kind === "binary" && "/%".includes(part.operator));

/** Drops a store that is overwritten before anything can see it, as a constructor overwrites an object's zeros. */
export function removeOverwritten(body: Stmt[]): Stmt[] {
  const result: Stmt[] = [];
  let later: { array: Variable; object: Variable; cell: number }[] = [];
  for (let index = body.length - 1; index >= 0; index--) {
    const statement = body[index];
    if (later.length === 0 && statement.kind !== "store") {
      result.push(mapBodies(statement, removeOverwritten));
      continue;
    }
    const [base, cell] = statement.kind === "store" ? splitOffset(statement.index) : [];
    const isPlain = !headsOf(statement).some((head) => someExpr(head, canSeeMemory));
    if (statement.kind === "store" && base?.kind === "variable" && isPlainLocal(base.variable) && isPlain) {
      const { array } = statement;
      if (later.some((store) => store.array === array && store.object === base.variable && store.cell === cell))
        continue;
      later.push({ array, object: base.variable, cell: cell! });
    } else if (statement.kind === "assign" && isPlain)
      later = later.filter(({ object }) => object !== statement.variable);
    else later.length = 0;
    result.push(mapBodies(statement, removeOverwritten));
  }
  return unlessSame(body, result.reverse());
}
