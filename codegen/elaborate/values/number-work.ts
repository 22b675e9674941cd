import type { Expr } from "../../tree/tree.ts";
import { has, withoutNullish } from "../../types/queries.ts";
import { membersOf } from "../../types/type.ts";
import { floatFormOf, isExactAsFloat, isRealFloat, isTentative } from "./number-forms.ts";

/** The kind of number in which an operation is done. */
export type Work = "int" | "float" | "tentative" | "double";

/**
 * A real float takes with it all but a double that is already made. A tentative one, such as `0.0`, does so only in
 * work that `isPlain`, and with constants that a float holds exactly.
 */
export function kindOfWork(operands: Expr[], isPlain: boolean): Work {
  const types = operands.map(({ type }) => withoutNullish(type));
  if (operands.some((value) => has(value.type, "double") && !floatFormOf(value))) return "double";
  if (types.some(isRealFloat)) return "float";
  if (!types.some((type) => has(type, "float") || has(type, "double"))) return "int";
  const isKept = (value: Expr, index: number): boolean => isTentative(types[index]) || isExactAsFloat(value);
  const isFromTentative = types.some(isTentative) && isPlain && operands.every(isKept);
  return isFromTentative ? "tentative" : "double";
}

/** Whether a double that is made from these is a whole number to a native that takes either kind. */
export function inCellOf(operands: Expr[]): "int" | "float" {
  const members = operands.flatMap(({ type }) => membersOf(type));
  const isFraction = members.some((type) => type.kind === "float" || (type.kind === "double" && type.inCell !== "int"));
  return isFraction ? "float" : "int";
}
