import { calculate } from "../ir/arithmetic.ts";
import { constant, splitOffset } from "../ir/build.ts";
import type { Expr, Stmt, Variable } from "../ir/ir.ts";
import { mapBodies, mapHeads, mapList, rewriteExpr, unlessSame } from "../ir/rewrite.ts";
import { isPlainLocal, isRead, leadingExit, someStatement } from "../ir/walk.ts";

type Range = [least: number, most: number];

const largest = 2 ** 31 - 1;
/** SourceMod keeps it far below the largest integer. */
const isMaxClients = (expr: Expr): boolean =>
  expr.kind === "variable" && expr.variable.name === "MaxClients" && expr.variable.isPublic === true;
const assigns = (body: Stmt[], variable: Variable): boolean =>
  someStatement(body, (inner) => inner.kind === "assign" && inner.variable === variable);

/** The last value of `i` that gets past a loop's exit test. Where `i <= n` could hold for every `i`, it wraps. */
function lastValue({ operator, right }: Extract<Expr, { kind: "binary" }>): number | undefined {
  const bound = right.kind === "constant" ? right.value : largest;
  if (operator === ">=") return bound - 1;
  return operator === ">" && (bound < largest || isMaxClients(right)) ? bound : undefined;
}

/** The counter of `for (i = a; i < n; i++)` and its range in the body, given the statement before the loop. */
function counterOf(before: Stmt | undefined, loop: Stmt): [Variable, Range] | undefined {
  if (loop.kind !== "loop" || before?.kind !== "assign" || before.value.kind !== "constant") return undefined;
  const { variable } = before;
  const test = leadingExit(loop.label, loop.body)?.test;
  if (!isPlainLocal(variable) || test?.kind !== "binary" || test.isFloat || !isRead(test.left, variable))
    return undefined;
  const step = loop.body.at(-1);
  if (step?.kind !== "assign" || step.variable !== variable) return undefined;
  const [base, stride] = splitOffset(step.value);
  if (!isRead(base, variable) || stride !== 1 || assigns(loop.body.slice(0, -1), variable)) return undefined;
  const most = lastValue(test);
  return most === undefined ? undefined : [variable, [before.value.value, most]];
}

/** Decides comparisons of loop counters and masked values with constants, which removes most checks of an index. */
export function applyRanges(body: Stmt[], outer: ReadonlyMap<Variable, Range> = new Map()): Stmt[] {
  let ranges = outer;
  const decide = (part: Expr): Expr => {
    if (part.kind !== "binary" || part.isFloat || part.left.kind !== "variable" || part.right.kind !== "constant")
      return part;
    const { operator, right } = part;
    const [low, high] =
      (["<", "<=", ">", ">="].includes(operator) &&
        ranges.get(part.left.variable)?.map((end) => calculate(operator, false, end, right.value))) ||
      [];
    return low !== undefined && low === high ? constant(low, "bool") : part;
  };
  return mapList(body, (original, index) => {
    const statement = ranges.size === 0 ? original : mapHeads(original, (head) => rewriteExpr(head, decide));
    if (statement.kind === "assign") {
      const { variable, value } = statement;
      const mask =
        value.kind === "binary" && value.operator === "&" && value.right.kind === "constant" ? value.right.value : -1;
      if (mask >= 0 && isPlainLocal(variable) && !assigns(body.slice(index + 1), variable))
        ranges = new Map([...ranges, [variable, [0, mask]]]);
    }
    const counter = counterOf(body[index - 1], statement);
    if (!counter || statement.kind !== "loop") return mapBodies(statement, (inner) => applyRanges(inner, ranges));
    const [exit, ...rest] = statement.body;
    const decided = [exit, ...applyRanges(rest, new Map([...ranges, counter]))];
    return mapBodies(statement, (inner) => unlessSame(inner, decided));
  });
}
