import { falseTag, nullTag, smallIntegerBias, trueTag, undefinedTag } from "../../runtime/layout.ts";
import { after, binary, cast, double, float, int, namedInt } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { isCellUnion } from "../../types/number-flow.ts";
import { isPlainNumber } from "../../types/number-leaves.ts";
import { cellTypeOf, has, isNullish, isRawHandle } from "../../types/queries.ts";
import { holdsAnything } from "../../types/relations.ts";
import { doubleOf, floatType, intType, membersOf, unionOf, unknownType, type Type } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { floatFormOf, formsOf, isInteger, numberIn, toFloat } from "./number-forms.ts";

export function zeroOf(type: Type): Expr {
  return type.kind === "float" ? float(0) : cast(int(0), type);
}

export function asInt(value: Expr): Expr {
  return cast(value, intType);
}

/** The value in its tagged form, with no record of where it goes. */
export function erase(scope: Scope, value: Expr): Expr {
  const { type } = value;
  const cell = cellTypeOf(type);
  if (cell === "tagged") return cast(value, unknownType);
  if (cell === "bool") return cast(binary("+", asInt(value), namedInt("false", falseTag)), unknownType);
  if (cell === "float") {
    if (value.kind !== "constant") scope.world.numbers.observe(type);
    return callRuntime(scope, "values.boxFloat", [value]);
  }
  if (type.kind === "union") {
    const absent = cast(int(has(type, "null") ? nullTag : undefinedTag), unknownType);
    return callRuntime(scope, "values.boxHandle", [asInt(value), absent]);
  }
  const isSmall = value.kind === "constant" && Math.abs(Number(value.value)) < smallIntegerBias;
  if (isSmall) return cast({ ...int(Number(value.value) - smallIntegerBias), meaning: value.meaning }, unknownType);
  return callRuntime(scope, "values.boxInteger", [asInt(value)]);
}

function toDouble(scope: Scope, value: Expr): Expr {
  const known = numberIn(value);
  if (known !== undefined) return double(known, value.type.kind === "int" ? "int" : "float");
  const { exact } = formsOf(value);
  if (exact) return exact();
  if (value.type.kind === "int") return cast(erase(scope, value), doubleOf("int"));
  scope.world.numbers.observe(value.type);
  return callForDoubles(scope, "double-conversions.fromFloat", [value], doubleOf("float"));
}

function fromDouble(scope: Scope, value: Expr, to: Type): Expr | undefined {
  const { type } = value;
  const known = numberIn(value);
  const either = has(to, "int") && has(to, "float");
  const kind = either ? type.kind === "double" && isCellUnion(to) && type.inCell : has(to, "int") ? "int" : "float";
  if (kind === "float")
    return floatFormOf(value)?.() ?? callForDoubles(scope, "double-conversions.toFloat", [value], floatType);
  if (known !== undefined && isInteger(known)) return int(known);
  if (kind === "int") return callRuntime(scope, "values.unboxInteger", [cast(value, unknownType)]);
  if (known !== undefined) return float(known);
  return callForDoubles(scope, "double-conversions.toIntegerOrFloat", [value], unionOf([intType, floatType]));
}

/** The value with its numbers in a kind that `to` has, if they are not. */
function asOtherNumber(scope: Scope, value: Expr, to: Type): Expr | undefined {
  const { type } = value;
  if (isPlainNumber(type) && has(to, type.kind)) return undefined;
  if (has(to, "double")) {
    if (isPlainNumber(type)) return toDouble(scope, value);
    const mayBeFloat = membersOf(type).some((member) => member.kind === "float" || holdsAnything(member));
    if (!mayBeFloat || has(to, "float")) return undefined;
    return cast(
      callForDoubles(scope, "double-conversions.withoutFloat", [erase(scope, value)], doubleOf(undefined)),
      to,
    );
  }
  if (!has(to, "int") && !has(to, "float")) return undefined;
  if (type.kind === "double") return fromDouble(scope, value, to);
  return type.kind === "int" ? toFloat(value) : undefined;
}

/** The same value as `to` stores it. It is up to the caller that it is one. */
export function represent(scope: Scope, value: Expr, to: Type): Expr {
  const source = cellTypeOf(value.type);
  const target = cellTypeOf(to);
  if (value.type.kind === "never") return after(value, zeroOf(to));
  const number = asOtherNumber(scope, value, to);
  if (number) return represent(scope, number, to);
  // What is typed `void` may be anything.
  if (value.type.kind === "undefined" && value.kind !== "constant") return after(value, zeroOf(to));
  if (source === target) return cast(value, to);
  if (isNullish(value.type)) return after(value, zeroOf(to));
  const tagged = erase(scope, value);
  if (target === "tagged") return cast(tagged, to);
  if (target === "bool") return binary("==", asInt(tagged), namedInt("true", trueTag));
  const unbox = target === "float" ? "unboxFloat" : isRawHandle(to) ? "toCell" : "unboxInteger";
  return cast(callRuntime(scope, `values.${unbox}`, [tagged]), to);
}
