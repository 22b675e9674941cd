import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { cellTypeOf, describeType, has, hasFields, isCollection, isNullish, isVoid } from "../../types/queries.ts";
import { fits } from "../../types/relations.ts";
import { membersOf, unknownType, type CollectionType, type Type } from "../../types/type.ts";
import { watchErased } from "../checks/erased.ts";
import { perBuild, type World } from "../core/world.ts";

const connectedPairs = perBuild(() => new Set<string>());

export function checkNoFloatIsCut(from: Type, to: Type, at: ts.Node): void {
  if (has(from, "float") && has(to, "int") && !has(to, "float")) refuse(at, refusals.floatIntoNumber());
}

function hasShapes(type: Type): boolean {
  return hasFields(type) || type.kind === "function" || type.kind === "unknown";
}

/** Lets the objects behind `from` reach `to` whatever their static types say, as a cast or a type guard does. */
export function connectShapes(world: World, from: Type, to: Type): void {
  if (!membersOf(from).some(hasShapes)) return;
  const [sources, targets] = [membersOf(from).filter(hasShapes), membersOf(to).filter(hasShapes)];
  if (targets.length === 0) return;
  world.effect(() => {
    for (const source of sources) for (const target of targets) world.flows.connect(source, target);
  });
}

const exposeErased = perBuild((world) => {
  watchErased(world, ({ args: [element] }) => connectShapes(world, element, unknownType));
  return true;
});

/** Lets the objects inside any array that is behind an `unknown` reach the elements of the arrays in `to`. */
export function connectContents(world: World, to: Type): void {
  world.effect(() => exposeErased(world));
  for (const { args } of membersOf(to).filter((member) => isCollection(member, "Array"))) {
    connectShapes(world, unknownType, args[0]);
    connectContents(world, args[0]);
  }
}

/** Of all collections, an `unknown` can be taken only for an `unknown[]`. That it has tags is checked. */
export function checkUnknownAs(world: World, to: Type, at: ts.Node): void {
  const collections = membersOf(to).filter((member) => member.kind === "collection");
  if (collections.length === 0) return;
  if (!collections.every(({ name, args }) => name === "Array" && args[0].kind === "unknown"))
    refuse(at, refusals.arrayLayout("unknown", describeType(to), "Keep its type. Read JSON as JSON.parse(text) as T."));
  connectContents(world, to);
}

function targetsOf(member: Type, to: Type): Type[] {
  const exact = membersOf(to).filter((target) => target.key === member.key);
  if (exact.length > 0) return exact;
  const fitting = membersOf(to).filter((target) => fits(member, target));
  if (member.kind === "collection" && fitting.length > 1) {
    const holds = (target: Type): boolean =>
      target.kind === "collection" &&
      member.args.every((arg, index) => membersOf(arg).every((part) => targetsOf(part, target.args[index]).length > 0));
    return fitting.some(holds) ? fitting.filter(holds).slice(0, 1) : fitting;
  }
  if (fitting.length > 0 || member.kind === "unknown") return fitting.length > 0 ? fitting : membersOf(to);
  // TypeScript has accepted this, so it knows a narrower type than ours, such as that of a method's `this`.
  return hasFields(member)
    ? membersOf(to).filter((target) => target.kind === "object" || target.kind === member.kind)
    : [];
}

function connectCollections(world: World, from: CollectionType, to: CollectionType, at: ts.Node | undefined): void {
  if (from.elements && to.elements) {
    from.elements.forEach((element, index) => connectTypes(world, element, to.elements![index] ?? element, at));
  }
  from.args.forEach((arg, index) => {
    connectTypes(world, arg, to.args[index], from.elements && to.elements ? undefined : at);
    // What is put in through the new name comes out through the old one.
    if (from.name !== "Promise") connectTypes(world, to.args[index], arg, undefined);
  });
  const [element] = from.args;
  if (at && from.name === "Array" && element.kind !== "never" && cellTypeOf(element) !== cellTypeOf(to.args[0])) {
    const fix =
      to.args[0].kind === "unknown" ? "Take it as T[] in a generic function or method, or copy it." : undefined;
    refuse(at, refusals.arrayLayout(describeType(from), describeType(to), fix));
  }
}

/** Reports a cut float where the object or function is handed over, which is clearer than where it is used. */
function checkParts(from: Type, to: Type, at: ts.Node): void {
  if (from.kind === "function" && to.kind === "function") {
    checkNoFloatIsCut(from.result, to.result, at);
    from.params.forEach((param, index) => checkNoFloatIsCut(to.params[index] ?? param, param, at));
  } else if (from.kind === "object" && to.kind === "object" && from.index && to.index) {
    checkNoFloatIsCut(from.index(), to.index(), at);
  } else if (from.kind === "object" && from.inferred && to.kind === "object") {
    for (const [name, field] of from.fields())
      checkNoFloatIsCut(field.type(), (to.fields().get(name) ?? field).type(), at);
  }
}

const builtinMembers = ["length", "size", "toString", "valueOf"];

/** TypeScript takes a string for a `{ length: number }`, but it has no such slot. */
function checkNothingIsLost(from: Type, to: Type, at: ts.Node): void {
  const isMatchedByBuiltins = (target: Type): boolean => {
    const required = target.kind === "object" ? [...target.fields()].filter(([, { optional }]) => !optional) : [];
    return required.length > 0 && required.every(([name]) => builtinMembers.includes(name));
  };
  const lost = membersOf(from).find(
    (member) => !hasFields(member) && !isNullish(member) && targetsOf(member, to).length === 0,
  );
  if (lost && membersOf(to).some(isMatchedByBuiltins)) refuse(at, refusals.notAnObject(describeType(lost)));
}

function connectMembers(world: World, pair: string, source: Type, target: Type, at: ts.Node | undefined): void {
  connectedPairs(world).add(pair);
  if (source.kind === "collection" && target.kind === "collection") connectCollections(world, source, target, at);
  // A `resolve` that is kept as a `() => void` seems to reach every handler. An empty promise has nothing to misread.
  const isEmptyPromise = isCollection(target, "Promise") && isVoid(target.args[0]);
  if (at && source.kind === "unknown" && !isEmptyPromise) checkUnknownAs(world, target, at);
  if (at) checkParts(source, target, at);
  connectShapes(world, source, target);
}

/**
 * Records that values of one type are used as another, and returns whether any can be. With `at`, it refuses what
 * would change a value or misread it. Members with no place in `to` are ones that TypeScript has narrowed away.
 */
export function connectTypes(world: World, from: Type, to: Type, at: ts.Node | undefined): boolean {
  if (at) checkNoFloatIsCut(from, to, at);
  if (at) checkNothingIsLost(from, to, at);
  const pairs = membersOf(from).flatMap((member) => targetsOf(member, to).map((target) => [member, target]));
  for (const [source, target] of pairs) {
    if (source.key === target.key) continue;
    const pair = `${source.key} ${target.key} ${at !== undefined}`;
    world.effect(() => connectedPairs(world).has(pair) || connectMembers(world, pair, source, target, at));
  }
  return pairs.length > 0;
}
