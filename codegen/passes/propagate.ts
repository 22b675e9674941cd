import { assign, read, splitOffset } from "../ir/build.ts";
import type { Expr, Stmt, Variable } from "../ir/ir.ts";
import { isRuntime } from "../ir/origins.ts";
import { mapBodies, mapHeads, rewriteExpr, unlessSame } from "../ir/rewrite.ts";
import { eachStatement, isCall, isPlainLocal, isRead, isUnshared } from "../ir/walk.ts";
import { fold } from "./fold.ts";

type Assignment = Extract<Stmt, { kind: "assign" }>;

interface Knowledge {
  /** Counts the local's assignments. */
  version: number;
  value: Expr | undefined;
  /** Of the local that this one is a copy of, which it stays until that is assigned. */
  source: Knowledge | undefined;
  sourceVersion: number;
}

function forget(known: Knowledge): void {
  known.value = undefined;
  known.version++;
}

/** An object that nothing takes need not be made. */
function hasEffect(value: Expr): boolean {
  if (value.kind !== "call") return isCall(value);
  return !isRuntime(value.func, "heap", "allocate") && !isRuntime(value.func, "values", "boxLargeInteger", "boxFloat");
}

/** `t = x + 1; x = t`, which is what `++x` gives. As `x = x + 1; t = x`, it needs no `t`. */
function isStepThrough(first: Assignment, second: Assignment): boolean {
  if (!isRead(second.value, first.variable)) return false;
  const [base, step] = splitOffset(first.value);
  return (
    step !== 0 &&
    isRead(base, second.variable) &&
    [first, second].every(({ variable }) => isPlainLocal(variable) && variable.type === "int")
  );
}

/** Replaces locals by the constants and other locals that they are known to hold, folding as it goes. */
export function propagate(body: Stmt[]): Stmt[] {
  const knowledge = new Map<Variable, Knowledge>();
  const assigned: Knowledge[] = [];

  const of = (variable: Variable): Knowledge => {
    let known = knowledge.get(variable);
    if (!known)
      knowledge.set(variable, (known = { version: 0, value: undefined, source: undefined, sourceVersion: 0 }));
    return known;
  };
  const improve = (part: Expr): Expr => {
    const { kind } = part;
    if (kind !== "variable") return kind === "constant" ? part : fold(part);
    const known = knowledge.get(part.variable);
    return known?.value && (!known.source || known.source.version === known.sourceVersion) ? known.value : part;
  };
  const learn = (variable: Variable, value: Expr): void => {
    // A reference must stay in a variable that the collector is told about.
    const isCopy =
      value.kind === "variable" &&
      isUnshared(value.variable) &&
      (variable.type !== "tagged" || value.variable.type === "tagged");
    if (isCopy && value.variable.name === "temp") value.variable.name = variable.name;
    const isKnown = isCopy || value.kind === "constant" || value.kind === "static";
    // Most locals are neither known nor copied, and need no record.
    const known = isKnown ? of(variable) : knowledge.get(variable);
    if (!known) return;
    forget(known);
    assigned.push(known);
    if (!isKnown) return;
    known.value = value;
    known.source = isCopy ? of(value.variable) : undefined;
    known.sourceVersion = known.source?.version ?? 0;
  };
  const branch = (statements: Stmt[]): Stmt[] => {
    if (statements.length === 0) return statements;
    const start = assigned.length;
    const result = visit(statements, []);
    // An outer branch has nothing more to forget of these.
    while (assigned.length > start) forget(assigned.pop()!);
    return unlessSame(statements, result);
  };
  const improveHead = (head: Expr): Expr => rewriteExpr(head, improve);
  const forgetAssigned = (inner: Stmt): void => {
    const known = inner.kind === "assign" && knowledge.get(inner.variable);
    if (known) forget(known);
  };

  const visit = (statements: Stmt[], result: Stmt[]): Stmt[] => {
    for (let index = 0; index < statements.length; index++) {
      const statement = mapHeads(statements[index], improveHead);
      const { kind } = statement;
      if (kind === "if" && statement.test.kind === "constant")
        visit(statement.test.value ? statement.then : statement.otherwise, result);
      else if (kind === "switch" && statement.cases.length === 0) visit(statement.otherwise, result);
      else if (kind === "switch" && statement.value.kind === "constant") {
        const { value } = statement.value;
        visit(statement.cases.find(({ values }) => values.includes(value))?.body ?? statement.otherwise, result);
      } else if (kind === "assign") {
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
      } else if (kind === "evaluate" || kind === "keep") {
        if (kind === "keep" ? statement.value.kind === "variable" : hasEffect(statement.value)) result.push(statement);
      } else {
        if (kind === "loop") eachStatement(statement.body, forgetAssigned);
        result.push(mapBodies(statement, branch));
      }
    }
    return result;
  };
  return unlessSame(body, visit(body, []));
}
