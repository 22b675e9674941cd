import { has, isCollection, withoutNullish } from "../../types/queries.ts";
import { alwaysHolds, holdsAnything } from "../../types/relations.ts";
import { keysOf, membersOf, undefinedType, type CollectionType, type Type } from "../../types/type.ts";
import { perBuild, type World } from "../core/world.ts";
import { onDoubt, raiseDoubt } from "./doubts.ts";
import { noteErased } from "./erased.ts";
import { isObject, strayShapes } from "./stray-shapes.ts";

// A collection does not know its element type. Where one is seen under two types, what is put in under one may be a
// stranger to the other, so all that comes out of collections of that type is checked.

const noted = perBuild(() => new Set<string>());
/** Raised when a value that may be any collection is taken for one of a known type. */
const anyCollection = "any collection";

export const elements = (type: Type): string[] => [`elements ${withoutNullish(type).key}`];
/** By member, since promises of several types can be awaited as one. */
export const entries = (type: Type): string[] => {
  const present = withoutNullish(type);
  return (present.kind === "union" ? present.members : [present]).map(({ key }) => `entries ${key}`);
};
const additionsTo = ({ name, args }: CollectionType): string => `additions ${name} ${keysOf(args)}`;
export const placesOf = (tuple: Type): string => `places ${tuple.key}`;

const collectionsIn = (type: Type): CollectionType[] => membersOf(type).filter((part) => part.kind === "collection");
const contents = ({ name }: CollectionType, type: Type): string[] => (name === "Array" ? elements : entries)(type);
/** A Map and a Set are the same thing on the heap. */
const kindOf = ({ name }: CollectionType): string => (name === "Set" ? "Map" : name);

function doubtAll(world: World, collection: CollectionType): void {
  raiseDoubt(world, placesOf(collection), additionsTo(collection));
  for (const arg of collection.args) {
    raiseDoubt(world, ...contents(collection, arg));
    for (const inner of collectionsIn(arg)) doubtAll(world, inner);
  }
}

/** What was put in as a `given` may come out of `collection` as a `taken`. */
function notePassage(world: World, collection: CollectionType, given: Type, taken: Type): void {
  if (given.key === taken.key) return;
  noteAliases(world, given, taken);
  const raise = (): void => raiseDoubt(world, ...contents(collection, taken));
  const isHeld = (member: Type): boolean =>
    member.kind === "function"
      ? membersOf(taken).some(({ key }) => key === member.key)
      : alwaysHolds(taken, member, given);
  const doubtful = membersOf(given).filter((member) => !isHeld(member));
  if (!doubtful.every(isObject)) return raise();
  onDoubt(world, [...contents(collection, given), strayShapes(world, doubtful, taken)], raise);
}

function noteAlias(world: World, from: CollectionType, to: CollectionType): void {
  for (const tuple of [from, to]) if (tuple.elements) raiseDoubt(world, placesOf(tuple));
  const pairs = [0, 1].map((index) => [from.args[index] ?? undefinedType, to.args[index] ?? undefinedType]);
  for (const [own, other] of pairs) notePassage(world, to, own, other);
  // What is put in through the new name comes out through the old one.
  onDoubt(world, [additionsTo(to)], () => {
    noteAddition(world, from);
    for (const [own, other] of pairs) notePassage(world, from, other, own);
  });
}

/** Notes that code puts values into an existing collection of this type. */
export function noteAddition(world: World, collection: CollectionType): void {
  raiseDoubt(world, additionsTo(collection));
}

function noteAliasesOnce(world: World, from: Type, to: Type): void {
  const [sources, targets] = [collectionsIn(from), collectionsIn(to)];
  const pair = `${from.key} ${to.key}`;
  if (noted(world).has(pair)) return;
  noted(world).add(pair);
  for (const source of sources.filter(({ key }) => !targets.some((target) => target.key === key))) {
    for (const target of targets) if (kindOf(source) === kindOf(target)) noteAlias(world, source, target);
    if (!membersOf(to).some(holdsAnything)) continue;
    noteErased(world, source);
    onDoubt(world, [anyCollection], () => doubtAll(world, source));
  }
  if (targets.length === 0 || !membersOf(from).some(holdsAnything)) return;
  raiseDoubt(world, anyCollection);
  for (const target of targets) doubtAll(world, target);
}

/** Records that the collections among values of one type are now seen under another as well. */
export function noteAliases(world: World, from: Type, to: Type): void {
  if (has(from, "collection") || has(to, "collection")) world.effect(() => noteAliasesOnce(world, from, to));
}

/** Notes a change that may leave a tuple too short, or with a value in the wrong place. */
export function noteReshaping(world: World, array: Type): void {
  if (isCollection(array, "Array") && array.elements) raiseDoubt(world, placesOf(array));
}
