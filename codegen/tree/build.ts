import { calculate, isComparison } from "../ir/arithmetic.ts";
import type { BinaryOperator, Label, Meaning, Position } from "../ir/ir.ts";
import * as types from "../types/type.ts";
import type { Type } from "../types/type.ts";
import type { Constant, Expr, Func, Memory, Stmt, Variable } from "./tree.ts";

export const int = (value: number): Constant => ({ kind: "constant", type: types.intType, value: value | 0 });
export const float = (value: number): Constant => ({
  kind: "constant",
  type: types.floatType,
  value: Math.fround(value),
});
export const tentativeFloat = (value: number): Constant => ({
  ...float(value),
  type: { ...types.floatType, isTentative: true },
});
export const double = (value: number, inCell: "int" | "float"): Constant => ({
  kind: "constant",
  type: { ...types.doubleOf(inCell), yields: inCell === "float" },
  value,
});
export const bool = (value: boolean): Constant => ({ kind: "constant", type: types.booleanType, value });
export const text = (value: string): Constant => ({ kind: "constant", type: types.stringType, value });
export const undefinedValue: Constant = { kind: "constant", type: types.undefinedType, value: undefined };
export const nullValue: Constant = { kind: "constant", type: types.nullType, value: null };

/** The same constant, which the `.sp` will show by that name if it is an integer. */
export function named(constant: Constant, meaning: Omit<Meaning, "value">): Constant {
  const { type, value } = constant;
  return type.kind === "int" && typeof value === "number" ? { ...constant, meaning: { ...meaning, value } } : constant;
}

export const namedInt = (name: string, value: number): Constant => named(int(value), { kind: "constant", name });

export const get = (variable: Variable): Expr => ({ kind: "get", type: variable.type, variable });
export const evaluate = (value: Expr): Stmt => ({ kind: "evaluate", value });
export const initialize = (variable: Variable, value: Expr): Stmt => ({ kind: "initialize", variable, value });
export const when = (test: Expr, then: Stmt[], otherwise: Stmt[] = []): Stmt => ({ kind: "if", test, then, otherwise });
export const leave = (label: Label): Stmt => ({ kind: "break", label });
export const give = (value: Expr): Stmt => ({ kind: "return", value });

export function set(variable: Variable, value: Expr): Expr {
  if (variable.owner) variable.isAssigned = true;
  return { kind: "set", type: variable.type, variable, value };
}

export function cast(value: Expr, type: Type): Expr {
  if (value.type.key === type.key) return value;
  return { kind: "cast", type, value: value.kind === "cast" ? value.value : value };
}

export function sequence(statements: Stmt[], value: Expr): Expr {
  return statements.length === 0 ? value : { kind: "sequence", type: value.type, statements, value };
}

/** `result`, after `effect` has run for whatever it does. */
export function after(effect: Expr, result: Expr): Expr {
  return effect.kind === "constant" || effect.kind === "get" ? result : sequence([evaluate(effect)], result);
}

export function call(func: Func, args: Expr[], at?: Position): Expr {
  return { kind: "call", type: func.result, func, args, at };
}

/** Both operands are integers (or other raw cells), or both are floats. */
export function binary(operator: BinaryOperator, left: Expr, right: Expr): Expr {
  const isFloat = left.type.kind === "float";
  if (left.kind === "constant" && right.kind === "constant") {
    const isNumeric = typeof left.value === "number" && typeof right.value === "number";
    const value = isNumeric ? calculate(operator, isFloat, Number(left.value), Number(right.value)) : undefined;
    if (value !== undefined) return isComparison(operator) ? bool(value !== 0) : (isFloat ? float : int)(value);
  }
  const type = isComparison(operator) ? types.booleanType : isFloat ? types.floatType : types.intType;
  return { kind: "binary", type, operator, left, right };
}

export function not(operand: Expr): Expr {
  if (operand.kind === "constant") return bool(!operand.value);
  return { kind: "unary", type: types.booleanType, operator: "!", operand };
}

/** Both arms have the same type. */
export function conditional(test: Expr, then: Expr, otherwise: Expr): Expr {
  if (test.kind === "constant") return test.value ? then : otherwise;
  return { kind: "conditional", type: then.type, test, then, otherwise };
}

export const and = (left: Expr, right: Expr): Expr => conditional(left, right, bool(false));
export const or = (left: Expr, right: Expr): Expr => conditional(left, bool(true), right);

export function load(type: Type, base: Expr, offset: Expr, array: Variable | Memory = "heap"): Expr {
  return { kind: "load", type, array, base, offset };
}

export function store(base: Expr, offset: Expr, value: Expr, array: Variable | Memory = "heap"): Expr {
  return { kind: "store", type: types.undefinedType, array, base, offset, value };
}

export function local(owner: Func, name: string, type: Type): Variable {
  return { name, type, owner, readyAt: -1 };
}

/** Evaluates `value` once, into `setup`, and returns an expression that can be used many times. */
export function hold(owner: Func, value: Expr, setup: Stmt[]): Expr {
  if (value.kind === "constant") return value;
  const variable = local(owner, "temp", value.type);
  setup.push(initialize(variable, value));
  return get(variable);
}

export function withHeld(owner: Func, values: Expr[], use: (...held: Expr[]) => Expr): Expr {
  const setup: Stmt[] = [];
  const held = values.map((value) => hold(owner, value, setup));
  return sequence(setup, use(...held));
}

/** `for (let index = 0; index < count; index++) body`, where `count` is read on every turn. */
export function countedLoop(
  owner: Func,
  count: Expr,
  body: (index: Expr) => Stmt[],
  label: Label = { name: "loop" },
): Stmt[] {
  const index = local(owner, "index", types.intType);
  const turn = [
    when(binary(">=", get(index), count), [leave(label)]),
    ...body(get(index)),
    evaluate(set(index, binary("+", get(index), int(1)))),
  ];
  return [initialize(index, int(0)), { kind: "loop", label, body: turn }];
}

export function parametersFor(func: Func, paramTypes: Type[]): Variable[] {
  return paramTypes.map((type, index) => local(func, index === 0 ? "self" : `value${index}`, type));
}

/** A function of the compiler's own making, whose body is still to be filled in. */
export function generatedFunction(name: string, at: Position, paramTypes: Type[], result: Type): Func {
  const func: Func = { name, at, params: [], result, body: [], mayInline: true };
  func.params = parametersFor(func, paramTypes);
  return func;
}
