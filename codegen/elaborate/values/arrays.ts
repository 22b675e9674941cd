import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Label } from "../../ir/ir.ts";
import {
  and,
  binary,
  cast,
  conditional,
  evaluate,
  hold,
  int,
  not,
  sequence,
  undefinedValue,
  withHeld,
} from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { withoutSites } from "../../types/number-leaves.ts";
import { cellTypeOf, describeType, has, isCollection } from "../../types/queries.ts";
import {
  arrayOf,
  membersOf,
  tupleOf,
  undefinedType,
  unionOf,
  unknownType,
  type CollectionType,
  type Type,
} from "../../types/type.ts";
import { noteReshaping, placesOf } from "../checks/aliases.ts";
import { conform, verify } from "../checks/conform.ts";
import { unlessDoubted } from "../checks/doubts.ts";
import { isHole } from "../checks/holes.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { convert } from "./convert.ts";
import { isTentative } from "./number-forms.ts";
import { represent } from "./represent.ts";
import { lengthOf } from "./tests.ts";

export type ArrayPart = Expr | Iteration;

export function isIteration(part: ArrayPart): part is Iteration {
  return "loop" in part;
}

export function elementTypeOf(part: ArrayPart): Type {
  return isIteration(part) ? part.element : part.type;
}

/** For what `receiverType` has left as several arrays. */
export function checkOneLayout(type: Type, at: ts.Node): void {
  const [one, other] = membersOf(type).filter((member) => isCollection(member, "Array"));
  if (other)
    refuse(at, refusals.arrayLayout(describeType(one), describeType(other), "Give both one type, or narrow first."));
}

/** Calls a function of the runtime's `array-store` on an array or a tuple. */
export function onArray(scope: Scope, name: string, array: Expr, ...args: Expr[]): Expr {
  const [element] = (array.type as CollectionType).args;
  const isReshaped = name === "setElement" ? args[0].kind !== "constant" : name === "pushOne" || name === "truncate";
  if (isReshaped) noteReshaping(scope.world, array.type);
  return callRuntime(scope, `array-store.${name}`, [cast(array, arrayOf(element)), ...args], [element]);
}

/** So many values can wait in a frame until their array is made, and then go into it with one copy. */
const mostHeldElements = 256;

function arrayWith(scope: Scope, element: Type, values: Expr[], statements: Stmt[]): Expr {
  const held = (value: Expr): Expr => hold(scope.func, value, statements);
  const ready = values.length > 0 && values.length <= mostHeldElements ? values.map(held) : undefined;
  const array = held(callRuntime(scope, "array-store.newArray", [int(values.length)], [element]));
  if (element.kind === "never")
    statements.push(evaluate(callRuntime(scope, "array-layout.leaveLayoutOpen", [cast(array, unknownType)])));
  const cells = ready && held(callRuntime(scope, "array-layout.newStoreOf", [cast(array, unknownType)]));
  const write = (value: Expr, index: number): Expr =>
    cells
      ? callRuntime(scope, "array-layout.fillCell", [cells, int(index), value], [element])
      : onArray(scope, "poke", array, int(index), value);
  for (const [index, value] of (ready ?? values).entries()) statements.push(evaluate(write(value, index)));
  return array;
}

export function buildArray(scope: Scope, type: CollectionType, parts: ArrayPart[], at: ts.Node): Expr {
  // Each place of a tuple has its own sites.
  const element = type.elements ? withoutSites(type.args[0]) : type.args[0];
  const spreadAt = parts.some(isIteration) ? parts.findIndex(isIteration) : parts.length;
  const statements: Stmt[] = [];
  // From a spread on, a part's number is no longer its place in a tuple.
  const stored = (value: Expr, index: number): Expr =>
    convert(scope, convert(scope, value, (index < spreadAt && type.elements?.[index]) || element, at), element, at);
  parts.forEach((part, index) => {
    if (!isIteration(part) && part.kind !== "constant" && isTentative(type.elements?.[index] ?? element))
      scope.world.numbers.observe(part.type);
  });
  const leading = (parts.slice(0, spreadAt) as Expr[]).map(stored);
  const array = arrayWith(scope, element, leading, statements);
  parts.forEach((part, index) => {
    const push = (value: Expr): Stmt => evaluate(onArray(scope, "pushOne", array, stored(value, index)));
    if (isIteration(part)) statements.push(...part.loop((item) => [push(toValue(scope, item, at))]));
    else if (index > spreadAt) statements.push(push(part));
  });
  return sequence(statements, cast(array, type));
}

/** A key and a value stay apart for as long as they can, so that destructuring them allocates nothing. */
export function toValue(scope: Scope, item: Expr | Expr[], at: ts.Node): Expr {
  return Array.isArray(item) ? buildArray(scope, tupleOf(item.map(({ type }) => type)), item, at) : item;
}

export function readElement(scope: Scope, array: Expr, index: Expr): Expr {
  const { elements } = array.type as CollectionType;
  const known = index.kind === "constant" ? elements?.[Number(index.value)] : undefined;
  if (!known) return onArray(scope, "element", array, index);
  return has(known, "undefined") ? readElementIfAny(scope, array, index) : readPlace(scope, array, index, known);
}

/** An element that is there, and of the type that its place gives it, unless something has reshaped the tuple. */
function readPlace(scope: Scope, array: Expr, index: Expr, type: Type): Expr {
  const trusting = { ...represent(scope, onArray(scope, "peek", array, index), type), type };
  return unlessDoubted(scope.world, [placesOf(array.type)], trusting, () => {
    const value = onArray(scope, "element", array, index);
    return cellTypeOf(value.type) === "tagged" ? verify(scope, value, type) : conform(scope, value, type);
  });
}

/** Whether a tuple may be shorter than its type. */
export function mayBeShort(type: Type): boolean {
  const last = isCollection(type, "Array") ? type.elements?.at(-1) : undefined;
  return last !== undefined && (has(last, "undefined") || last.kind === "unknown");
}

/** `undefined` past the end. */
export function readElementIfAny(scope: Scope, array: Expr, index: Expr): Expr {
  const { elements, args } = array.type as CollectionType;
  const element = (index.kind === "constant" && elements?.[Number(index.value)]) || args[0];
  const type = unionOf([element, undefinedType]);
  return withHeld(scope.func, [array], (held) => {
    const value = represent(
      scope,
      elements ? readPlace(scope, held, index, element) : onArray(scope, "peek", held, index),
      type,
    );
    const isThere = and(binary("<", index, lengthOf(held)), not(isHole(scope, held, index)));
    return conditional(isThere, value, represent(scope, undefinedValue, type));
  });
}

export type Item = Expr | Expr[];

/** Something that can be looped over. A known collection needs no iterator: each use becomes a loop of its own. */
export interface Iteration {
  element: Type;
  /** Set when the elements are exactly those of an array. */
  array?: Expr;
  loop(body: (item: Item) => Stmt[], label?: Label): Stmt[];
}
