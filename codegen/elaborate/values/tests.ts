import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { falseTag, lengthAt, nullTag, trueTag, undefinedTag } from "../../runtime/layout.ts";
import { after, and, binary, bool, float, int, load, namedInt, not, or, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { isPlainNumber } from "../../types/number-leaves.ts";
import {
  cellTypeOf,
  describeType,
  has,
  hasFields,
  isBlank,
  isCollection,
  isNullish,
  isNumber,
  isRawHandle,
} from "../../types/queries.ts";
import { booleanType, intType, membersOf, type ClassType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { besideFloats, compareNumbers } from "./compare-numbers.ts";
import { guardedReads } from "./guarded.ts";
import { asInt, erase } from "./represent.ts";
import { unnarrowed } from "./unnarrowed.ts";

export function isObjectLike(type: Type): boolean {
  return hasFields(type) || type.kind === "collection" || type.kind === "function";
}

function couldBeAnything(type: Type): boolean {
  return type.kind === "unknown" || (type.kind === "object" && isBlank(type) && !type.inferred);
}

export function lengthOf(value: Expr): Expr {
  return load(intType, value, namedInt("lengthAt", lengthAt));
}

/** Decided by the type where it can be, and by `test` on the tagged value otherwise. */
function isMember(scope: Scope, value: Expr, matches: (member: Type) => boolean, test: (tagged: Expr) => Expr): Expr {
  const members = membersOf(value.type);
  if (!members.some(couldBeAnything) && (members.every(matches) || !members.some(matches))) {
    return after(value, bool(members.some(matches)));
  }
  if (isRawHandle(value.type))
    return binary(members.filter(isNullish).some(matches) ? "==" : "!=", asInt(value), int(0));
  return withHeld(scope.func, [erase(scope, value)], test);
}

const isTag = (tagged: Expr, tag: number): Expr => binary("==", asInt(tagged), int(tag));
const isHeapObject = (tagged: Expr): Expr => binary(">", asInt(tagged), namedInt("true", trueTag));

export function isAbsent(scope: Scope, narrowed: Expr, kinds: Type["kind"][] = ["undefined", "null"]): Expr {
  const value = unnarrowed(narrowed);
  const read = guardedReads.get(value);
  if (read) return read((found) => isAbsent(scope, found, kinds), bool(kinds.includes("undefined")));
  // A native that is declared to give a handle may still give 0.
  if (value.type.kind === "handle" && value.type.isNullable && kinds.includes("null"))
    return binary("==", asInt(value), int(0));
  const possible = kinds.filter((kind) => has(value.type, kind) || value.type.kind === "unknown");
  const tests = (tagged: Expr): Expr[] =>
    possible.map((kind) => isTag(tagged, kind === "null" ? nullTag : undefinedTag));
  return isMember(
    scope,
    value,
    (member) => kinds.includes(member.kind),
    (tagged) => tests(tagged).reduce(or, bool(false)),
  );
}

/** `typeof value === name`. */
export function isTypeOf(scope: Scope, narrowed: Expr, name: string): Expr {
  const value = unnarrowed(narrowed);
  const byRuntime = (test: string) => (tagged: Expr) => callRuntime(scope, `values.${test}`, [tagged]);
  const ofKind = (member: Type): boolean => member.kind === name;
  switch (name) {
    case "undefined":
      return isAbsent(scope, value, ["undefined"]);
    case "string":
      return isMember(scope, value, ofKind, byRuntime("isString"));
    case "number":
      return isMember(scope, value, isNumber, byRuntime("isNumber"));
    case "boolean":
      return isMember(scope, value, ofKind, (tagged) => or(isTag(tagged, falseTag), isTag(tagged, trueTag)));
    case "function":
      return isMember(scope, value, ofKind, (object) =>
        and(isHeapObject(object), { kind: "isShape", type: booleanType, object, of: "function" }),
      );
    case "object": {
      const others = ["undefined", "string", "number", "boolean", "function"];
      return withHeld(scope.func, [value], (held) =>
        not(others.map((other) => isTypeOf(scope, held, other)).reduce(or)),
      );
    }
    default:
      return after(value, bool(false));
  }
}

export function isArray(scope: Scope, value: Expr): Expr {
  const test = (tagged: Expr): Expr => callRuntime(scope, "values.isArray", [tagged]);
  return isMember(scope, unnarrowed(value), (member) => isCollection(member, "Array"), test);
}

export function isInstance(scope: Scope, narrowed: Expr, of: ClassType): Expr {
  return withHeld(scope.func, [erase(scope, unnarrowed(narrowed))], (object) =>
    and(isHeapObject(object), { kind: "isShape", type: booleanType, object, of }),
  );
}

export function truthy(scope: Scope, narrowed: Expr): Expr {
  const value = unnarrowed(narrowed);
  if (value.kind === "constant") return bool(Boolean(value.value));
  const read = guardedReads.get(value);
  if (read) return read((found) => truthy(scope, found), bool(false));
  const cell = cellTypeOf(value.type);
  if (cell === "bool") return value;
  if (cell === "int") return binary("!=", asInt(value), int(0));
  if (cell === "float") {
    return withHeld(scope.func, [value], (held) => or(binary(">", held, float(0)), binary("<", held, float(0))));
  }
  const present = membersOf(value.type).filter((member) => !isNullish(member));
  // The heap starts with zeros, so undefined and null read as empty strings.
  if (present.every((member) => member.kind === "string")) return binary("!=", lengthOf(value), int(0));
  const isPlain = (member: Type): boolean =>
    (isObjectLike(member) && !couldBeAnything(member)) || member.kind === "boolean";
  if (present.every((member) => member.kind === "handle" && !member.isNullable)) return not(isAbsent(scope, value));
  if (present.every(isPlain)) {
    const isUndefinedOnly = !has(value.type, "null") && !has(value.type, "boolean");
    return isUndefinedOnly ? not(isTag(value, undefinedTag)) : binary(">", asInt(value), namedInt("false", falseTag));
  }
  return callRuntime(scope, "values.isTruthy", [erase(scope, value)]);
}

export function strictEquals(scope: Scope, narrowedLeft: Expr, narrowedRight: Expr): Expr {
  const [left, right] = [narrowedLeft, narrowedRight].map(unnarrowed);
  if (isPlainNumber(left.type) && isPlainNumber(right.type)) return compareNumbers(scope, "==", left, right);
  if (left.kind === "constant" && right.kind === "constant") return bool(left.value === right.value);
  if (right.kind === "constant" && isNullish(right.type)) return isAbsent(scope, left, [right.type.kind]);
  if (left.kind === "constant" && isNullish(left.type)) return isAbsent(scope, right, [left.type.kind]);

  const [first, second] = [left, right].map((side) => guardedReads.get(side));
  const isUndefined = (side: Expr): Expr => isAbsent(scope, side, ["undefined"]);
  if (first) return first((found) => strictEquals(scope, found, right), isUndefined(right));
  if (second)
    return withHeld(scope.func, [left], (held) =>
      second((found) => strictEquals(scope, held, found), isUndefined(held)),
    );

  const cells = [cellTypeOf(left.type), cellTypeOf(right.type)];
  if (cells[0] === cells[1] && cells[0] !== "tagged") return binary("==", asInt(left), asInt(right));
  if (left.type.kind === "string" && right.type.kind === "string") {
    const other = [left, right].find((_, index) => isEmptyText([right, left][index]));
    return other ? binary("==", lengthOf(other), int(0)) : callRuntime(scope, "text.textEquals", [left, right]);
  }
  const hasIdentity = (member: Type): boolean =>
    (isObjectLike(member) && !couldBeAnything(member)) || isNullish(member) || member.kind === "boolean";
  const tagged = [erase(scope, besideFloats(left, right)), erase(scope, besideFloats(right, left))];
  if ([left, right].some((side) => membersOf(side.type).every(hasIdentity))) {
    // Held as references, since boxing one side may collect the other.
    return withHeld(scope.func, tagged, (a, b) => binary("==", asInt(a), asInt(b)));
  }
  return callRuntime(scope, "values.valuesEqual", tagged);
}

function isEmptyText(value: Expr): boolean {
  return value.kind === "constant" && value.value === "";
}

export function looseEquals(scope: Scope, left: Expr, right: Expr, at: ts.Node): Expr {
  if (right.kind === "constant" && isNullish(right.type)) return isAbsent(scope, left);
  if (left.kind === "constant" && isNullish(left.type)) return isAbsent(scope, right);
  const family = (member: Type): string =>
    isNumber(member) ? "number" : isObjectLike(member) ? "object" : member.kind;
  const families = new Set(
    [left, right].flatMap(({ type }) => membersOf(type).filter((part) => !isNullish(part))).map(family),
  );
  if (families.size > 1 || families.has("unknown")) {
    refuse(at, refusals.mixedOperands("==", describeType(left.type), describeType(right.type)));
  }
  return withHeld(scope.func, [left, right].map(unnarrowed), (a, b) =>
    or(and(isAbsent(scope, a), isAbsent(scope, b)), strictEquals(scope, a, b)),
  );
}
