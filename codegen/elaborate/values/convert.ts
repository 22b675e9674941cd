import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { falseTag, nullTag, smallIntegerBias, trueTag, undefinedTag } from "../../runtime/layout.ts";
import { after, binary, cast, float, hold, int, namedInt, undefinedValue } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import {
  cellTypeOf,
  describeType,
  filterMembers,
  has,
  hasFields,
  isNullish,
  isRawHandle,
  isVoid,
  withoutNullish,
} from "../../types/queries.ts";
import { floatType, intType, membersOf, unionOf, unknownType, type Type } from "../../types/type.ts";
import { conform } from "../checks/conform.ts";
import { mismatch } from "../checks/faults.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { connectShapes, connectTypes } from "./connect.ts";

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

/** What happens on assignment, and when a value is passed or returned. */
export function convert(scope: Scope, value: Expr, to: Type, at: ts.Node): Expr {
  if (value.type.key === to.key) return value;
  if (to.kind === "never") return mismatch(scope, value, to, "there");
  if (isVoid(to)) return after(value, cast(undefinedValue, to));
  const wide = unnarrowed(value);
  if (wide !== value && (value.type.kind === "never" || to.kind === "unknown")) return retype(scope, wide, to);
  const source = has(to, "undefined") || has(to, "null") ? withStaleNullish(scope, value) : value;
  if (!connectTypes(scope.world, source.type, to, at) && source.type.kind !== "never") {
    refuse(at, refusals.arrayLayout(describeType(source.type), describeType(to)));
  }
  return conform(scope, source, to);
}

/** Like `convert`, where the types may well be unrelated because this code will not run. */
export function coerce(scope: Scope, value: Expr, to: Type, at: ts.Node): Expr {
  if (value.type.key === to.key || isVoid(to)) return convert(scope, value, to, at);
  connectTypes(scope.world, value.type, to, at);
  return conform(scope, value, to);
}

function connectNarrower({ world }: Scope, from: Type, to: Type): void {
  if (
    membersOf(from).filter(hasFields).length > 1 ||
    !membersOf(to).every((part) => membersOf(from).some(({ key }) => key === part.key))
  ) {
    connectShapes(world, from, to);
  }
}

/** The value as one of a narrower type, which TypeScript believes it to be. */
export function retype(scope: Scope, value: Expr, to: Type): Expr {
  if (value.type.key === to.key) return value;
  connectNarrower(scope, value.type, to);
  return conform(scope, value, to);
}

/** The value as one of a narrower type, which the compiler's own test has shown it to be. */
export function assume(scope: Scope, value: Expr, to: Type): Expr {
  if (value.type.key === to.key) return value;
  connectNarrower(scope, value.type, to);
  return represent(scope, value, to);
}

/** A value that is about to be used, and so must be there. */
export function present(scope: Scope, value: Expr): Expr {
  return retype(scope, value, withoutNullish(value.type));
}

const beforeNarrowing = new WeakMap<Expr, Expr>();

/** `result`, except that tests and printing see `wide`. */
export function narrowedFrom(wide: Expr, result: Expr): Expr {
  if (result !== wide) beforeNarrowing.set(result, unnarrowed(wide));
  return result;
}

/** TypeScript keeps a narrowing even when a call has since changed the variable. Tests and printing must not. */
export function unnarrowed(value: Expr): Expr {
  return beforeNarrowing.get(value) ?? value;
}

/** The narrowed value, except that it may be null or undefined after all. */
export function withStaleNullish(scope: Scope, value: Expr): Expr {
  const wide = unnarrowed(value);
  const type = unionOf([value.type, filterMembers(wide.type, isNullish)]);
  return type.key === value.type.key ? value : narrowedFrom(wide, retype(scope, wide, type));
}

/** Like `hold`, but a narrowing is checked only where the held value is used as the narrower type. */
export function holdNarrowed(scope: Scope, value: Expr, setup: Stmt[]): Expr {
  const wide = unnarrowed(value);
  if (wide === value || cellTypeOf(value.type) !== "tagged" || !membersOf(wide.type).some(hasFields))
    return hold(scope.func, value, setup);
  const held = hold(scope.func, wide, setup);
  return narrowedFrom(held, retype(scope, held, value.type));
}
