import { falseTag, nullTag, smallIntegerBias, trueTag, undefinedTag } from "../../runtime/layout.ts";
import { after, binary, cast, float, int, namedInt } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, has, isNullish, isRawHandle } from "../../types/queries.ts";
import { floatType, intType, unknownType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";

export function zeroOf(type: Type): Expr {
  return type.kind === "float" ? float(0) : cast(int(0), type);
}

export function asInt(value: Expr): Expr {
  return cast(value, intType);
}

export function toFloat(value: Expr): Expr {
  if (value.kind === "constant") return float(Number(value.value));
  return { kind: "unary", type: floatType, operator: "toFloat", operand: asInt(value) };
}

/** The value in its tagged form, with no record of where it goes. */
export function erase(scope: Scope, value: Expr): Expr {
  const { type } = value;
  const cell = cellTypeOf(type);
  if (cell === "tagged") return cast(value, unknownType);
  if (cell === "bool") return cast(binary("+", asInt(value), namedInt("false", falseTag)), unknownType);
  if (cell === "float") return callRuntime(scope, "values.boxFloat", [value]);
  if (type.kind === "union") {
    const absent = cast(int(has(type, "null") ? nullTag : undefinedTag), unknownType);
    return callRuntime(scope, "values.boxHandle", [asInt(value), absent]);
  }
  const isSmall = value.kind === "constant" && Math.abs(Number(value.value)) < smallIntegerBias;
  if (isSmall) return cast({ ...int(Number(value.value) - smallIntegerBias), meaning: value.meaning }, unknownType);
  return callRuntime(scope, "values.boxInteger", [asInt(value)]);
}

/** The same value as `to` stores it. It is up to the caller that it is one. */
export function represent(scope: Scope, value: Expr, to: Type): Expr {
  const source = cellTypeOf(value.type);
  const target = cellTypeOf(to);
  if (value.type.kind === "never") return after(value, zeroOf(to));
  if (value.type.kind === "int" && has(to, "float") && !has(to, "int")) return represent(scope, toFloat(value), to);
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
