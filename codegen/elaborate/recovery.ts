// After a refusal the translation goes on, only to find the others. Nothing that it makes from then on is lowered.
import { ts } from "ts-morph";
import { diagnosticsOf } from "../diagnostics/compile-error.ts";
import { declarationOf, isBuiltin, isFunctionValue } from "../frontend/syntax.ts";
import { get } from "../tree/build.ts";
import type { Expr, Stmt } from "../tree/tree.ts";
import { withFloatsOf } from "../types/relations.ts";
import type { Type } from "../types/type.ts";
import { Abandoned } from "./core/findings.ts";
import { isInRuntime } from "./core/runtime.ts";
import type { Scope } from "./core/scope.ts";
import { expression } from "./expressions/expression.ts";
import { statement } from "./statements/statement.ts";

/** What is refused in the runtime is its caller's fault, so it must get that far. */
function absorb(scope: Scope, error: unknown): void {
  if (isInRuntime(scope.node)) throw error;
  scope.world.findings.absorb(error);
}

export function recovering<T>(scope: Scope, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    absorb(scope, error);
    return undefined;
  }
}

/** Translates the parts of refused code that were not `begun`, if they mean the same on their own. */
function salvage(scope: Scope, node: ts.Node, begun: Set<ts.Node>): void {
  const standsAlone = [
    ts.isCallExpression,
    ts.isNewExpression,
    ts.isTemplateExpression,
    ts.isRegularExpressionLiteral,
    isFunctionValue,
  ];
  node.forEachChild((child) => {
    if (begun.has(child) || ts.isTypeNode(child) || ts.isDecorator(child)) return;
    if (standsAlone.some((is) => is(child))) recovering(scope, () => expression(scope, child as ts.Expression));
    else if (ts.isStatement(child)) statement(scope, child);
    else if (!ts.isFunctionLike(child) && !ts.isClassLike(child)) salvage(scope, child, begun);
  });
}

function holdsAny({ checker }: Scope, node: ts.Node): boolean {
  const type = checker.getTypeAtLocation(node);
  return type.getCallSignatures().length === 0 && /\bany\b/.test(checker.typeToString(type));
}

/** TypeScript's type for it, if a plugin can hold that. */
function storableType(scope: Scope, node: ts.Node): Type | undefined {
  let type: Type | undefined;
  if (!holdsAny(scope, node)) diagnosticsOf(() => (type = scope.checkedType(node)));
  return type;
}

/** Whether the name's declaration answers for whatever is wrong with it. */
function isSpoiled(scope: Scope, node: ts.Identifier): boolean {
  const declaration = declarationOf(scope.checker, node);
  if (!declaration || isBuiltin(declaration)) return !declaration && holdsAny(scope, node);
  const isVariable = [ts.isVariableDeclaration, ts.isParameter, ts.isBindingElement].some((is) => is(declaration));
  return isVariable ? !storableType(scope, node) : scope.world.findings.wasRefused(declaration);
}

/** The expression's value, or after a refusal a stand-in of its type, so that the code around it can be looked at. */
export function recoveringValue(
  scope: Scope,
  node: ts.Expression,
  hint: Type | undefined,
  translate: (scope: Scope, node: ts.Expression, hint: Type | undefined) => Expr,
): Expr {
  const { findings } = scope.world;
  const start = findings.begun.push(node);
  const isWary = !findings.isEmpty && !isInRuntime(scope.node);
  if (isWary && ts.isIdentifier(node) && isSpoiled(scope, node)) throw new Abandoned();
  let value: Expr;
  try {
    value = translate(scope, node, hint);
  } catch (error) {
    absorb(scope, error);
    if (!isFunctionValue(node)) salvage(scope, node, new Set(findings.begun.slice(start)));
    const type = storableType(scope, node);
    if (!type) throw new Abandoned();
    return get(scope.temporary(hint ? withFloatsOf(type, hint) : type));
  }
  if (isWary && value.type.kind === "unknown" && holdsAny(scope, node)) throw new Abandoned();
  return value;
}

/** Goes on after a statement has thrown. `start` is the length that `begun` had when it began. */
export function recoverStatement(scope: Scope, node: ts.Statement, error: unknown, start: number): Stmt[] {
  absorb(scope, error);
  if (!ts.isClassLike(node)) salvage(scope, node, new Set(scope.world.findings.begun.slice(start)));
  return [];
}
