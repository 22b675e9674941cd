import { assign, leave, read } from "../ir/build.ts";
import type { Argument, Expr, Func, Label, Stmt, Variable } from "../ir/ir.ts";
import {
  headsOf,
  isCall,
  isPlainLocal,
  mapBodies,
  mapHeads,
  rewrite,
  rewriteExpr,
  someExpr,
  someStatement,
} from "../ir/walk.ts";
import { callsIn } from "./call-graph.ts";
import { simplify } from "./simplify.ts";

const smallSize = 16;
const smallUserSize = 14;
const singleUseSize = 60;

/** A function that cannot fail never shows in a stack trace, so nobody misses it. */
function cannotFail({ body }: Func): boolean {
  const isRisky = (part: Expr): boolean =>
    isCall(part) || (part.kind === "binary" && "/%".includes(part.operator) && part.right.kind !== "constant");
  return !someStatement(
    body,
    (statement) => statement.kind === "loop" || headsOf(statement).some((head) => someExpr(head, isRisky)),
  );
}

/** The callee's body in the place of `site`, which it also takes its line from. */
function expand(site: Extract<Stmt, { kind: "assign" | "evaluate" }>, callee: Func, args: Expr[]): Stmt[] {
  const { at } = site;
  const copies = new Map<Variable | Label, Variable | Label>();
  const copy = <T extends Variable | Label>(thing: T): T => {
    if ("isGlobal" in thing && thing.isGlobal) return thing;
    if (!copies.has(thing)) copies.set(thing, { ...thing });
    return copies.get(thing) as T;
  };
  const renameArgument = (part: Argument): Argument =>
    part.kind === "variable"
      ? { ...part, variable: copy(part.variable) }
      : part.kind === "slice"
        ? { ...part, array: copy(part.array) }
        : part;
  const rename = (part: Expr): Expr => {
    if (part.kind === "variable") return read(copy(part.variable));
    if (part.kind === "element") return { ...part, array: copy(part.array) };
    return part.kind === "native" ? { ...part, args: part.args.map(renameArgument) } : part;
  };
  const label = { name: callee.name };
  const clone = (statements: Stmt[]): Stmt[] =>
    statements.flatMap((original): Stmt | Stmt[] => {
      const statement = {
        ...mapBodies(
          mapHeads(original, (head) => rewriteExpr(head, rename)),
          clone,
        ),
        at,
      };
      if (statement.kind === "assign") statement.variable = copy(statement.variable);
      else if (statement.kind === "store") statement.array = copy(statement.array);
      else if ("label" in statement) statement.label = copy(statement.label);
      if (statement.kind !== "return") return statement;
      return site.kind === "assign" && statement.value
        ? [assign(site.variable, statement.value, at), leave(label, at)]
        : leave(label, at);
    });
  return [
    ...callee.params.map((param, index) => assign(copy(param), args[index], at)),
    { kind: "block", label, body: clone(callee.body), at },
  ];
}

/** Inlines and simplifies. `functions` has each after those it calls; `kept` are called by later passes. */
export function inlineAll(functions: Func[], kept: Func[]): void {
  const calls = new Map<Func, number>();
  for (const call of functions.flatMap(callsIn))
    if (call.kind === "call") calls.set(call.func, (calls.get(call.func) ?? 0) + 1);
  const inlinable = new Set<Func>();
  for (const func of functions) {
    func.body = rewrite(func.body, (statement) => {
      if (statement.kind !== "evaluate" && (statement.kind !== "assign" || !isPlainLocal(statement.variable)))
        return statement;
      const { value } = statement;
      return value.kind === "call" && inlinable.has(value.func) ? expand(statement, value.func, value.args) : statement;
    });
    const size = simplify(func);
    if (func.entry || func.coroutine || kept.includes(func)) continue;
    const limit = func.prefersInline ? Infinity : calls.get(func) === 1 ? singleUseSize : smallSize;
    if (func.mayInline ? size <= limit : size <= smallUserSize && cannotFail(func)) inlinable.add(func);
  }
}
