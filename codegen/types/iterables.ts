import { ts } from "ts-morph";
import { once } from "../../lib/support/remember.ts";
import { disposeKey, iteratorKey } from "../frontend/syntax.ts";
import { describeType, has, hasFields, isCollection } from "./queries.ts";
import type { Field, ObjectType, Protocol, Type } from "./type.ts";
import * as types from "./type.ts";

// The standard library's types for iteration. They are made here, and not translated, so that they can hold floats.

const protocols = new Map<string, Protocol["name"]>([
  ["Iterable", "Iterable"],
  ["Iterator", "Iterator"],
  ["Generator", "Generator"],
  ...["Iterable", "Array", "Map", "Set", "String"].map((kind) => [`${kind}Iterator`, "IterableIterator"] as const),
  ["IteratorObject", "IterableIterator"],
]);

const field = (type: Type, optional = false): Field => ({
  type: () => (optional ? types.unionOf([type, types.undefinedType]) : type),
  optional,
});

function stepOf(value: Type, isDone: boolean): Type {
  const done = { ...field(types.booleanType, !isDone), literals: isDone ? ["true"] : ["undefined", "false"] };
  // An iterator that has ended gives `undefined` from then on, whatever its type says.
  const last = isDone ? types.unionOf([value, types.undefinedType]) : value;
  return types.objectOf(new Map(Object.entries({ value: field(last), done })));
}

export function protocolOf(name: Protocol["name"], args: Type[]): ObjectType {
  const [item, result, sent] = args;
  const fields = once(() => {
    const step = types.unionOf([stepOf(item, false), stepOf(result, true)]);
    const method = (param: Type, optional: boolean): Field =>
      field(types.functionOf([types.unionOf([param, types.undefinedType])], step), optional);
    const members = new Map<string, Field>();
    if (name !== "Iterable") {
      members.set("next", method(sent, false));
      members.set("return", method(result, name !== "Generator"));
      members.set("throw", method(types.unknownType, name !== "Generator"));
    }
    const iterator = name === "Iterable" ? protocolOf("Iterator", args) : type;
    if (name !== "Iterator") members.set(iteratorKey, field(types.functionOf([], iterator)));
    if (name === "Generator") members.set(disposeKey, field(types.functionOf([], types.undefinedType)));
    return members;
  });
  const type: ObjectType = {
    kind: "object",
    key: `${name}<${types.keysOf(args)}>`,
    name: `${name}<${describeType(item)}>`,
    inferred: false,
    protocol: { name, args },
    fields,
  };
  return type;
}

/** An `Iterable<T>` is whichever collection it was given as, so handing one over neither copies nor wraps it. */
function iterableOf(args: Type[]): Type {
  const [item] = args;
  const mayBe = (kind: Type["kind"], type: Type): boolean => type.kind === "unknown" || has(type, kind);
  const pair = isCollection(item, "Array") && item.elements?.length === 2 ? item.elements : undefined;
  return types.unionOf([
    protocolOf("Iterable", args),
    types.arrayOf(item),
    // A Map is told from a Set of pairs by its keys, which are no arrays.
    ...(pair && mayBe("collection", pair[0]) ? [] : [types.collectionOf("Set", [item])]),
    ...(pair ? [types.collectionOf("Map", pair)] : []),
    ...(mayBe("string", item) ? [types.stringType] : []),
  ]);
}

/** One of the standard library's types for iteration, by its name, if it is one. */
export function iterationType(
  name: string,
  written: readonly ts.Type[],
  translate: (type: ts.Type) => Type,
): Type | undefined {
  const protocol = protocols.get(name);
  if (!protocol && !/^Iterator(Yield|Return)?Result$/.test(name)) return undefined;
  const [item, last = types.undefinedType, sent = types.unknownType] = written.map(translate);
  // Left unsaid, what it ends with is `any`. Taken as a `T`, `next().value` keeps a type.
  const result = written[1]?.flags & ts.TypeFlags.Any ? item : last;
  if (name === "IteratorResult") return types.unionOf([stepOf(item, false), stepOf(result, true)]);
  if (!protocol) return stepOf(item, name === "IteratorReturnResult");
  return protocol === "Iterable" ? iterableOf([item, result, sent]) : protocolOf(protocol, [item, result, sent]);
}

export function isIterationType(name: string | undefined): boolean {
  return name !== undefined && protocols.has(name);
}

export function protocolIn(type: Type | undefined): Protocol | undefined {
  const members = types.membersOf(type ?? types.neverType);
  return members.flatMap((member) => (member.kind === "object" && member.protocol) || [])[0];
}

/** What `next()` gives as `value` before the end, or at it. */
export function valueOfStep(step: Type, isDone: boolean): Type {
  const steps = types.membersOf(step).filter(hasFields);
  const mayBe = (member: (typeof steps)[number]): boolean => {
    const done = member.fields().get("done");
    if (!done) return !isDone;
    return done.literals?.some((literal) => (literal === "true") === isDone) ?? true;
  };
  return types.unionOf(
    steps.filter(mayBe).map((member) => member.fields().get("value")?.type() ?? types.undefinedType),
  );
}

/** What a loop over one collection, string or iterator of the standard library gives. */
export function itemOf(type: Type): Type | undefined {
  if (type.kind === "string") return type;
  if (type.kind !== "collection" || type.name === "Promise") return protocolIn(type)?.args[0];
  return type.name === "Map" ? types.tupleOf(type.args) : type.args[0];
}
