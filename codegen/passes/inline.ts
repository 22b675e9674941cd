import { assign, evaluate, leave, read, when } from "../ir/build.ts";
import type { Argument, Expr, Func, Label, Stmt, Variable } from "../ir/ir.ts";
import { isFormatter, isFromLibrary } from "../ir/origins.ts";
import { flatMapBody, mapBodies, mapHeads, rewrite, rewriteExpr } from "../ir/rewrite.ts";
import { Survey, surveyOf } from "../ir/survey.ts";
import { hasLoop, headsOf, isCall, isPlainLocal, someExpr, someStatement } from "../ir/walk.ts";
import { calleesOf, callsIn } from "./call-graph.ts";
import { removeSettledChecks } from "./known-tags.ts";
import { Searches } from "./searches.ts";
import { simplify } from "./simplify.ts";

const smallSize = 16;
const smallUserSize = 14;
const singleUseSize = 60;
const tightLoopSize = 120;
/** Every plugin carries the libraries' loops, and few of those are hot. */
const sizeInLibraryLoops = 45;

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
    if ((thing as Variable).isGlobal) return thing;
    let made = copies.get(thing);
    if (!made) copies.set(thing, (made = { ...thing }));
    return made as T;
  };
  const renameArgument = (part: Argument): Argument =>
    part.kind === "variable"
      ? { ...part, variable: copy(part.variable) }
      : part.kind === "slice"
        ? { ...part, array: copy(part.array) }
        : part;
  const rename = (part: Expr): Expr => {
    const { kind } = part;
    if (kind === "variable") return part.variable.isGlobal ? part : read(copy(part.variable));
    if (kind === "element") return part.array.isGlobal ? part : { kind, array: copy(part.array), index: part.index };
    return kind === "native" ? { kind, native: part.native, args: part.args.map(renameArgument) } : part;
  };
  const label = { name: callee.name };
  const renameHead = (head: Expr): Expr => rewriteExpr(head, rename);
  const cloneOne = (original: Stmt): Stmt | Stmt[] => {
    if (original.kind === "assign") return assign(copy(original.variable), renameHead(original.value), at);
    if (original.kind === "if")
      return when(renameHead(original.test), clone(original.then), clone(original.otherwise), at);
    const statement = mapBodies(mapHeads(original, renameHead), clone);
    switch (statement.kind) {
      case "store":
        return { kind: "store", array: copy(statement.array), index: statement.index, value: statement.value, at };
      case "evaluate":
        return evaluate(statement.value, at);
      case "break":
        return leave(copy(statement.label), at);
      case "loop":
      case "block":
        return { kind: statement.kind, label: copy(statement.label), body: statement.body, at };
      case "return":
        return site.kind === "assign" && statement.value
          ? [assign(site.variable, statement.value, at), leave(label, at)]
          : leave(label, at);
      default:
        return { ...statement, at };
    }
  };
  const clone = (statements: Stmt[]): Stmt[] => flatMapBody(statements, cloneOne);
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
    const isTight =
      statement.kind === "loop" && !hasLoop(statement.body) && new Survey(statement.body).size <= tightLoopSize;
    return isTight ? { ...statement, body: expandCalls(statement.body, chosen) } : statement;
  });
}

function callsAny(func: Func, chosen: ReadonlySet<Func>): boolean {
  return calleesOf(func).some((callee) => chosen.has(callee));
}

/** Returns whether the function has a loop, and a call of one of the chosen. */
export function inlineInLoops(func: Func, chosen: ReadonlySet<Func>): boolean {
  if (!surveyOf(func).hasLoop || !callsAny(func, chosen)) return false;
  func.body = expandInTightLoops(func.body, chosen);
  simplify(func);
  return true;
}

/** Inlines and simplifies. `functions` has each after those it calls; `kept` are called by later passes. */
export function inlineAll(functions: Func[], kept: Func[]): void {
  const calls = new Map<Func, number>();
  for (const func of functions)
    for (const call of callsIn(func)) if (call.kind === "call") calls.set(call.func, (calls.get(call.func) ?? 0) + 1);
  const searches = new Searches();
  const everywhere = new Set<Func>();
  const inLoops = new Set<Func>();
  const inLibraryLoops = new Set<Func>();
  for (const func of functions) {
    if (callsAny(func, everywhere)) func.body = expandCalls(func.body, everywhere);
    let size = simplify(func);
    while (removeSettledChecks(func)) size = simplify(func);
    if (searches.share(func)) size = simplify(func);
    if (inlineInLoops(func, isFromLibrary(func.at) ? inLibraryLoops : inLoops)) size = surveyOf(func).size;
    // A template stays a call until it is known where its text goes.
    if (func.entry || func.coroutine || kept.includes(func) || isFormatter(func)) continue;
    const limit = func.prefersInline ? Infinity : calls.get(func) === 1 ? singleUseSize : smallSize;
    if (func.prefersInline === "in loops") {
      inLoops.add(func);
      if (size <= sizeInLibraryLoops) inLibraryLoops.add(func);
    } else if (func.mayInline ? size <= limit : size <= smallUserSize && cannotFail(func)) everywhere.add(func);
  }
}
