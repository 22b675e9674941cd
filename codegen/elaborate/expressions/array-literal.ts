import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Expr } from "../../tree/tree.ts";
import { commonLayout } from "../../types/common-layout.ts";
import { isCollection } from "../../types/queries.ts";
import { canHold, join, withFloatsOf } from "../../types/relations.ts";
import { arrayOf, membersOf, neverType, tupleOf, unionOf, type CollectionType, type Type } from "../../types/type.ts";
import { isNestedUnion } from "../../types/written.ts";
import type { Scope } from "../core/scope.ts";
import { iterationOf } from "../statements/iteration.ts";
import { buildArray, elementTypeOf, isIteration, mayBeShort, type ArrayPart } from "../values/arrays.ts";
import { supplyArgument } from "./arguments.ts";
import { expression } from "./expression.ts";

/** The type to store a value under where `expected` is wanted. It differs only if the value brings floats. */
export function slotType(expected: Type | undefined, actual: Type): Type {
  return expected ? withFloatsOf(expected, actual) : actual;
}

export function arrayHints(hint: Type | undefined): CollectionType[] {
  return membersOf(hint ?? neverType).filter((member) => isCollection(member, "Array"));
}

/** The type of a new array's elements, whose numbers can still change their kind to suit where the array goes. */
export function elementAt({ world }: Scope, type: Type, at: ts.Node, place = 0): Type {
  return world.numbers.place(type, at, place, (number) => !number.isPinned, 0, true);
}

/** An array of these parts, laid out as `hint` asks if it can hold them. */
export function arrayFromParts(scope: Scope, parts: ArrayPart[], hint: Type | undefined, at: ts.Node): Expr {
  const actual = join(parts.map(elementTypeOf));
  const expected = arrayHints(hint).find(({ args: [element] }) => canHold(element, actual));
  return buildArray(scope, arrayOf(elementAt(scope, slotType(expected?.args[0], actual), at)), parts, at);
}

/** Makes again those literals whose neighbours have floats in their arrays. */
export function alignLiterals(scope: Scope, nodes: readonly ts.Expression[], parts: ArrayPart[]): void {
  const types = membersOf(unionOf(parts.map(elementTypeOf)));
  if (types.length < 2) return;
  nodes.forEach((node, index) => {
    const isLiteral = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
    const common = isLiteral && commonLayout(elementTypeOf(parts[index]), types);
    if (common) parts[index] = expression(scope, node, common);
  });
}

function expectedTuple(
  scope: Scope,
  node: ts.ArrayLiteralExpression,
  hints: CollectionType[],
): CollectionType | undefined {
  const sized = hints.filter(({ elements }) => elements?.length === node.elements.length);
  const holdsAll = ({ elements }: CollectionType): boolean =>
    node.elements.every((element, index) => canHold(elements![index], scope.checkedType(element)));
  return (sized.length > 1 && sized.find(holdsAll)) || (sized[0] ?? hints.find(({ elements }) => elements));
}

/** The type at each place, if the places are fixed. Only a spread at the end may be shorter than its type. */
function tupleSlots(parts: ArrayPart[]): Type[] | undefined {
  const spreadAt = parts.findIndex(isIteration);
  if (spreadAt < 0) return parts.map(elementTypeOf);
  const last = parts[spreadAt];
  const tail = isIteration(last) && spreadAt === parts.length - 1 ? last.array?.type : undefined;
  const elements = tail?.kind === "collection" ? tail.elements : undefined;
  return elements && [...parts.slice(0, -1).map(elementTypeOf), ...elements];
}

/** An array that is written where any value may stand needs tags, since nothing else will tell what it holds. */
function isForAnything({ checker }: Scope, node: ts.ArrayLiteralExpression): boolean {
  const wanted = checker.getContextualType(node);
  if (!wanted) return ts.isArrayLiteralExpression(node.parent);
  return (
    !ts.isAssertionExpression(node.parent) &&
    ((wanted.flags & ts.TypeFlags.Unknown) !== 0 || isNestedUnion(checker, wanted))
  );
}

export function arrayLiteral(scope: Scope, node: ts.ArrayLiteralExpression, given: Type | undefined): Expr {
  const hint = given?.kind === "unknown" && isForAnything(scope, node) ? arrayOf(given) : given;
  const hints = arrayHints(hint);
  const tuple = expectedTuple(scope, node, hints);
  const expected = tuple ?? (hints.length === 1 ? hints[0] : undefined);
  const isTuple =
    tuple !== undefined || (hints.length === 0 && scope.checker.isTupleType(scope.checker.getTypeAtLocation(node)));
  const parts: ArrayPart[] = [];
  for (const element of node.elements) {
    if (ts.isOmittedExpression(element))
      refuse(node, refusals.unsupportedSyntax("A hole in an array", "Write undefined."));
    const elementHint = expected?.elements?.[parts.length] ?? expected?.args[0];
    if (!ts.isSpreadElement(element)) parts.push(expression(scope, element, elementHint));
    else if (isTuple && !mayBeShort(scope.checkedType(element.expression)))
      parts.push(...supplyArgument(scope, element, undefined));
    else parts.push(iterationOf(scope, element.expression, hint));
  }
  if (parts.length === node.elements.length && !isTuple) alignLiterals(scope, node.elements, parts);
  const slots = isTuple ? tupleSlots(parts) : undefined;
  if (!slots) return arrayFromParts(scope, parts, hint, node);
  const elements = slots.map((type, index) => elementAt(scope, slotType(tuple?.elements?.[index], type), node, index));
  return buildArray(scope, tupleOf([...elements, ...(tuple?.elements?.slice(slots.length) ?? [])]), parts, node);
}
