import type { Func, Stmt } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { rewrite } from "../ir/rewrite.ts";
import { sketchOf, surveyOf } from "../ir/survey.ts";
import { bodiesOf, eachStatement, someStatement } from "../ir/walk.ts";
import { calleesOf, callOf } from "./call-graph.ts";
import { tidy } from "./tidy.ts";

export type Try = Extract<Stmt, { kind: "try" }>;

const THROW = 1;
const FAULT = 2;

export const isHandler = (statement: Stmt): statement is Try => statement.kind === "try" && statement.role !== "report";

export const hasHandler = (func: Func): boolean => surveyOf(func).hasTry && someStatement(func.body, isHandler);

/** Which errors can come out of which code. `codegen/runtime/handlers.ts` names the kinds. */
export class ExceptionFlow {
  private readonly leaving = new Map<Func, number>();
  /** The functions that can run under a handler. In any other, a fault is an abort and needs no test. */
  private readonly covered = new Set<Func>();
  private readonly alwaysFailing = new Set<Func>();

  /** `functions` has each after those it calls, but for cycles. */
  constructor(functions: Func[], { support, linked }: Lowered) {
    const given = new Map([
      [support.raise, FAULT],
      [linked.rescue, THROW],
    ]);
    for (const [func, errors] of given) this.leaving.set(func, errors);
    const callers = new Map<Func, Func[]>(functions.map((func) => [func, []]));
    for (const func of functions) for (const callee of calleesOf(func)) callers.get(callee)!.push(func);
    const waiting = new Set(functions);
    for (const func of waiting) {
      waiting.delete(func);
      const errors = given.get(func) ?? this.errorsLeaving(func);
      if (errors === (this.leaving.get(func) ?? 0)) continue;
      this.leaving.set(func, errors);
      for (const caller of callers.get(func)!) waiting.add(caller);
    }

    this.alwaysFailing.add(support.raise);
    for (const func of functions) if (!func.coroutine && this.leadsToFault(func.body)) this.alwaysFailing.add(func);

    const cover = (statement: Stmt): void => {
      const call = callOf(statement);
      if (call?.kind === "call") this.covered.add(call.func);
    };
    for (const { body } of functions.filter(hasHandler))
      eachStatement(body, (statement) => isHandler(statement) && eachStatement(statement.body, cover));
    for (const func of this.covered) for (const callee of calleesOf(func)) this.covered.add(callee);
  }

  isCovered(func: Func): boolean {
    return this.covered.has(func);
  }

  /** Whether the callee can return with an exception on its way. */
  needsTest(callee: Func, isCovered: boolean): boolean {
    return ((this.leaving.get(callee) ?? 0) & (isCovered ? THROW | FAULT : THROW)) !== 0;
  }

  /** Whether an exception can start, pass or end in it. */
  meetsExceptions(func: Func): boolean {
    const { hasTry, hasThrow, callees } = surveyOf(func);
    const isCovered = this.isCovered(func);
    return hasTry || hasThrow || callees.some((callee) => this.needsTest(callee, isCovered));
  }

  alwaysFails(callee: Func): boolean {
    return this.alwaysFailing.has(callee);
  }

  catchesFaults({ role, body }: Try): boolean {
    return role !== "report" && (this.errorsOf(body) & FAULT) !== 0;
  }

  /** Whether its own function can get to the handler. */
  isHandlerReached({ role, body }: Try): boolean {
    return role === "resume" || (this.errorsOf(body) & (role === "report" ? THROW : THROW | FAULT)) !== 0;
  }

  /** Any call can overflow the stack, and any loop can time out. */
  needsRescue({ role, body }: Try): boolean {
    const canAbort = (statement: Stmt): boolean => statement.kind === "loop" || callOf(statement) !== undefined;
    return role === "detach" && someStatement(body, canAbort);
  }

  private leadsToFault(body: Stmt[]): boolean {
    for (const statement of body) {
      const call = callOf(statement);
      if (call?.kind === "call" && this.alwaysFailing.has(call.func)) return true;
      if (statement.kind !== "assign" && statement.kind !== "evaluate") return false;
    }
    return false;
  }

  private errorsLeaving(func: Func): number {
    const { hasTry, hasThrow, callees } = surveyOf(func);
    if (hasTry) return this.errorsOf(func.body);
    return callees.reduce((errors, callee) => errors | (this.leaving.get(callee) ?? 0), hasThrow ? THROW : 0);
  }

  private errorsOf(body: Stmt[]): number {
    let errors = 0;
    for (const statement of body) {
      const call = callOf(statement);
      if (call?.kind === "call") errors |= this.leaving.get(call.func) ?? 0;
      else if (statement.kind === "throw") errors |= THROW;
      else if (statement.kind !== "try") for (const inner of bodiesOf(statement)) errors |= this.errorsOf(inner);
      else if (this.isHandlerReached(statement)) errors |= this.errorsOf(statement.handler);
    }
    return errors;
  }
}

/** Removes each handler that nothing can lead to, so that what only it uses is not linked. */
export function removeIdleHandlers(functions: Func[], program: Lowered): void {
  const trying: Func[] = [];
  for (const func of functions) {
    func.body = tidy(func.body);
    if (sketchOf(func).hasTry) trying.push(func);
  }
  if (trying.length === 0) return;
  const flow = new ExceptionFlow(functions, program);
  for (const func of trying) {
    func.body = rewrite(func.body, (statement) =>
      statement.kind !== "try" || flow.isHandlerReached(statement) || flow.needsRescue(statement)
        ? statement
        : statement.body,
    );
  }
}
