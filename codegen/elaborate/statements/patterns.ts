import { ts } from "ts-morph";
import { isTestedLater } from "../../frontend/uses.ts";
import {
  binary,
  cast,
  conditional,
  evaluate,
  get,
  hold,
  initialize,
  int,
  leave,
  sequence,
  set,
  when,
  withHeld,
} from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { cellTypeOf, filterMembers, isCollection, withoutNullish } from "../../types/queries.ts";
import { join } from "../../types/relations.ts";
import { arrayOf, intType, type CollectionType } from "../../types/type.ts";
import { callRuntime, isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { defineVariable } from "../declarations/variables.ts";
import { withDefault } from "../expressions/arguments.ts";
import { expression } from "../expressions/expression.ts";
import { placeOf } from "../expressions/places.ts";
import {
  buildArray,
  mayBeShort,
  onArray,
  readElement,
  readElementIfAny,
  toValue,
  type Item,
  type Iteration,
} from "../values/arrays.ts";
import { convert, retype } from "../values/convert.ts";
import { lengthOf } from "../values/tests.ts";
import { iterationOver } from "./iteration.ts";
import { destructureObject } from "./object-patterns.ts";

/** One element of a pattern, whether that declares names or assigns to existing places. */
export interface Part {
  node: ts.Node;
  key?: ts.PropertyName;
  fallback?: ts.Expression;
  isRest: boolean;
  /** Absent on a hole. */
  bind?(value: Expr): Stmt[];
}

export function bindPart(scope: Scope, { node, fallback, bind }: Part, value: Expr): Stmt[] {
  if (!fallback) return bind!(value);
  const present = filterMembers(value.type, ({ kind }) => kind !== "undefined");
  const other = expression(scope, fallback, present);
  return bind!(withDefault(scope, value, other, join([present, other.type]), node));
}

function remainingElements(scope: Scope, array: Expr, start: number, at: ts.Node): Expr {
  const { elements, args } = array.type as CollectionType;
  if (!elements) return callRuntime(scope, "array.slice", [cast(array, arrayOf(args[0])), int(start)], args, at);
  const values = elements.slice(start).map((_, index) => readElement(scope, array, int(start + index)));
  if (!mayBeShort(array.type)) return toValue(scope, values, at);
  const length = conditional(
    binary(">", lengthOf(array), int(start)),
    binary("-", lengthOf(array), int(start)),
    int(0),
  );
  return withHeld(scope.func, [toValue(scope, values, at)], (rest) =>
    sequence([when(binary("<", length, lengthOf(rest)), [evaluate(onArray(scope, "truncate", rest, length))])], rest),
  );
}

/** A pattern takes no more from an iterator than it has places for. */
function firstOf(scope: Scope, { element, loop }: Iteration, count: number): Iteration {
  const taken = scope.temporary(intType, "taken");
  const label = { name: "loop" };
  const stop = when(binary("==", set(taken, binary("+", get(taken), int(1))), int(count)), [leave(label)]);
  return {
    element,
    loop: (body) => (count === 0 ? [] : [initialize(taken, int(0)), ...loop((item) => [...body(item), stop], label)]),
  };
}

/** Whether a place past the array's end gives `undefined`. Without tags that costs, so it takes a test of the name. */
function mayBeUndefined({ checker }: Scope, node: ts.Node, { elements, args }: CollectionType): boolean {
  if (elements || isInRuntime(node)) return false;
  return cellTypeOf(args[0]) === "tagged" || !ts.isBindingElement(node) || isTestedLater(checker, node, true);
}

function destructureArray(scope: Scope, parts: Part[], item: Item, at: ts.Node): Stmt[] {
  const statements: Stmt[] = [];
  if (Array.isArray(item) && parts.every(({ isRest }) => !isRest)) {
    const values = item.map((value) => hold(scope.func, value, statements));
    return [...statements, ...parts.flatMap((part, index) => (part.bind ? bindPart(scope, part, values[index]) : []))];
  }
  let source = toValue(scope, item, at);
  source = retype(scope, source, withoutNullish(source.type));
  if (!isCollection(source.type, "Array")) {
    const iteration = iterationOver(scope, source, at);
    const wanted = parts.some(({ isRest }) => isRest) ? iteration : firstOf(scope, iteration, parts.length);
    source = buildArray(scope, arrayOf(iteration.element), [wanted], at);
  }
  const array = hold(scope.func, source, statements);
  parts.forEach((part, index) => {
    if (!part.bind) return;
    const read =
      part.fallback || mayBeUndefined(scope, part.node, array.type as CollectionType) ? readElementIfAny : readElement;
    statements.push(
      ...bindPart(
        scope,
        part,
        part.isRest ? remainingElements(scope, array, index, at) : read(scope, array, int(index)),
      ),
    );
  });
  return statements;
}

/** Declares the names of a parameter, variable or nested element, and gives them their values. */
export function bindPattern(
  scope: Scope,
  node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  item: Item,
): Stmt[] {
  const { name } = node;
  if (ts.isIdentifier(name)) {
    const value = toValue(scope, item, node);
    const variable = defineVariable(scope, node, value.type);
    return [initialize(variable, convert(scope, value, variable.type, node))];
  }
  const isObject = ts.isObjectBindingPattern(name);
  const parts = name.elements.map((element): Part => {
    if (ts.isOmittedExpression(element)) return { node: element, isRest: false };
    const isRest = element.dotDotDotToken !== undefined;
    const key = isObject && !isRest ? (element.propertyName ?? (element.name as ts.Identifier)) : undefined;
    return {
      node: element,
      key,
      isRest,
      fallback: element.initializer,
      bind: (value) => bindPattern(scope, element, value),
    };
  });
  return (isObject ? destructureObject : destructureArray)(scope, parts, item, node);
}

function assigningPart(scope: Scope, node: ts.Node, target: ts.Expression, key?: ts.PropertyName): Part {
  if (ts.isOmittedExpression(target)) return { node, isRest: false };
  if (ts.isSpreadElement(target)) return { ...assigningPart(scope, node, target.expression), isRest: true };
  if (ts.isBinaryExpression(target)) return { ...assigningPart(scope, node, target.left, key), fallback: target.right };
  return { node, key, isRest: false, bind: (value) => assignPattern(scope, target, value) };
}

/** `[a, b] = item`, `({ a } = item)`, or a plain assignment. */
export function assignPattern(scope: Scope, target: ts.Expression, item: Item): Stmt[] {
  if (ts.isArrayLiteralExpression(target)) {
    return destructureArray(
      scope,
      target.elements.map((element) => assigningPart(scope, element, element)),
      item,
      target,
    );
  }
  if (ts.isObjectLiteralExpression(target)) {
    const parts = target.properties.map((property): Part => {
      if (ts.isSpreadAssignment(property))
        return { ...assigningPart(scope, property, property.expression), isRest: true };
      const key = property.name;
      if (ts.isPropertyAssignment(property)) return assigningPart(scope, property, property.initializer, key);
      const { name, objectAssignmentInitializer } = property as ts.ShorthandPropertyAssignment;
      return { ...assigningPart(scope, property, name, key), fallback: objectAssignmentInitializer };
    });
    return destructureObject(scope, parts, item, target);
  }
  const place = placeOf(scope, target);
  return [...place.setup, evaluate(place.write(toValue(scope, item, target)))];
}
