import { constant, when } from "../ir/build.ts";
import type * as ir from "../ir/ir.ts";
import type * as tree from "../tree/tree.ts";
import { mergeArms } from "./arms.ts";
import { lowerExpr } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { enclosed, jump, lowerCatch, lowerFinally } from "./jumps.ts";
import { isBoxed } from "./shapes.ts";

type Of<Kind> = Extract<tree.Stmt, { kind: Kind }>;

/** Variables whose box is made when their block is entered, because a closure needs it before they have a value. */
const boxedAhead = new WeakSet<tree.Variable>();

function lowerBody(frame: Frame, statements: tree.Stmt[]): ir.Stmt[] {
  return frame.collect(() => lowerStatements(frame, statements));
}

function lowerLabelled(frame: Frame, kind: "loop" | "block", source: ir.Label, statements: tree.Stmt[]): void {
  const label = { ...source };
  frame.emit({
    kind,
    label,
    body: enclosed(frame, { kind: "target", source, label }, () => lowerStatements(frame, statements)),
    at: frame.at,
  });
}

function lowerBlock(frame: Frame, { label, variables = [], body }: Of<"block">): void {
  for (const variable of variables.filter(({ isCapturedEarly }) => isCapturedEarly)) {
    boxedAhead.add(variable);
    frame.newBox(variable, constant(0));
  }
  if (label) lowerLabelled(frame, "block", label, body);
  else lowerStatements(frame, body);
}

function lowerSwitch(frame: Frame, statement: Of<"switch">): void {
  const value = lowerExpr(frame, statement.value);
  const numberOf = (match: number | tree.Shape): number =>
    typeof match === "number" ? match : frame.unit.shapes.of(match);
  let cases = statement.cases.map(({ matches, meanings, body }): ir.Case => ({
    values: matches.map(numberOf),
    meanings,
    body: lowerBody(frame, body),
  }));
  if (statement.cases.some(({ matches }) => typeof matches[0] === "object")) {
    cases = mergeArms(cases, frame.func.params);
    if (cases.length === 1 && !statement.isPartial) return frame.emit(...cases[0].body);
  }
  frame.emit({ kind: "switch", value, cases, otherwise: lowerBody(frame, statement.otherwise), at: frame.at });
}

function lowerStatement(frame: Frame, statement: tree.Stmt): void {
  const { at } = frame;
  switch (statement.kind) {
    case "evaluate":
      return void lowerExpr(frame, statement.value);
    case "initialize": {
      const { variable } = statement;
      const value = lowerExpr(frame, statement.value);
      return isBoxed(variable) && !boxedAhead.has(variable)
        ? frame.newBox(variable, value)
        : frame.write(variable, value);
    }
    case "if":
      return frame.emit(
        when(
          lowerExpr(frame, statement.test),
          lowerBody(frame, statement.then),
          lowerBody(frame, statement.otherwise),
          at,
        ),
      );
    case "switch":
      return lowerSwitch(frame, statement);
    case "loop":
      return lowerLabelled(frame, "loop", statement.label, statement.body);
    case "block":
      return lowerBlock(frame, statement);
    case "renew":
      return statement.variables.filter(isBoxed).forEach((variable) => frame.newBox(variable, frame.read(variable)));
    case "break":
      return jump(frame, { kind: "break", target: statement.label });
    case "return":
      return jump(frame, { kind: "return", value: lowerExpr(frame, statement.value) });
    case "throw":
      return frame.emit({ kind: "throw", value: lowerExpr(frame, statement.value), at });
    case "catch":
      return lowerCatch(
        frame,
        frame.variable(statement.error),
        () => lowerStatements(frame, statement.body),
        () => lowerStatements(frame, statement.handler),
      );
    case "finally":
      return lowerFinally(
        frame,
        () => lowerStatements(frame, statement.body),
        () => lowerStatements(frame, statement.cleanup),
      );
    case "keep":
      return frame.emit({ kind: "keep", value: lowerExpr(frame, statement.value), at });
    case "suspend":
      return frame.emit({ kind: "suspend", value: frame.read(frame.source.promise!), at });
  }
}

export function lowerStatements(frame: Frame, statements: tree.Stmt[]): void {
  for (let index = 0; index < statements.length; index++) {
    const outer = frame.moveTo(statements[index].at);
    lowerStatement(frame, statements[index]);
    frame.at = outer;
  }
}
