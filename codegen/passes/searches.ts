// `has` and then `get`, or `get` and then `set`, of one key in a plain table need one search between them.
import { assign, read } from "../ir/build.ts";
import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { flatMapBody, mapBodies } from "../ir/rewrite.ts";
import type { Call } from "../ir/survey.ts";
import { isPlainLocal, isRead, isUnshared } from "../ir/walk.ts";
import { callOf, callsIn, isWrittenLater } from "./call-graph.ts";

interface Search {
  func: Func;
  args: Expr[];
  place: Variable;
}

const isOfTable = ({ at }: Func): boolean => at.file === "codegen/runtime/plain-table.ts";
const isSearch = (call: Call): boolean =>
  call.kind === "call" && call.func.name.startsWith("placeOf") && isOfTable(call.func);

function isSame(a: Expr, b: Expr): boolean {
  if (a.kind === "variable") return isUnshared(a.variable) && isRead(b, a.variable);
  if (a.kind === "static") return b.kind === "static" && a.content === b.content;
  return a.kind === "constant" && b.kind === "constant" && a.value === b.value;
}

export class Searches {
  private readonly intruders = new Map<Func, boolean>();

  /** Returns whether any search was dropped. */
  share(func: Func): boolean {
    if (callsIn(func).filter(isSearch).length < 2) return false;
    // A table remembers where its last search ended, so only the last one holds.
    let last: Search | undefined;
    const step = (statement: Stmt): Stmt | Stmt[] => {
      const { at, kind } = statement;
      const call = callOf(statement);
      const target = kind === "assign" ? statement.variable : undefined;
      const known = last;
      if (kind === "loop" || kind === "try" || kind === "suspend" || (call && this.intrudes(call))) last = undefined;
      const isChanged = target && last && (last.place === target || last.args.some((part) => isRead(part, target)));
      if (isChanged) last = undefined;
      if (call?.kind !== "call" || !target || !isSearch(call)) return mapBodies(statement, visit);
      if (!isPlainLocal(target) || call.args.some((part) => isRead(part, target))) return statement;
      if (known?.func !== call.func || !known.args.every((part, index) => isSame(part, call.args[index]))) {
        last = { func: call.func, args: call.args, place: target };
        return statement;
      }
      last = known;
      return [{ kind: "keep", value: call.args[0], at }, assign(target, read(known.place), at)];
    };
    // What a branch learns ends with it, and what it spoils stays spoilt.
    const visit = (body: Stmt[]): Stmt[] => {
      const before = last;
      const result = flatMapBody(body, step);
      if (last !== before) last = undefined;
      return result;
    };
    const { body } = func;
    func.body = visit(body);
    return func.body !== body;
  }

  /** Whether a call may search or change any plain table. */
  private intrudes(call: Call): boolean {
    if (call.kind === "native") return !call.native.isLeaf;
    const { func } = call;
    if (!this.intruders.has(func)) {
      this.intruders.set(func, true);
      this.intruders.set(
        func,
        isOfTable(func) || isWrittenLater(func) || callsIn(func).some((each) => this.intrudes(each)),
      );
    }
    return this.intruders.get(func)!;
  }
}
