import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import {
  binary,
  cast,
  countedLoop,
  evaluate,
  get,
  hold,
  initialize,
  int,
  sequence,
  set,
  undefinedValue,
} from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { awaitedType, isCollection } from "../../types/queries.ts";
import { withFloatsOf } from "../../types/relations.ts";
import type { CollectionType, Type } from "../../types/type.ts";
import { callRuntime, runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { builtinClass } from "../declarations/classes.ts";
import { construct } from "../declarations/construction.ts";
import { arrayFromParts, arrayHints, elementAt, slotType } from "../expressions/array-literal.ts";
import { callableType, callValueWith } from "../expressions/closures.ts";
import { checkNotThenable, expression } from "../expressions/expression.ts";
import { callStandIn } from "../expressions/inference.ts";
import { readMember } from "../expressions/members.ts";
import { toPosition } from "../expressions/rounding.ts";
import { iterationOf } from "../statements/iteration.ts";
import { type Iteration, buildArray, readElement, toValue } from "../values/arrays.ts";
import { convert } from "../values/convert.ts";
import { newDate } from "./dates.ts";
import { declaresPlainTable } from "./plain-tables.ts";
import { constructRegExp } from "./regexp.ts";
import * as types from "../../types/type.ts";
import { constructArray } from "./sized-arrays.ts";

type Construction = ts.NewExpression | ts.CallExpression;

function newTable(scope: Scope, node: Construction, hint: Type | undefined): Expr {
  const checked = scope.checkedType(node) as CollectionType;
  const { name } = checked;
  const expected = types.membersOf(hint ?? types.neverType).find((member) => isCollection(member, name));
  let type = (!node.typeArguments && expected) || checked;
  const [argument] = node.arguments ?? [];
  const elementOf = ({ args }: CollectionType): Type => (name === "Map" ? types.tupleOf(args) : args[0]);
  const source = argument && iterationOf(scope, argument, types.arrayOf(elementOf(type)));
  if (source && !node.typeArguments) {
    const given = name === "Map" ? (source.element as CollectionType).elements : [source.element];
    type = withFloatsOf(type, types.collectionOf(name, given ?? type.args)) as CollectionType;
  }

  const setup: Stmt[] = [];
  const isPlain = declaresPlainTable(scope, node.parent);
  const ordered = node.expression.getText().startsWith("Weak") ? "weak-table.newWeakTable" : "table.newTable";
  const maker = isPlain ? "plain-table.newPlainTable" : ordered;
  const adder = name === "Map" ? "map.set" : isPlain ? "plain-set.add" : "set.add";
  const table = hold(scope.func, cast(callRuntime(scope, maker, []), type), setup);
  const add = (item: Expr | Expr[]): Stmt[] => {
    const statements: Stmt[] = [];
    let parts = name === "Map" ? item : [toValue(scope, item, node)];
    if (!Array.isArray(parts)) {
      const pair = hold(scope.func, parts, statements);
      parts = [0, 1].map((index) => readElement(scope, pair, int(index)));
    }
    const values = parts.map((part, index) => convert(scope, part, type.args[index], node));
    return [...statements, evaluate(callRuntime(scope, adder, [table, ...values], type.args))];
  };
  return sequence([...setup, ...(source?.loop(add) ?? [])], table);
}

export function constructBuiltin(scope: Scope, node: Construction, hint: Type | undefined): Expr {
  const name = node.expression.getText();
  const args = node.arguments ?? [];
  if (/^(Weak)?(Map|Set)$/.test(name)) return newTable(scope, node, hint);
  if (name === "RegExp") return constructRegExp(scope, node);
  if (name === "Date") return newDate(scope, node);
  if (name === "Promise") {
    return callStandIn(
      scope,
      runtimeFunction(scope.world, "promise-statics", "create")!,
      { args, hint, result: () => scope.checkedType(node) },
      node,
    );
  }
  if (name === "Array") return constructArray(scope, node, hint);
  const error = builtinClass(scope.world, name) ?? refuse(node, refusals.unsupportedGlobal(name));
  return construct(scope, error, node, undefined);
}

function counting(scope: Scope, node: ts.Expression): Iteration {
  const given = readMember(scope, expression(scope, node), "length", node);
  const length = convert(scope, toPosition(scope, given), types.intType, node);
  return {
    element: types.undefinedType,
    loop(body) {
      const setup: Stmt[] = [];
      const count = hold(scope.func, length, setup);
      return [...setup, ...countedLoop(scope.func, count, () => body(undefinedValue))];
    },
  };
}

export function arrayFrom(scope: Scope, node: ts.CallExpression, hint: Type | undefined): Expr {
  const [from, mapper] = node.arguments;
  const source = ts.isObjectLiteralExpression(from) ? counting(scope, from) : iterationOf(scope, from);
  if (!mapper) return arrayFromParts(scope, [source], hint, node);

  const checked = scope.checkedType(node) as CollectionType;
  const known = arrayHints(hint)[0] ?? (checked.key.includes("unknown") ? undefined : checked);
  const change = expression(
    scope,
    mapper,
    types.functionOf([source.element, types.intType], known?.args[0] ?? types.unknownType),
  );
  const element = elementAt(scope, slotType(known?.args[0], callableType(change.type, node).result), node);
  const loop: Iteration["loop"] = (body) => {
    const setup: Stmt[] = [];
    const held = hold(scope.func, change, setup);
    const index = scope.temporary(types.intType, "index");
    const next = set(index, binary("+", get(index), int(1)));
    const turn = (item: Expr | Expr[]): Stmt[] => [
      ...body(callValueWith(scope, held, [toValue(scope, item, node), get(index)], node)),
      evaluate(next),
    ];
    return [...setup, initialize(index, int(0)), ...source.loop(turn)];
  };
  return buildArray(scope, types.arrayOf(element), [{ element, loop }], node);
}

export function callPromiseStatic(scope: Scope, name: string, node: ts.CallExpression): Expr {
  const declaration =
    (name !== "create" && runtimeFunction(scope.world, "promise-statics", name)) ||
    refuse(node, refusals.unsupportedGlobal(`Promise.${name}`));
  const checked = (scope.checkedType(node) as CollectionType).args[0];
  const args = node.arguments.map((argument) => expression(scope, argument, name === "resolve" ? checked : undefined));
  const list = args[0]?.type;
  if (name !== "resolve" && name !== "reject" && !isCollection(list, "Array"))
    refuse(node, refusals.unsupportedGlobal(`Promise.${name} with these arguments`));
  if (list && name !== "reject")
    checkNotThenable(name !== "resolve" && isCollection(list, "Array") ? list.args[0] : list, node);
  const result = callStandIn(scope, declaration, { args }, node);
  if (name !== "all" || !isCollection(list, "Array") || !list.elements) return result;
  return cast(result, types.collectionOf("Promise", [types.tupleOf(list.elements.map(awaitedType))]));
}
