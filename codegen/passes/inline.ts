import { remember } from "../../lib/support/remember.ts";
import { assign, leave, read } from "../ir/build.ts";
import type { Argument, Expr, Func, Label, Stmt, Variable } from "../ir/ir.ts";
import {
  hasLoop,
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
import { removeSettledChecks } from "./known-tags.ts";
import { simplify } from "./simplify.ts";
import { sizeOf } from "./usage.ts";

const smallSize = 16;
const smallUserSize = 14;
const singleUseSize = 60;
const tightLoopSize = 120;

/** A function that cannot fail never shows in a stack trace, so nobody misses it. */
function cannotFail({ body }: Func): boolean {
  const isRisky = (part: Expr): boolean =>
    isCall(part) || (part.kind === "binary" && "/%".includes(part.operator) && part.right.kind !== "constant");
  return !someStatement(
    body,
    (statement) =>
      statement.kind === "loop" ||
      statement.kind === "throw" ||
      headsOf(statement).some((head) => someExpr(head, isRisky)),
  );
}

/** The callee's body in the place of `site`, which it also takes its line from. */
function expand(site: Extract<Stmt, { kind: "assign" | "evaluate" }>, callee: Func, args: Expr[]): Stmt[] {
  const { at } = site;
  const copies = new Map<Variable | Label, Variable | Label>();
  const copy = <T extends Variable | Label>(thing: T): T => {
    if ("isGlobal" in thing && thing.isGlobal) return thing;
    return remember(copies, thing, () => ({ ...thing })) as T;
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

/** Expands the calls of the chosen functions. */
function expandCalls(body: Stmt[], chosen: ReadonlySet<Func>): Stmt[] {
  return rewrite(body, (statement) => {
    if (statement.kind !== "evaluate" && (statement.kind !== "assign" || !isPlainLocal(statement.variable)))
      return statement;
    const { value } = statement;
    return value.kind === "call" && chosen.has(value.func) ? expand(statement, value.func, value.args) : statement;
  });
}

/** In a short loop with none inside it, the cost of a call is a large part of each turn. */
function expandInTightLoops(body: Stmt[], chosen: ReadonlySet<Func>): Stmt[] {
  return rewrite(body, (statement) => {
    const isTight = statement.kind === "loop" && !hasLoop(statement.body) && sizeOf(statement.body) <= tightLoopSize;
    return isTight ? { ...statement, body: expandCalls(statement.body, chosen) } : statement;
  });
}

/** Inlines and simplifies. `functions` has each after those it calls; `kept` are called by later passes. */
export function inlineAll(functions: Func[], kept: Func[]): void {
  const calls = new Map<Func, number>();
  for (const call of functions.flatMap(callsIn))
    if (call.kind === "call") calls.set(call.func, (calls.get(call.func) ?? 0) + 1);
  const everywhere = new Set<Func>();
  const inLoops = new Set<Func>();
  for (const func of functions) {
    func.body = expandCalls(func.body, everywhere);
    let size = simplify(func);
    while (removeSettledChecks(func)) size = simplify(func);
    if (callsIn(func).some((call) => call.kind === "call" && inLoops.has(call.func)) && hasLoop(func.body)) {
      func.body = expandInTightLoops(func.body, inLoops);
      size = simplify(func);
    }
    if (func.entry || func.coroutine || kept.includes(func)) continue;
    const limit = func.prefersInline ? Infinity : calls.get(func) === 1 ? singleUseSize : smallSize;
    if (func.prefersInline === "in loops") inLoops.add(func);
    else if (func.mayInline ? size <= limit : size <= smallUserSize && cannotFail(func)) everywhere.add(func);
  }
}
