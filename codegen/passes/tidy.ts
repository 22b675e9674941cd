import { negate } from "../ir/build.ts";
import type { Label, Stmt } from "../ir/ir.ts";
import { completes, isCall, mapBodies, someExpr } from "../ir/walk.ts";

type Of<Kind> = Extract<Stmt, { kind: Kind }>;

/** Stands among the exits where running off the end returns from a function with no result. */
const functionEnd: Label = { name: "end" };
const longestElse = 8;

/** Removes unreachable code, and jumps to where control would go anyway, and then the blocks that nothing leaves. */
export function tidy(body: Stmt[]): Stmt[] {
  const used = new Set<Label>();
  const redirected = new Map<Label, Label>();

  const isExit = (statement: Stmt | undefined, exits: Label[]): boolean =>
    statement?.kind === "break"
      ? exits.includes(statement.label)
      : statement?.kind === "return" && !statement.value && exits.includes(functionEnd);

  const tidyIf = (statement: Of<"if">, exits: Label[]): Stmt[] => {
    const [then, otherwise] = [visit(statement.then, exits), visit(statement.otherwise, exits)];
    if (then.length > 0) return [{ ...statement, then, otherwise }];
    if (otherwise.length > 0) return [{ ...statement, test: negate(statement.test), then: otherwise, otherwise: [] }];
    return someExpr(statement.test, isCall) ? [{ ...statement, then, otherwise }] : [];
  };

  const tidyLoop = (statement: Of<"loop">, exits: Label[]): Stmt[] => {
    const fresh = exits.filter((label) => !redirected.has(label));
    for (const label of fresh) redirected.set(label, statement.label);
    const inner = visit(statement.body, []);
    for (const label of fresh) redirected.delete(label);
    // A body that never reaches its end runs once.
    return [{ ...statement, kind: completes(inner) ? "loop" : "block", body: inner }];
  };

  const tidyOne = (statement: Stmt, exits: Label[]): Stmt[] => {
    if (isExit(statement, exits)) return [];
    if (statement.kind === "if") return tidyIf(statement, exits);
    if (statement.kind === "loop") return tidyLoop(statement, exits);
    if (statement.kind === "block") {
      const inner = visit(statement.body, [statement.label, ...exits]);
      return used.has(statement.label) ? [{ ...statement, body: inner }] : inner;
    }
    if (statement.kind !== "break") return [mapBodies(statement, (inner) => visit(inner, exits))];
    const label = redirected.get(statement.label) ?? statement.label;
    used.add(label);
    return [{ ...statement, label }];
  };

  /** `exits` are the labels that running off the end of these statements amounts to leaving. */
  const visit = (statements: Stmt[], exits: Label[]): Stmt[] => {
    const result: Stmt[] = [];
    for (const [index, statement] of statements.entries()) {
      const left = statements.length - index - 1;
      if (statement.kind === "if" && left > 0 && left <= longestElse) {
        const side = (["then", "otherwise"] as const).find(
          (arm) => statement[arm].at(-1)?.kind === "break" && isExit(statement[arm].at(-1), exits),
        );
        const other = side === "then" ? "otherwise" : "then";
        if (side)
          return [
            ...result,
            ...tidyIf({ ...statement, [other]: [...statement[other], ...statements.slice(index + 1)] }, exits),
          ];
      }
      const isLast = left === 0 || isExit(statements[index + 1], exits);
      const tidied = tidyOne(statement, isLast || isExit(statement, exits) ? exits : []);
      for (const part of tidied) result.push(part);
      if (isLast || isExit(statement, exits) || !completes(tidied)) break;
    }
    return result;
  };
  return visit(body, [functionEnd]);
}
