// Where a string's address can go.
import { remember } from "../../lib/support/remember.ts";
import { isComparison } from "../ir/arithmetic.ts";
import type { Expr, Func, Stmt, Variable } from "../ir/ir.ts";
import { eachStatement, isPlainLocal } from "../ir/walk.ts";
import { callOf, isWrittenLater } from "./call-graph.ts";

/** These go on reading a text after they have returned. `elaborate/interop/kept-texts.ts` sees to the others. */
const keepsAddress = /^Call_Push|AddressOf/;

/** What a function does with the value of one local, by itself. */
interface Uses {
  escapes: boolean;
  isReturned: boolean;
  isWritten: boolean;
  copies: Variable[];
  calls: { func: Func; index: number; result?: Variable }[];
}

/** What becomes of a value in a function and in all that it is passed to. */
export interface Course {
  func: Func;
  /** It may be kept beyond the call. Nothing else is then worked out. */
  escapes: boolean;
  isReturned: boolean;
  /** Its hash may be stored in it. */
  isWritten: boolean;
  /** The locals that may hold it, or an address inside it. */
  holders: Set<Variable>;
  /** Its courses in the functions that are called with it. */
  onward: Course[];
}

/** The variables whose bits can get into a value. What is loaded through one does not count. */
export function eachSource(expr: Expr, visit: (variable: Variable) => void): void {
  if (expr.kind === "variable") visit(expr.variable);
  else if (expr.kind === "unary" && expr.operator !== "!") eachSource(expr.operand, visit);
  else if (expr.kind === "conditional") for (const arm of [expr.then, expr.otherwise]) eachSource(arm, visit);
  else if (expr.kind === "binary" && !isComparison(expr.operator))
    for (const operand of [expr.left, expr.right]) eachSource(operand, visit);
}

function usesIn({ body }: Func): Map<Variable, Uses> {
  const all = new Map<Variable, Uses>();
  const unused = (): Uses => ({ escapes: false, isReturned: false, isWritten: false, copies: [], calls: [] });
  const note = (expr: Expr, change: (uses: Uses) => unknown): void =>
    eachSource(expr, (variable) => change(remember(all, variable, unused)));
  const escape = (expr: Expr): void => note(expr, (uses) => (uses.escapes = true));
  eachStatement(body, (statement: Stmt) => {
    const call = callOf(statement);
    const result = statement.kind === "assign" ? statement.variable : undefined;
    if (call?.kind === "call")
      call.args.forEach((part, index) => note(part, ({ calls }) => calls.push({ func: call.func, index, result })));
    else if (call) {
      for (const part of call.args) {
        if (part.kind === "value") escape(part.value);
        else if (part.kind === "slice" && keepsAddress.test(call.native.name)) escape(part.index);
      }
    } else if (statement.kind === "assign") note(statement.value, ({ copies }) => copies.push(statement.variable));
    else if (statement.kind === "return" && statement.value) note(statement.value, (uses) => (uses.isReturned = true));
    else if (statement.kind === "throw" || statement.kind === "suspend") escape(statement.value);
    else if (statement.kind === "store") {
      escape(statement.value);
      note(statement.index, (uses) => (uses.isWritten = true));
    }
  });
  return all;
}

export class Escapes {
  private readonly uses = new Map<Func, Map<Variable, Uses>>();
  private readonly ofParams = new Map<Variable, Course>();

  /** The course of a string that this local of the function is given. */
  courseOf(func: Func, start: Variable): Course {
    const course = emptyCourse(func);
    const lost = { ...course, escapes: true };
    for (const holder of course.holders.add(start)) {
      const uses = remember(this.uses, func, usesIn).get(holder);
      if (!isPlainLocal(holder) || uses?.escapes) return lost;
      if (!uses) continue;
      course.isReturned ||= uses.isReturned;
      course.isWritten ||= uses.isWritten;
      for (const copy of uses.copies) course.holders.add(copy);
      for (const { func: callee, index, result } of uses.calls) {
        // A method's `this` is no string.
        if (index === 0 && callee.receivers) continue;
        const inner = this.courseOfParam(callee, callee.params[index]);
        if (inner.escapes) return lost;
        course.onward.push(inner);
        course.isWritten ||= inner.isWritten;
        if (inner.isReturned && result) course.holders.add(result);
      }
    }
    return course;
  }

  private courseOfParam(func: Func, param: Variable): Course {
    if (!this.ofParams.has(param)) {
      // This also answers for a function that calls itself.
      this.ofParams.set(param, { ...emptyCourse(func), escapes: true });
      if (!func.coroutine && !isWrittenLater(func)) this.ofParams.set(param, this.courseOf(func, param));
    }
    return this.ofParams.get(param)!;
  }
}

function emptyCourse(func: Func): Course {
  return { func, escapes: false, isReturned: false, isWritten: false, holders: new Set(), onward: [] };
}
