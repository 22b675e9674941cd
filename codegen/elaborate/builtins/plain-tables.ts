// A Map or a Set in a `const` that is only ever asked about single keys, by name, goes nowhere else. Nothing can see
// its order or its keys, so it gets the runtime's plain table, which keeps neither a list nor an object for an entry.
import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { declarationOf, isBuiltin } from "../../frontend/syntax.ts";
import { isOpenToOtherFiles, usesOf } from "../../frontend/uses.ts";
import { binary, conditional, int, load, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import type { CollectionType } from "../../types/type.ts";
import { runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import type { CallArguments } from "../expressions/arguments.ts";
import { callStandIn } from "../expressions/inference.ts";
import { orUndefined } from "../values/guarded.ts";

const argumentCounts = new Map(Object.entries({ get: 1, has: 1, delete: 1, add: 1, set: 2, clear: 0 }));
const verdicts = new WeakMap<ts.TypeChecker, Map<ts.Node, boolean>>();

function isBlindUse(use: ts.Identifier): boolean {
  const member = use.parent;
  if (!ts.isPropertyAccessExpression(member) || member.expression !== use || ts.isOptionalChain(member)) return false;
  const name = member.name.text;
  if (name === "size") return true;
  const call = member.parent;
  if (!ts.isCallExpression(call) || call.expression !== member || ts.isOptionalChain(call)) return false;
  if (call.arguments.length !== argumentCounts.get(name) || call.arguments.some(ts.isSpreadElement)) return false;
  // These two give the collection back.
  return (name !== "set" && name !== "add") || ts.isExpressionStatement(call.parent);
}

function isUnobserved(checker: ts.TypeChecker, declaration: ts.VariableDeclaration): boolean {
  const { initializer: made, name, parent } = declaration;
  if (!made || !ts.isNewExpression(made) || !ts.isIdentifier(made.expression) || !ts.isIdentifier(name)) return false;
  // A Map's first entries could be of another type than the constant's, which lays out the values.
  if (made.expression.text !== "Set" && (made.expression.text !== "Map" || made.arguments?.length)) return false;
  if ((parent.flags & ts.NodeFlags.BlockScoped) !== ts.NodeFlags.Const) return false;
  if (isOpenToOtherFiles(declaration)) return false;
  const seen = checker.getTypeAtLocation(name).getSymbol();
  if (!seen?.declarations?.every(isBuiltin) || !/^(Readonly)?(Map|Set)$/.test(seen.name)) return false;
  return usesOf(checker, declaration).every(isBlindUse);
}

/** Whether this declares a constant that holds a plain table. */
export function declaresPlainTable({ checker }: Scope, node: ts.Node | undefined): boolean {
  if (!node || !ts.isVariableDeclaration(node)) return false;
  const known = remember(verdicts, checker, () => new Map<ts.Node, boolean>());
  return remember(known, node, () => isUnobserved(checker, node));
}

/** Whether `at` names this member of a plain table. */
export function isOfPlainTable(scope: Scope, at: ts.Node, name: string): boolean {
  const member = ts.isCallExpression(at) ? at.expression : at;
  if (!ts.isPropertyAccessExpression(member) || member.name.text !== name) return false;
  return (
    ts.isIdentifier(member.expression) && declaresPlainTable(scope, declarationOf(scope.checker, member.expression))
  );
}

export function callPlainTable(scope: Scope, receiver: Expr, name: string, args: CallArguments, at: ts.Node): Expr {
  const type = receiver.type as CollectionType;
  const method = runtimeFunction(scope.world, `plain-${type.name.toLowerCase()}`, name)!;
  const result = callStandIn(scope, method, { receiver, args }, at);
  if (name !== "get") return result;
  const [, valueType] = type.args;
  return orUndefined(scope, valueType, (there, missing) =>
    withHeld(scope.func, [result], (place) =>
      conditional(binary("!=", place, int(0)), withHeld(scope.func, [load(valueType, place, int(0))], there), missing),
    ),
  );
}
