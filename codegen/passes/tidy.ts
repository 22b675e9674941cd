import { leave, negate, when } from "../ir/build.ts";
import type { Label, Stmt } from "../ir/ir.ts";
import { mapBodies, unlessSame } from "../ir/rewrite.ts";
import { completes, isCall, someExpr } from "../ir/walk.ts";

type Of<Kind> = Extract<Stmt, { kind: Kind }>;
type Labelled = Of<"loop" | "block">;

/** Stands among the exits where running off the end returns from a function with no result. */
const functionEnd: Label = { name: "end" };
const longestElse = 8;
const noExits: Label[] = [];

function withBody(statement: Labelled, kind: Labelled["kind"], body: Stmt[]): Stmt {
  return kind === statement.kind && body === statement.body
    ? statement
    : { kind, label: statement.label, body, at: statement.at };
}

/** Removes unreachable code, and jumps to where control would go anyway, and then the blocks that nothing leaves. */
export function tidy(body: Stmt[]): Stmt[] {
  const used = new Set<Label>();
  const redirected = new Map<Label, Label>();

  const isExit = (statement: Stmt | undefined, exits: Label[]): boolean =>
    statement?.kind === "break"
      ? exits.includes(statement.label)
      : statement?.kind === "return" && !statement.value && exits.includes(functionEnd);

  const tidyIf = (statement: Of<"if">, exits: Label[], result: Stmt[]): void => {
    const then = visit(statement.then, exits);
    const otherwise = visit(statement.otherwise, exits);
    const { test, at } = statement;
    if (then.length === 0 && otherwise.length > 0) result.push(when(negate(test), otherwise, [], at));
    else if (then.length > 0 || someExpr(test, isCall))
      result.push(
        then === statement.then && otherwise === statement.otherwise ? statement : when(test, then, otherwise, at),
      );
  };

  const tidyLoop = (statement: Labelled, exits: Label[]): Stmt => {
    const fresh = exits.filter((label) => !redirected.has(label));
    for (const label of fresh) redirected.set(label, statement.label);
    const inner = visit(statement.body, noExits);
    for (const label of fresh) redirected.delete(label);
    // A body that never reaches its end runs once.
    return withBody(statement, completes(inner) ? "loop" : "block", inner);
  };

  const tidyOther = (statement: Stmt, exits: Label[]): Stmt => mapBodies(statement, (inner) => visit(inner, exits));

  const tidyOne = (statement: Stmt, exits: Label[], result: Stmt[]): void => {
    const { kind } = statement;
    if (kind === "if") tidyIf(statement, exits, result);
    else if (kind === "loop") result.push(tidyLoop(statement, exits));
    else if (kind === "block") {
      const inner = visit(statement.body, [statement.label, ...exits]);
      if (used.has(statement.label)) result.push(withBody(statement, kind, inner));
      else for (const part of inner) result.push(part);
    } else if (kind === "break") {
      const label = redirected.get(statement.label) ?? statement.label;
      used.add(label);
      result.push(label === statement.label ? statement : leave(label, statement.at));
    } else result.push(kind === "switch" || kind === "try" ? tidyOther(statement, exits) : statement);
  };

  const endsInExit = (arm: Stmt[], exits: Label[]): boolean => {
    const last = arm.at(-1);
    return last?.kind === "break" && exits.includes(last.label);
  };

  /** `exits` are the labels that running off the end of these statements amounts to leaving. */
  const visit = (statements: Stmt[], exits: Label[]): Stmt[] => {
    if (statements.length === 0) return statements;
    const result: Stmt[] = [];
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index];
      const left = statements.length - index - 1;
      if (statement.kind === "if" && left > 0 && left <= longestElse) {
        const { test, then, otherwise, at } = statement;
        const thenLeaves = endsInExit(then, exits);
        if (thenLeaves || endsInExit(otherwise, exits)) {
          const rest = (thenLeaves ? otherwise : then).concat(statements.slice(index + 1));
          tidyIf(
            { kind: "if", test, then: thenLeaves ? then : rest, otherwise: thenLeaves ? rest : otherwise, at },
            exits,
            result,
          );
          break;
        }
      }
      if (isExit(statement, exits)) break;
      const isLast = left === 0 || isExit(statements[index + 1], exits);
      tidyOne(statement, isLast ? exits : noExits, result);
      if (isLast || !completes(result)) break;
    }
    return unlessSame(statements, result);
  };
  return visit(body, [functionEnd]);
}
