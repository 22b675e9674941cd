import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { after, hold, int, sequence, text } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { isPlaceholder } from "../../types/generics.ts";
import { hasFields, withoutNullish } from "../../types/queries.ts";
import { arrayOf, objectOf, stringType, type CollectionType } from "../../types/type.ts";
import { functionNodeOf } from "../core/callable.ts";
import type { Scope } from "../core/scope.ts";
import { instantiate } from "../declarations/functions.ts";
import { callWithValues } from "../expressions/arguments.ts";
import { expression } from "../expressions/expression.ts";
import { inferBindings } from "../expressions/inference.ts";
import { readMember } from "../expressions/members.ts";
import { staticTarget } from "../expressions/names.ts";
import { buildArray } from "../values/arrays.ts";
import { makeObject } from "../values/objects.ts";

function mapFields(scope: Scope, spec: Expr, names: string[], node: ts.CallExpression, setup: Stmt[]): Expr {
  const [, each, context] = node.arguments;
  const named = staticTarget(scope, each);
  const declaration = (named && functionNodeOf(named)) ?? refuse(each, refusals.callbackValue());
  const shared = context ? [hold(scope.func, expression(scope, context), setup)] : [];
  const properties = names.map((name, index) => {
    const args = [readMember(scope, spec, name, node), text(name), int(index), ...shared].slice(
      0,
      declaration.parameters.length,
    );
    const { bindings, supplied } = inferBindings(scope, declaration, new Map(), args, node);
    return [
      name,
      { value: callWithValues(scope, instantiate(scope.world, declaration, bindings, node), supplied, node) },
    ] as const;
  });
  const promised = scope.checker.getTypeAtLocation(node);
  const known =
    isPlaceholder(scope.checker, promised) && !scope.bindings.has(promised)
      ? undefined
      : scope.translate(promised, node);
  const type =
    known?.kind === "object"
      ? known
      : objectOf(new Map(properties.map(([name, { value }]) => [name, { optional: false, type: () => value.type }])));
  return makeObject(scope, type, new Map(properties), node);
}

/** A function of `lib/sourcemod/reflect.ts`. */
export function reflect(scope: Scope, name: string, node: ts.CallExpression): Expr {
  const given = expression(scope, node.arguments[0]);
  const type = withoutNullish(given.type);
  const names = hasFields(type) ? [...type.fields().keys()] : [];
  if (name === "fieldNames") return after(given, buildArray(scope, arrayOf(stringType), names.map(text), node));
  const setup: Stmt[] = [];
  const spec = hold(scope.func, given, setup);
  if (name === "mapFields") return sequence(setup, mapFields(scope, spec, names, node, setup));
  const values = names.map((key) => readMember(scope, spec, key, node));
  return sequence(setup, buildArray(scope, scope.checkedType(node) as CollectionType, values, node));
}
