import { assign, call, constant, evaluate, leave, read, temporary, when } from "../ir/build.ts";
import type { Func, Label, Position, Stmt } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { flatMapBody, mapBodies } from "../ir/rewrite.ts";
import { completes } from "../ir/walk.ts";
import { callOf } from "./call-graph.ts";
import type { ExceptionFlow, Try } from "./exceptions.ts";

// An exception leaves a function by setting a flag and returning. The tests of that flag are placed after inlining,
// so that an inlined check pays for one only on the path where it fails.

/** Turns `try` and `throw` into blocks and jumps, in code that belongs to the function. */
export type Router = (func: Func, body: Stmt[]) => Stmt[];

export function routerFor(flow: ExceptionFlow, { support }: Lowered): Router {
  const { isThrowing } = support;
  const setFlag = (value: number, at: Position): Stmt => assign(isThrowing, constant(value, "bool"), at);

  return (func, whole) => {
    const onward = (handler: Label | undefined, at: Position): Stmt =>
      handler
        ? leave(handler, at)
        : { kind: "return", value: func.result === "void" ? undefined : constant(0, func.result), at };

    const routeTry = (statement: Try, outer: Label | undefined, isCovered: boolean): Stmt[] => {
      const { at } = statement;
      const [label, done] = [{ name: "catch" }, { name: "try" }];
      const body = visit(statement.body, label, isCovered || statement.role !== "report");
      if (!flow.isHandlerReached(statement)) return body;
      const attempt: Stmt = { kind: "block", label, body: completes(body) ? [...body, leave(done, at)] : body, at };
      const arrive = [
        setFlag(0, at),
        ...(flow.catchesFaults(statement) ? [evaluate(call(support.catchFault), at)] : []),
      ];
      return [
        { kind: "block", label: done, body: [attempt, ...arrive, ...visit(statement.handler, outer, isCovered)], at },
      ];
    };

    const visit = (statements: Stmt[], handler: Label | undefined, isCovered: boolean): Stmt[] =>
      flatMapBody(statements, (statement) => {
        const { at } = statement;
        if (statement.kind === "try") return routeTry(statement, handler, isCovered);
        if (statement.kind === "throw")
          return [
            assign(support.thrown, statement.value, at),
            ...(handler ? [] : [setFlag(1, at)]),
            onward(handler, at),
          ];
        const value = callOf(statement);
        if (!value) return mapBodies(statement, (inner) => visit(inner, handler, isCovered));
        if (value.kind !== "call" || !flow.needsTest(value.func, isCovered)) return statement;
        if (statement.kind === "evaluate" && flow.alwaysFails(value.func)) return [statement, onward(handler, at)];
        const test = when(read(isThrowing), [onward(handler, at)], [], at);
        if (statement.kind !== "assign" || !handler) return [statement, test];
        // The handler must find the variable as it was.
        const result = temporary(statement.variable.type);
        return [assign(result, value, at), test, assign(statement.variable, read(result), at)];
      });

    return visit(whole, undefined, flow.isCovered(func));
  };
}
