import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { double, tentativeFloat } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { has, withoutNullish } from "../../types/queries.ts";
import { join } from "../../types/relations.ts";
import { arrayOf, doubleOf, floatType, intType, type Type } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import { callRuntime, runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { asFloats, requireNumeric, resultOf, workInDoubles } from "../expressions/number-kinds.ts";
import { numberOperation } from "../expressions/number-operators.ts";
import { lowBits, rounded, type Rounding } from "../expressions/rounding.ts";
import { buildArray, elementTypeOf, isIteration, type ArrayPart } from "../values/arrays.ts";
import { floatFormOf, isRealFloat, numberConstant, numberIn, withForms } from "../values/number-forms.ts";
import { inCellOf, kindOfWork } from "../values/number-work.ts";
import { represent } from "../values/represent.ts";

/** Their result is one of their arguments, or as good as one, so it keeps its kind. */
type Choice = "abs" | "sign" | "min" | "max";

function choose(scope: Scope, name: Choice, operands: Expr[]): Expr {
  const work = kindOfWork(operands, true);
  const known = operands.map(numberIn);
  if (known.every((value) => value !== undefined) && work !== "float") {
    const result = Math[name](...(known as [number]));
    if (work === "int") return numberConstant(result, "int");
    return work === "tentative" ? tentativeFloat(result) : double(result, inCellOf(operands));
  }
  const inFloats = (floats: Expr[]): Expr => callRuntime(scope, `math-statics.${name}Float`, floats);
  if (work === "double") return workInDoubles(scope, `math-doubles.${name}`, operands, { inFloats });
  const type = resultOf(scope, work, operands);
  if (work !== "int") return { ...inFloats(asFloats(scope, operands)), type };
  const integers = operands.map((value) => represent(scope, value, intType));
  return { ...callRuntime(scope, `math-statics.${name}`, integers), type };
}

/** `min`, `max` or `hypot` of any number of values. */
function ofMany(scope: Scope, name: string, parts: ArrayPart[], node: ts.Node): Expr {
  const element = join(parts.map((part) => withoutNullish(elementTypeOf(part))));
  const listOf = (type: Type): Expr[] => [buildArray(scope, arrayOf(type), parts, node)];
  const inFloats = (): Expr => callRuntime(scope, `math-statics.${name}Of`, listOf(floatType), [floatType]);
  if (isRealFloat(element)) return inFloats();
  const isWhole = name !== "hypot" && parts.length > 0 && !has(element, "float") && !has(element, "double");
  if (isWhole) {
    const type = element.kind === "int" ? element : intType;
    return callRuntime(scope, `math-statics.${name}Of`, listOf(type), [type]);
  }
  const type = doubleOf(name !== "hypot" && element.kind === "double" ? element.inCell : "float");
  const isCheap = parts.length > 0 && parts.every((part) => !isIteration(part) && floatFormOf(part));
  const result = callForDoubles(scope, `math-doubles.${name}Of`, listOf(type), type);
  return withForms(result, { float: isCheap ? inFloats : undefined });
}

/** A function of `Math`, in the kind of number that suits its arguments. */
export function callMath(scope: Scope, name: string, parts: ArrayPart[], node: ts.Node): Expr {
  const isExtreme = name === "min" || name === "max";
  const values = parts.filter((part): part is Expr => !isIteration(part));
  requireNumeric(values, node);
  if (name === "hypot" || (isExtreme && (parts.length === 0 || values.length < parts.length)))
    return ofMany(scope, name, parts, node);
  if (isExtreme) {
    // One real float makes floats of them all.
    const operands = kindOfWork(values, true) === "float" ? asFloats(scope, values) : values;
    return operands.reduce((best, next) => choose(scope, name, [best, next]));
  }
  if (name === "abs" || name === "sign") return choose(scope, name, values);
  if (["trunc", "floor", "ceil", "round"].includes(name)) return rounded(scope, name as Rounding, values[0], node);
  if (name === "pow") return numberOperation(scope, "**", values, node);
  if (name === "imul" || name === "clz32") {
    const words = values.map((value) => lowBits(scope, value, node));
    return callRuntime(scope, `math-statics.${name}`, words);
  }
  if (!runtimeFunction(scope.world, "math-doubles", name)) refuse(node, refusals.unsupportedGlobal(`Math.${name}`));
  const inFloats = runtimeFunction(scope.world, "math-statics", `${name}Float`)
    ? (floats: Expr[]): Expr => callRuntime(scope, `math-statics.${name}Float`, floats)
    : undefined;
  if (inFloats && kindOfWork(values, false) === "float") return inFloats(asFloats(scope, values));
  const forms = name === "random" ? { bound: 1 } : undefined;
  return workInDoubles(scope, `math-doubles.${name}`, values, { inCell: "float", inFloats, forms });
}
