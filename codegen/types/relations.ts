import { protocolOf } from "./iterables.ts";
import { isPlainNumber, mapNumbers, numbersIn } from "./number-leaves.ts";
import {
  ancestorsOf,
  cellTypeOf,
  has,
  hasFields,
  indexTypeOf,
  inherits,
  isBlank,
  isCollection,
  isNullish,
  isNumber,
  isRawHandle,
  withoutNullish,
} from "./queries.ts";
import {
  arrayOf,
  collectionOf,
  dictionaryOf,
  doubleOf,
  floatType,
  functionOf,
  membersOf,
  neverType,
  tupleOf,
  unionOf,
  type ClassType,
  type NumberType,
  type ObjectType,
  type Type,
} from "./type.ts";

/** Whether a value of one non-union type could stand for the other. Shallow: TypeScript has checked the rest. */
export function fits(from: Type, to: Type): boolean {
  if (from.key === to.key || to.kind === "unknown") return true;
  if (hasFields(to) && !hasFields(from)) return isBlank(to) && !isNullish(from);
  if (isNumber(from)) return isNumber(to);
  if (hasFields(from) && hasFields(to)) {
    const own = from.fields();
    return [...to.fields()].every(([name, { optional, literals }]) => {
      const field = own.get(name);
      if (!field) return optional || (from.kind === "object" && from.index !== undefined);
      return !literals || !field.literals || field.literals.some((literal) => literals.includes(literal));
    });
  }
  if (from.kind === "collection" && to.kind === "collection") return from.name === to.name;
  return from.kind === to.kind;
}

/** Whether each member of `value` fits some member of `room`. */
export function canHold(room: Type, value: Type): boolean {
  return membersOf(value).every((member) => membersOf(room).some((part) => fits(member, part)));
}

/** `unknown`, or a type with no fields, for which TypeScript takes any value. */
export function holdsAnything(type: Type): boolean {
  return type.kind === "unknown" || isBlank(type);
}

/** Whether one member of `whole` is a `room` whatever its value. That of other objects depends on their shapes. */
export function alwaysHolds(room: Type, member: Type, whole: Type): boolean {
  const isCell = (type: Type): boolean => isNumber(type) || type.kind === "handle";
  const holds = (part: Type): boolean => {
    if (part.key === member.key || holdsAnything(part)) return true;
    if (isCell(member)) return isCell(part);
    if (isNullish(member)) return isRawHandle(room);
    // Of a union of functions, each has shapes of its own.
    if (member.kind === "function")
      return part.kind === "function" && !membersOf(whole).some(({ key }) => key === part.key);
    if (member.kind !== "collection" || part.kind !== "collection" || member.name !== part.name) return false;
    const [own, wanted] = [member.args[0], part.args[0]];
    return member.name !== "Array" || (own.kind !== "never" && cellTypeOf(own) === cellTypeOf(wanted));
  };
  return membersOf(room).some(holds);
}

/** The one kind that holds these numbers, unless they are integers or can stay apart in a union. */
function commonNumber(types: Type[]): NumberType | undefined {
  const numbers = types.flatMap(membersOf).filter(isPlainNumber);
  const floats = types.filter((type) => !has(type, "int")).flatMap(membersOf);
  const plain = floats.filter((member): member is NumberType => member.kind === "float");
  const doubles = numbers.filter(({ kind }) => kind === "double");
  if (doubles.length + plain.length === 0) return undefined;
  const yields = doubles.every((number) => number.yields);
  if (yields && plain.some(({ isTentative }) => !isTentative)) return floatType;
  if (plain.length === numbers.length) return plain[0];
  const others = numbers.filter(({ kind }) => kind !== "int");
  const cells = new Set(others.map(({ kind, inCell }) => (kind === "float" ? "float" : inCell)));
  return { ...doubleOf(cells.has("float") ? "float" : cells.size === 1 ? [...cells][0] : undefined), yields };
}

const outlineOf = ({ key }: Type): string => key.replace(/\b(int|float|double)\b/g, "number");

