import { ts } from "ts-morph";
import { binary, conditional, hold, int, when } from "../../tree/build.ts";
import type { Case, Expr, Stmt } from "../../tree/tree.ts";
import type { Scope } from "../core/scope.ts";
import { expression } from "../expressions/expression.ts";
import { withStaleNullish } from "../values/convert.ts";
import { strictEquals } from "../values/tests.ts";
import { within } from "./loops.ts";
import { hoistedFunctions, statementList } from "./statement.ts";

interface Clause {
  /** Empty on a clause that is only `default`. */
  tests: Expr[];
  isDefault: boolean;
  body: Stmt[];
  fallsThrough: boolean;
}

function endsInJump(statements: readonly ts.Statement[]): boolean {
  const last = statements.at(-1);
  if (!last) return false;
  return ts.isBlock(last)
    ? endsInJump(last.statements)
    : ts.isBreakOrContinueStatement(last) || ts.isReturnStatement(last) || ts.isThrowStatement(last);
}

/** Clauses with no statements are merged into the next. */
function clausesOf(scope: Scope, node: ts.SwitchStatement, subject: Expr): Clause[] {
  const clauses: Clause[] = [];
  let open: Clause | undefined;
  for (const clause of node.caseBlock.clauses) {
    if (!open) clauses.push((open = { tests: [], isDefault: false, body: [], fallsThrough: false }));
    if (ts.isCaseClause(clause)) open.tests.push(expression(scope, clause.expression, subject.type));
    else open.isDefault = true;
    if (clause.statements.length === 0) continue;
    open.body = statementList(scope, clause.statements, false);
    open.fallsThrough = !endsInJump(clause.statements) && clause !== node.caseBlock.clauses.at(-1);
    open = undefined;
  }
  return clauses;
}

function select(scope: Scope, subject: Expr, clauses: Clause[]): Stmt[] {
  const tests = clauses.flatMap((clause) => clause.tests);
  const values = tests.map((test) => (test.kind === "constant" && test.type.kind === "int" ? Number(test.value) : NaN));
  const isTable = subject.type.kind === "int" && !values.includes(NaN) && new Set(values).size === values.length;
  const fallsThrough = clauses.some((clause) => clause.fallsThrough);
  const table = (value: Expr, matchesOf: (clause: Clause, index: number) => number[]): Stmt => {
    const meaningsOf = ({ tests }: Clause): Case["meanings"] =>
      value === subject ? tests.flatMap((test) => (test.kind === "constant" && test.meaning) || []) : undefined;
    const cases = clauses.flatMap((clause, index): Case[] =>
      clause.isDefault ? [] : [{ matches: matchesOf(clause, index), meanings: meaningsOf(clause), body: clause.body }],
    );
    return { kind: "switch", value, cases, otherwise: clauses.find(({ isDefault }) => isDefault)?.body ?? [] };
  };
  if (isTable && !fallsThrough)
    return [table(subject, (clause) => clause.tests.map((test) => values[tests.indexOf(test)]))];

  // SourcePawn's cases neither compute nor fall through, so find the clause's number first.
  const defaultAt = clauses.findIndex(({ isDefault }) => isDefault);
  const choices = clauses.flatMap((clause, index) => clause.tests.map((test) => ({ test, index })));
  const chosen = choices.reduceRight<Expr>(
    (otherwise, { test, index }) => conditional(strictEquals(scope, subject, test), int(index), otherwise),
    int(defaultAt < 0 ? clauses.length : defaultAt),
  );
  if (!fallsThrough) return [table(chosen, (_, index) => [index])];
  const setup: Stmt[] = [];
  const start = hold(scope.func, chosen, setup);
  return [...setup, ...clauses.map((clause, index) => when(binary("<=", start, int(index)), clause.body))];
}

export function switchStatement(scope: Scope, node: ts.SwitchStatement): Stmt[] {
  const setup: Stmt[] = [];
  const subject = hold(scope.func, withStaleNullish(scope, expression(scope, node.expression)), setup);
  const label = { name: "switch" };
  const hoisted = hoistedFunctions(
    scope,
    node.caseBlock.clauses.flatMap((clause) => [...clause.statements]),
  );
  const clauses = within(scope, { names: [], kind: "switch", breakTo: label }, () => clausesOf(scope, node, subject));
  return [
    ...setup,
    {
      kind: "block",
      label,
      variables: scope.variablesOf(node.caseBlock),
      body: [...hoisted, ...select(scope, subject, clauses)],
    },
  ];
}
