import { ts } from "ts-morph";
import { isFunctionValue, skipParentheses } from "../../frontend/syntax.ts";
import { undefinedTag } from "../../runtime/layout.ts";
import { bool, evaluate, get, not, sequence, set, when, withHeld } from "../../tree/build.ts";
import type { Expr, Stmt, Variable } from "../../tree/tree.ts";
import { cellTypeOf, has } from "../../types/queries.ts";
import { holdsAnything } from "../../types/relations.ts";
import { booleanType, membersOf } from "../../types/type.ts";
import { isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { usedEarly } from "./faults.ts";
import { hasTag } from "./membership.ts";

/** Where a variable is declared. */
export interface Origin {
  node: ts.Node;
  /** What runs once it has its value. Absent on a parameter or a loop's element. */
  afterwards?: Stmt[];
  /** On a local, the variables that come into being with it. */
  neighbours?: Variable[];
  flag?: Variable;
}

export const origins = new WeakMap<Variable, Origin>();

/** A box that is made, holding zero, whenever the variable's block is entered. */
const boxedAhead = { isCaptured: true, isCapturedEarly: true };

function flagOf({ name, file, owner, readyAt }: Variable, origin: Origin): Variable {
  if (!origin.flag) {
    origin.flag = { name: `${name}IsSet`, file, type: booleanType, owner, readyAt, ...(owner && boxedAhead) };
    origin.neighbours?.push(origin.flag);
    origin.afterwards!.push(evaluate(set(origin.flag, bool(true))));
  }
  return origin.flag;
}

/** Raises a ReferenceError if the variable's declaration has not run. */
export function requireDeclared(scope: Scope, variable: Variable): Stmt[] {
  const { type, name } = variable;
  const origin = origins.get(variable)!;
  const isZeroUntilSet =
    cellTypeOf(type) === "tagged" &&
    !variable.initial &&
    !has(type, "undefined") &&
    !membersOf(type).some(holdsAnything);
  if (isZeroUntilSet) return [when(hasTag(get(variable), undefinedTag), [usedEarly(scope, name)])];
  return origin.afterwards ? [when(not(get(scope.use(flagOf(variable, origin)))), [usedEarly(scope, name)])] : [];
}

/** As in JavaScript, the value is worked out before an assignment fails. */
export function guardedWrite(scope: Scope, guard: Stmt[], variable: Variable, value: Expr): Expr {
  if (guard.length === 0) return set(variable, value);
  return withHeld(scope.func, [value], (held) => sequence(guard, set(variable, held)));
}

const isInside = (node: ts.Node, outer: ts.Node): boolean => node.pos >= outer.pos && node.end <= outer.end;

function mayRunFirst(scope: Scope, variable: Variable, declaration: ts.Node, use: ts.Node): boolean {
  const value = ts.isVariableDeclaration(declaration) && declaration.initializer;
  if (value && isFunctionValue(skipParentheses(value)) && isInside(use, value)) return false;
  // A switch can jump past a declaration.
  const clause = declaration.parent.parent.parent as ts.Node | undefined;
  if (clause && ts.isVariableDeclaration(declaration) && ts.isCaseOrDefaultClause(clause) && !isInside(use, clause))
    return true;
  const closure = scope.find(({ outer }) => outer?.scope.func === variable.owner);
  return closure !== undefined && closure.outer!.createdAt < variable.readyAt;
}

/** What must run before this use of a local. Globals are seen to once the whole program is known. */
export function guardOfLocal(scope: Scope, variable: Variable, use: ts.Node): Stmt[] {
  const origin = variable.owner && origins.get(variable);
  if (!origin || !mayRunFirst(scope, variable, origin.node, use) || isInRuntime(use)) return [];
  Object.assign(variable, boxedAhead);
  return requireDeclared(scope, variable);
}