/** Collections that differ only in their kinds of number are one, if a double is among them or can be. */
function widest(member: Type, all: Type[]): Type {
  const alike = all.filter((other) => other.kind === "collection" && outlineOf(other) === outlineOf(member));
  if (member.kind !== "collection" || alike.length < 2) return member;
  const rows = alike.map((other) => numbersIn([other]));
  let index = 0;
  return mapNumbers(member, (own) => {
    const column = rows.map((row) => row[index]);
    index++;
    const isApart = column.some(({ kind }) => kind !== own.kind);
    const tentative = isApart && column.find(({ isTentative }) => isTentative);
    return column.find(({ kind }) => kind === "double") ?? (tentative ? doubleOf("float") : own);
  });
}

/** The type of a value that is one of these. Integers that meet floats or doubles become those. */
export function join(types: Type[]): Type {
  const number = commonNumber(types);
  const all = membersOf(unionOf(types));
  let members = membersOf(unionOf(all.map((member) => (isNumber(member) ? (number ?? member) : widest(member, all)))));

  const arrays = members.filter((member) => isCollection(member, "Array"));
  const element = unionOf(arrays.map((array) => array.args[0]));
  const shareLayout = arrays.every(
    ({ args: [own] }) => own.kind === "never" || cellTypeOf(own) === cellTypeOf(element),
  );
  if (arrays.length > 1 && shareLayout && arrays.some((array) => !array.elements)) {
    members = members.map((member) => (isCollection(member, "Array") ? arrayOf(element) : member));
  }
  return unionOf(members);
}

/** The one type through which a value is indexed, looped over or called on. Tuples of several lengths are an array. */
export function receiverType(type: Type): Type {
  const present = withoutNullish(type);
  const isArrays = present.kind === "union" && present.members.every((member) => isCollection(member, "Array"));
  const joined = isArrays ? join([present, arrayOf(neverType)]) : undefined;
  return joined?.kind === "collection" ? joined : join([present]);
}

function holdsFloat(type: Type, depth = 4): boolean {
  const inside = (part: Type): boolean => depth > 0 && holdsFloat(part, depth - 1);
  if (type.kind === "union") return type.members.some((member) => holdsFloat(member, depth));
  if (type.kind === "collection" || type.kind === "class") return type.args.some(inside);
  if (type.kind === "function") return inside(type.result);
  if (type.kind === "object" && type.protocol) return type.protocol.args.some(inside);
  if (type.kind === "object" && type.index && inside(type.index())) return true;
  if (type.kind === "object") return [...type.fields().values()].some((field) => inside(field.type()));
  return isNumber(type) && type.kind !== "int";
}

/** `expected` is what TypeScript inferred, where all arithmetic is `number`. This puts back the floats of `actual`. */
export function withFloatsOf(expected: Type, actual: Type): Type {
  if (expected.key === actual.key || !holdsFloat(actual)) return expected;
  const merge = (member: Type): Type => {
    const others = membersOf(actual).filter((other) => fits(other, member));
    if (isPlainNumber(member)) return mergeNumbers(member, others, expected);
    return others.reduce(mergeParts, member);
  };
  return unionOf(membersOf(expected).map(merge));
}

/** The site stays that of `member`, where what is found later can still change the kind. */
function mergeNumbers(member: NumberType, others: Type[], whole: Type): Type {
  const { kind, site, isPinned, isTentative } = member;
  const atSite = (other: Type): Type => (isPlainNumber(other) ? { ...other, site, yields: false } : other);
  if (kind === "int")
    return has(whole, "float") || isPinned || others.length === 0 ? member : unionOf(others.map(atSite));
  if (kind === "double" || !site || has(whole, "int")) return member;
  const stronger = others.filter(isPlainNumber).find((other) => {
    return other.kind === "double" ? isTentative || !other.yields : other.kind === "float" && !other.isTentative;
  });
  return stronger ? atSite(stronger) : member;
}

