import type { ts } from "ts-morph";
import { bool, int, undefinedValue, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { isCollection, isNumeric } from "../../types/queries.ts";
import { booleanType, doubleOf, intType, membersOf, type CollectionType, type Type } from "../../types/type.ts";
import { mayBeUndefined } from "../checks/absence.ts";
import { callForDoubles } from "../core/doubles.ts";
import { runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { withDefault, type CallArguments } from "../expressions/arguments.ts";
import { callableType } from "../expressions/closures.ts";
import { either, expression } from "../expressions/expression.ts";
import { callStandIn } from "../expressions/inference.ts";
import { convert } from "../values/convert.ts";
import { represent } from "../values/represent.ts";
import { isPrimitive } from "../values/text.ts";
import { flatten, flattenTo, isList } from "./flatten.ts";
import { callPlainTable, isOfPlainTable } from "./plain-tables.ts";

/** What each search gives when it finds nothing. */
const misses = new Map<string, Expr>([
  ["get", undefinedValue],
  ["has", bool(false)],
  ["delete", bool(false)],
  ["includes", bool(false)],
  ["indexOf", int(-1)],
  ["lastIndexOf", int(-1)],
]);

/** A fraction, or the NaN that `parseInt` may give, is simply not among integers. */
function searchForInteger(scope: Scope, receiver: Expr, name: string, node: ts.Expression, at: ts.Node): Expr {
  const declaration = runtimeFunction(scope.world, (receiver.type as CollectionType).name.toLowerCase(), name)!;
  const search = (self: Expr, key: Expr): Expr => {
    const args = [represent(scope, key, intType)];
    if (isOfPlainTable(scope, at, name)) return callPlainTable(scope, self, name, args, at);
    return callStandIn(scope, declaration, { receiver: self, args }, at);
  };
  const given = expression(scope, node, intType);
  if (given.type.kind === "int" || !isNumeric(given.type))
    return search(receiver, convert(scope, given, intType, node));
  const value = represent(scope, given, doubleOf("int"));
  return withHeld(scope.func, [receiver, value], (self, key) =>
    either(
      scope,
      callForDoubles(scope, "double-conversions.fitsInteger", [key], booleanType),
      search(self, key),
      misses.get(name)!,
      at,
    ),
  );
}

/** The calls whose meaning turns on an argument that may be `undefined` or NaN, or on a value that may be an array. */
export function withUnusualArguments(
  scope: Scope,
  receiver: Expr,
  name: string,
  nodes: ts.Expression[],
  at: ts.Node,
  hint: Type | undefined,
): Expr | undefined {
  const { type } = receiver;
  const standIn = (module: string, exported: string, args: CallArguments): Expr =>
    callStandIn(scope, runtimeFunction(scope.world, module, exported)!, { receiver, args }, at);
  const [first, second, ...more] = nodes;
  if (
    isCollection(type, "Promise") &&
    name === "then" &&
    first &&
    ["undefined", "null"].includes(first.getText()) &&
    second
  )
    return standIn("promise", "catch", [second]);
  const isSearch = type.kind === "collection" && type.args[0].kind === "int" && nodes.length === 1 && misses.has(name);
  if (isSearch) return searchForInteger(scope, receiver, name, first, at);
  if (!isCollection(type, "Array")) return undefined;

  const isOptional = (node: ts.Expression | undefined): boolean => !!node && mayBeUndefined(scope.checker, node);
  if (name === "flat") return flattenTo(scope, receiver, first, hint, at);
  if (name === "flatMap" && nodes.length === 1) {
    const { result } = callableType(scope.checkedType(first), first);
    if (!membersOf(result).every(isList)) return flatten(scope, standIn("array", "map", nodes), hint, at);
  }
  if (name === "sort" || name === "toSorted") {
    if (first?.getText() === "undefined") return standIn("array", `${name}AsText`, []);
    if (isOptional(first) && isPrimitive(type.args[0])) return standIn("array", `${name}EitherWay`, nodes);
  }
  if ((name === "splice" || name === "lastIndexOf") && isOptional(second))
    return standIn("array", name, [
      first,
      withDefault(scope, expression(scope, second), int(0), intType, second),
      ...more,
    ]);
  return undefined;
}
