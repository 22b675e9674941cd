import { double, float, int, tentativeFloat } from "../../tree/build.ts";
import type { Constant, Expr } from "../../tree/tree.ts";
import { isPlainNumber } from "../../types/number-leaves.ts";
import { has } from "../../types/queries.ts";
import { floatType, membersOf, type Type } from "../../types/type.ts";

/** Other ways to compute a number, which the code around it may choose instead. */
export interface Forms {
  /** For where a float is wanted: the same work in floats. */
  float?: () => Expr;
  /** For where a double is wanted: arithmetic that neither wraps nor rounds an integer. */
  exact?: () => Expr;
  /** For where only the low 32 bits count. */
  wrapped?: () => Expr;
  /** The integers behind `a / b`, so that rounding the quotient needs no fraction. */
  quotient?: () => [Expr, Expr];
  /** An integer and a float, so that rounding their sum can leave the integer whole. */
  sum?: { operator: "+" | "-"; operands: Expr[] };
  /** Its magnitude is known to be no more than this. */
  bound?: number;
}

const forms = new WeakMap<Expr, Forms>();

export const formsOf = (value: Expr): Forms => forms.get(value) ?? {};

export function withForms(value: Expr, others: Forms): Expr {
  if (value.kind === "constant") return value;
  const { type } = value;
  const own = { ...value, type: type.kind === "double" ? { ...type, yields: others.float !== undefined } : type };
  forms.set(own, others);
  return own;
}

export const isInteger = (value: number): boolean => Object.is(value, value | 0);

export function numberIn(value: Expr): number | undefined {
  if (value.kind !== "constant" || typeof value.value !== "number" || !isPlainNumber(value.type)) return undefined;
  return value.type.isMask ? value.value >>> 0 : value.value;
}

/** The result of work on constants that, in 32 bits, would have been of this kind. */
export function numberConstant(value: number, kind: "int" | "float"): Constant {
  return kind === "int" && value === (value | 0) ? int(value) : double(value, kind);
}

export function isExactAsFloat(value: Expr): boolean {
  const known = numberIn(value);
  return known !== undefined && Object.is(Math.fround(known), known);
}

export const isTentative = (type: Type): boolean => type.kind === "float" && type.isTentative === true;
export const isRealFloat = (type: Type): boolean => type.kind === "float" && !type.isTentative;

export function toFloat(value: Expr): Expr {
  if (value.kind === "constant") return float(Number(value.value));
  return { kind: "unary", type: floatType, operator: "toFloat", operand: value };
}

/** How to get the value as a float with no double on the way, if that can be done. */
export function floatFormOf(value: Expr): (() => Expr) | undefined {
  const known = numberIn(value);
  if (known !== undefined) return () => float(known);
  if (value.type.kind === "int") return () => toFloat(value);
  return value.type.kind === "float" ? () => value : formsOf(value).float;
}

export function boundOf(value: Expr): number {
  const known = numberIn(value);
  if (known !== undefined) return Math.abs(known);
  const { bound, exact } = formsOf(value);
  return bound ?? (value.type.kind === "int" && !exact ? 2 ** 31 - 1 : Infinity);
}

/** A constant as the kind of number that `to` has, if it is one. So `1.0` asks nothing of a `number`. */
export function adapted(value: Expr, to: Type): Expr {
  const known = numberIn(value);
  if (known === undefined || has(to, value.type.kind)) return value;
  const [room, other] = membersOf(to).filter(isPlainNumber);
  if (!room || other) return value;
  if (room.kind === "double") return double(known, value.type.kind === "int" ? "int" : "float");
  if (room.kind === "int") return isInteger(known) ? int(known) : value;
  if (!room.isTentative) return float(known);
  return isExactAsFloat(value) ? tentativeFloat(known) : value;
}