function mergeParts(expected: Type, actual: Type): Type {
  const pairwise = (own: Type[], other: Type[]): Type[] =>
    own.map((part, index) => withFloatsOf(part, other[index] ?? part));
  if (expected.kind === "collection" && actual.kind === "collection") {
    if (expected.elements) return tupleOf(pairwise(expected.elements, actual.elements ?? []));
    return collectionOf(expected.name, pairwise(expected.args, actual.args));
  }
  if (expected.kind === "class" && actual.kind === "class" && expected.declaration === actual.declaration) {
    return expected.withArgs(pairwise(expected.args, actual.args));
  }
  if (expected.kind === "function" && actual.kind === "function") {
    return functionOf(expected.params, withFloatsOf(expected.result, actual.result), expected.rest);
  }
  if (expected.kind === "object" && expected.protocol && actual.kind === "object" && actual.protocol) {
    return protocolOf(expected.protocol.name, pairwise(expected.protocol.args, actual.protocol.args));
  }
  if (expected.kind === "object" && expected.index && expected.fields().size === 0) {
    const value = withFloatsOf(expected.index(), indexTypeOf(actual) ?? neverType);
    return value.key === expected.index().key ? expected : dictionaryOf(value);
  }
  if (expected.kind !== "object" || !expected.inferred || actual.kind !== "object") return expected;
  return addsFloatField(expected, actual) && !addsFloatField(actual, expected) ? expected : actual;
}

function addsFloatField(object: ObjectType, to: ObjectType): boolean {
  return [...object.fields()].some(
    ([name, field]) => ["float", "double"].includes(field.type().kind) && to.fields().get(name)?.type().kind === "int",
  );
}

/** The members of `whole` that differ from one of `narrowed` only by floats inside them. */
export function floatTwins(whole: Type, narrowed: Type): Type[] {
  const kept = membersOf(narrowed).filter((member) => !isNumber(member) && member.kind !== "object");
  return membersOf(whole).filter((member) =>
    kept.some((other) => other.key !== member.key && withFloatsOf(other, member).key === member.key),
  );
}

/** The part of `declared` that is left when TypeScript has narrowed it to `seen`. */
export function narrowType(declared: Type, seen: Type): Type {
  const narrowed = intersect(declared, seen);
  // Nothing left means dead code, such as one arm of a `typeof` test in a generic function. It must still compile.
  if (narrowed.kind !== "never") return narrowed;
  return seen.kind === "never" ? declared : seen;
}

/** `instanceof` leaves a subclass's type arguments open, but those that it hands to its base are known. */
function withArgumentsOf(base: ClassType, subclass: ClassType): ClassType {
  const agreement = (type: ClassType): number => {
    const { args } = ancestorsOf(type).find(({ declaration }) => declaration === base.declaration)!;
    return args.filter(({ key }, index) => key === base.args[index].key).length;
  };
  let best = subclass;
  subclass.args.forEach(({ kind }, index) => {
    for (const arg of kind === "unknown" ? base.args : []) {
      const tried = best.withArgs(best.args.with(index, arg));
      if (agreement(tried) > agreement(best)) best = tried;
    }
  });
  return best;
}

export function intersect(declared: Type, seen: Type): Type {
  if (seen.kind === "unknown") return declared;
  if (declared.kind === "unknown") {
    if (membersOf(seen).some(isBlank)) return declared;
    return has(seen, "int") ? unionOf([seen, floatType, doubleOf(undefined)]) : seen;
  }
  const own = new Set(membersOf(declared).map((member) => member.key));
  const unexplained = membersOf(seen).filter((other) => !own.has(other.key) || isNumber(other));
  const remaining = (member: Type): Type[] => {
    if (membersOf(seen).some((other) => other.key === member.key)) return [member];
    return unexplained.flatMap((other) => {
      const isSubclass =
        member.kind === "class" && inherits(other, member) && !inherits(member, other as typeof member);
      if (isSubclass) return [withArgumentsOf(member, other as ClassType)];
      if (fits(member, other)) return [member];
      return hasFields(member) && fits(other, member) ? [other] : [];
    });
  };
  return unionOf(membersOf(declared).flatMap(remaining));
}
