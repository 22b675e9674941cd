import type { ts } from "ts-morph";
import { isLibraryFile } from "../../frontend/resolve.ts";
import type { BinaryOperator } from "../../ir/ir.ts";
import { binary, double, float, int, tentativeFloat } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { doubleOf, floatType, intType } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import {
  boundOf,
  formsOf,
  isExactAsFloat,
  numberConstant,
  numberIn,
  withForms,
  type Forms,
} from "../values/number-forms.ts";
import { inCellOf, kindOfWork } from "../values/number-work.ts";
import { represent } from "../values/represent.ts";
import { asFloats, requireNumeric, resultOf, workInDoubles } from "./number-kinds.ts";
import { integerDivision, lowBits } from "./rounding.ts";

interface Operation {
  /** The runtime's function for doubles. */
  path: string;
  fold(a: number, b: number): number;
}

const operations: Record<string, Operation> = {
  "+": { path: "double-arithmetic.add", fold: (a, b) => a + b },
  "-": { path: "double-arithmetic.subtract", fold: (a, b) => a - b },
  "*": { path: "double-arithmetic.multiply", fold: (a, b) => a * b },
  "/": { path: "double-division.divide", fold: (a, b) => a / b },
  "%": { path: "double-division.remainder", fold: (a, b) => a % b },
  "**": { path: "double-power.power", fold: (a, b) => a ** b },
};

const isPlain = (operator: string): boolean => operator === "+" || operator === "-" || operator === "*";

function folded(operator: string, operands: Expr[]): Expr | undefined {
  const [a, b] = operands.map(numberIn);
  if (a === undefined || b === undefined) return undefined;
  const work = kindOfWork(operands, isPlain(operator));
  if (work === "float" || (work === "int" && operator === "%" && b === 0)) return undefined;
  const result = operations[operator].fold(a, b);
  if (operator === "**") {
    // Engines differ in the last digit of an inexact power, and a build must not depend on its engine.
    const isExact = a === 2 ? Math.abs(b) < 1000 : b >= 0 && Number.isSafeInteger(result);
    if (!Number.isInteger(a) || !Number.isInteger(b) || !isExact) return undefined;
    return numberConstant(result, b < 0 ? "float" : inCellOf(operands));
  }
  if (work === "tentative" && Object.is(Math.fround(result), result)) return tentativeFloat(result);
  if (work === "int" && operator !== "/") return numberConstant(result, "int");
  return double(result, operator === "/" ? "float" : inCellOf(operands));
}

function inFloats(scope: Scope, operator: string, [left, right]: Expr[]): Expr {
  if (operator === "**") return callRuntime(scope, "arithmetic.powerFloat", [left, right]);
  if (operator === "%") return callRuntime(scope, "arithmetic.remainderFloat", [left, right]);
  return binary(operator as BinaryOperator, left, right);
}

const withoutCheck = (value: Expr): Expr => (value.type.kind === "int" && formsOf(value).wrapped?.()) || value;

const isChecked = ({ world }: Scope, at: ts.Node): boolean =>
  world.checksWraps && !isLibraryFile(at.getSourceFile().fileName);

/** An operand of work in floats. A build that looks for wraps also looks for integers that this would round. */
function checkedAsFloat(scope: Scope, value: Expr, at: ts.Node): Expr {
  if (value.type.kind !== "int" || value.kind === "constant" || !isChecked(scope, at))
    return represent(scope, value, floatType);
  return { ...callRuntime(scope, "overflow.toFloat", [value]), at: scope.world.positionOf(at) } as Expr;
}

/** A float holds a Unix time only to 128 s. So where it can, an integer stays whole as a float is added to it. */
function formsOfSum(scope: Scope, operator: string, operands: Expr[]): Forms {
  if (operator !== "+" && operator !== "-") return {};
  const exact = (): Expr => inDoubles(scope, operator, operands);
  const isWhole = (value: Expr): boolean => value.type.kind === "int" && !isExactAsFloat(value);
  if (operands.some(isWhole)) return { exact, sum: { operator, operands } };
  return operands.some((value) => formsOf(value).exact) ? { exact } : {};
}

