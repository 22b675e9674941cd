import { assign, read, splitOffset } from "../ir/build.ts";
import type { Expr, Stmt, Variable } from "../ir/ir.ts";
import { eachStatement, isCall, isPlainLocal, isRead, mapBodies, mapHeads, rewriteExpr } from "../ir/walk.ts";
import { fold } from "./fold.ts";

type Assignment = Extract<Stmt, { kind: "assign" }>;

/** `t = x + 1; x = t`, which is what `++x` gives. As `x = x + 1; t = x`, it needs no `t`. */
function isStepThrough(first: Assignment, second: Assignment): boolean {
  const [base, step] = splitOffset(first.value);
  return (
    step !== 0 &&
    isRead(base, second.variable) &&
    isRead(second.value, first.variable) &&
    [first, second].every(({ variable }) => isPlainLocal(variable) && variable.type === "int")
  );
}

/** Replaces locals by the constants and other locals that they are known to hold, folding as it goes. */
export function propagate(body: Stmt[]): Stmt[] {
  const facts = new Map<Variable, { value: Expr; version: number }>();
  const versions = new Map<Variable, number>();
  const assigned: Variable[] = [];

  const versionOf = (value: Expr): number => (value.kind === "variable" ? (versions.get(value.variable) ?? 0) : 0);
  const forget = (variable: Variable): void => {
    facts.delete(variable);
    versions.set(variable, (versions.get(variable) ?? 0) + 1);
  };
  const improve = (part: Expr): Expr => {
    const fact = part.kind === "variable" ? facts.get(part.variable) : undefined;
    return fact && fact.version === versionOf(fact.value) ? fact.value : fold(part);
  };
  const learn = (variable: Variable, value: Expr): void => {
    forget(variable);
    assigned.push(variable);
    // A reference must stay in a variable that the collector is told about.
    const isCopy =
      value.kind === "variable" &&
      isPlainLocal(value.variable) &&
      (variable.type !== "tagged" || value.variable.type === "tagged");
    if (isCopy && value.variable.name === "temp") value.variable.name = variable.name;
    if (isCopy || value.kind === "constant" || value.kind === "static")
      facts.set(variable, { value, version: versionOf(value) });
  };
  const branch = (statements: Stmt[]): Stmt[] => {
    const start = assigned.length;
    const result = visit(statements, []);
    for (let index = start; index < assigned.length; index++) forget(assigned[index]);
    return result;
  };

  const visit = (statements: Stmt[], result: Stmt[]): Stmt[] => {
    for (const original of statements) {
      const statement = mapHeads(original, (head) => rewriteExpr(head, improve));
      if (statement.kind === "if" && statement.test.kind === "constant")
        visit(statement.test.value ? statement.then : statement.otherwise, result);
      else if (statement.kind === "switch" && statement.cases.length === 0) visit(statement.otherwise, result);
      else if (statement.kind === "switch" && statement.value.kind === "constant") {
        const { value } = statement.value;
        visit(statement.cases.find(({ values }) => values.includes(value))?.body ?? statement.otherwise, result);
      } else if (statement.kind === "assign") {
        const { variable, value } = statement;
        if (isRead(value, variable)) continue;
        const earlier = result.at(-1);
        if (earlier?.kind === "assign" && isStepThrough(earlier, statement)) {
          result.pop();
          const copy = assign(earlier.variable, read(variable), earlier.at);
          result.push(assign(variable, earlier.value, earlier.at), copy);
          learn(variable, earlier.value);
          learn(earlier.variable, read(variable));
          continue;
        }
        if (isPlainLocal(variable)) learn(variable, value);
        result.push(statement);
      } else if (statement.kind === "evaluate" || statement.kind === "keep") {
        if (statement.kind === "keep" ? statement.value.kind === "variable" : isCall(statement.value))
          result.push(statement);
      } else {
        if (statement.kind === "loop")
          eachStatement(statement.body, (inner) => inner.kind === "assign" && forget(inner.variable));
        result.push(mapBodies(statement, branch));
      }
    }
    return result;
  };
  return visit(body, []);
}