function inIntegers(scope: Scope, operator: string, operands: Expr[], at: ts.Node): Expr {
  const [left, right] = operands.map((value) => represent(scope, value, intType));
  const type = resultOf(scope, "int", operands);
  if (operator === "%") return { ...integerDivision(scope, operator, left, right), type };
  const exact = (): Expr => inDoubles(scope, operator, operands);
  const wrapped = (): Expr => binary(operator as BinaryOperator, withoutCheck(left), withoutCheck(right));
  if (!isChecked(scope, at)) return withForms({ ...wrapped(), type }, { exact });
  const checked = callRuntime(scope, operations[operator].path.replace("double-arithmetic", "overflow"), [left, right]);
  return withForms({ ...checked, type, at: scope.world.positionOf(at) } as Expr, { exact, wrapped });
}

function inDoubles(scope: Scope, operator: string, operands: Expr[]): Expr {
  const [left, right] = operands;
  const forms: Forms = {};
  if (operator === "*") forms.bound = boundOf(left) * boundOf(right);
  if (operator === "/" && kindOfWork(operands, false) === "int")
    forms.quotient = () => [represent(scope, left, intType), represent(scope, right, intType)];
  if (operator === "/" && numberIn(right) !== undefined) forms.bound = boundOf(left) / boundOf(right);
  const isFraction = operator === "/" || (operator === "**" && (numberIn(right) ?? 0) < 0);
  return workInDoubles(scope, operations[operator].path, operands, {
    inCell: isFraction ? "float" : undefined,
    inFloats: (floats) => inFloats(scope, operator, floats),
    forms,
  });
}

function onBits(scope: Scope, operator: string, operands: Expr[], at: ts.Node): Expr {
  const [left, right] = operands.map((value) => lowBits(scope, value, at));
  if (operator !== ">>>" || numberIn(right) !== 0) return binary(operator as BinaryOperator, left, right);
  // A shift by nothing is written only for its unsigned result.
  if (left.kind === "constant") return numberConstant(Number(left.value) >>> 0, "int");
  const unsigned = callForDoubles(scope, "double-conversions.fromUnsigned", [left], doubleOf("int"));
  return withForms(unsigned, { wrapped: () => left, bound: 2 ** 32 - 1 });
}

export function numberOperation(scope: Scope, operator: string, operands: Expr[], at: ts.Node): Expr {
  if (!(operator in operations)) return onBits(scope, operator, operands, at);
  requireNumeric(operands, at);
  const constant = folded(operator, operands);
  if (constant) return constant;
  const work = kindOfWork(operands, isPlain(operator));
  if (work === "int" && operator !== "/" && operator !== "**") return inIntegers(scope, operator, operands, at);
  if (work === "int" || work === "double") return inDoubles(scope, operator, operands);
  const floats = operands.map((value) => checkedAsFloat(scope, value, at));
  const result = { ...inFloats(scope, operator, floats), type: resultOf(scope, work, operands) };
  return work === "float" ? withForms(result, formsOfSum(scope, operator, operands)) : result;
}

export function negate(scope: Scope, operand: Expr, at: ts.Node): Expr {
  requireNumeric([operand], at);
  const work = kindOfWork([operand], true);
  const known = numberIn(operand);
  if (known !== undefined) {
    if (work === "int") return numberConstant(-known, "int");
    return work === "double"
      ? double(-known, inCellOf([operand]))
      : (work === "float" ? float : tentativeFloat)(-known);
  }
  const flipped = (value: Expr): Expr => ({ kind: "unary", type: value.type, operator: "-", operand: value });
  const exact = (): Expr =>
    workInDoubles(scope, "double-arithmetic.negate", [operand], {
      inFloats: ([value]) => flipped(value),
      forms: { bound: boundOf(operand) },
    });
  if (work === "double") return exact();
  const type = resultOf(scope, work, [operand]);
  if (work !== "int") return { ...flipped(asFloats(scope, [operand])[0]), type };
  const whole = scope.world.checksWraps
    ? inIntegers(scope, "-", [int(0), operand], at)
    : { ...flipped(represent(scope, operand, intType)), type };
  return withForms(whole, { ...formsOf(whole), exact });
}
