import { isNotANumber, isZero } from "./double";
import { order } from "./double-arithmetic";
import { toFloat, unboxAsInteger, withoutFloat } from "./double-conversions";
import { rangeError, typeError } from "./faults";
import { allocate } from "./heap";
import { bits, ifDoubles, load, store } from "./intrinsics";
import * as layout from "./layout";
import { textEquals } from "./text";

export function unexpectedValue(): never {
  typeError("A value does not have the type that the code claims for it");
}

export function missingValue(): never {
  typeError("A value marked with ! is undefined or null");
}

/** 0 for what is not on the heap. */
export function shapeOf(value: unknown): number {
  return bits<number>(value) > layout.trueTag ? load<number>(value, layout.shapeAt) : 0;
}

/** Whether this is the box of a double that is no 32-bit integer. */
export function isDouble(value: unknown): boolean {
  return ifDoubles(shapeOf(value) === layout.doubleShape, false);
}

function box(shape: number, cell: number): unknown {
  const object = allocate(shape, layout.firstSlot + 1);
  store(object, layout.firstSlot, cell);
  return object;
}

/** @outline */
function boxLargeInteger(value: number): unknown {
  return box(layout.integerShape, value);
}

/** @inline */
export function boxInteger(value: number): unknown {
  const small = value - layout.smallIntegerBias;
  return small < 0 ? bits<unknown>(small) : boxLargeInteger(value);
}

/** @outline */
export function boxFloat(value: float): unknown {
  return box(layout.floatShape, bits<number>(value));
}

/** @inline */
export function unboxInteger(value: unknown): number {
  return bits<number>(value) < 0 ? bits<number>(value) + layout.smallIntegerBias : unboxLargeInteger(value);
}

/** @outline */
function unboxLargeInteger(value: unknown): number {
  if (isDouble(value)) return ifDoubles(unboxAsInteger(bits<double>(value)), 0);
  if (shapeOf(value) === layout.floatShape) rangeError("NaN cannot be used as an integer; test it with Number.isNaN");
  if (shapeOf(value) !== layout.integerShape) unexpectedValue();
  return load<number>(value, layout.firstSlot);
}

export function unboxFloat(value: unknown): float {
  if (isDouble(value)) return ifDoubles(toFloat(bits<double>(value)), 0.0);
  return shapeOf(value) === layout.floatShape ? load<float>(value, layout.firstSlot) : unboxInteger(value);
}

export function boxHandle(handle: number, absent: unknown): unknown {
  return handle === 0 ? absent : boxInteger(handle);
}

/** The 32 bits that SourcePawn would hold for a tagged number, boolean, handle or null. */
export function toCell(value: unknown): number {
  if (isDouble(value)) return bits<number>(unboxFloat(value));
  if (shapeOf(value) === layout.floatShape) return load<number>(value, layout.firstSlot);
  return isInteger(value) ? unboxInteger(value) : bits<number>(value) === layout.trueTag ? 1 : 0;
}

export function isInteger(value: unknown): boolean {
  return bits<number>(value) < 0 || shapeOf(value) === layout.integerShape;
}

export function isFloat(value: unknown): boolean {
  return shapeOf(value) === layout.floatShape;
}

export function isNumber(value: unknown): boolean {
  return isInteger(value) || isFloat(value) || isDouble(value);
}

export function isString(value: unknown): boolean {
  return shapeOf(value) === layout.stringShape;
}

export function isArray(value: unknown): boolean {
  return shapeOf(value) === layout.arrayShape;
}

export function isTruthy(value: unknown): boolean {
  if (isDouble(value)) return ifDoubles(!isZero(bits<double>(value)) && !isNotANumber(bits<double>(value)), false);
  const shape = shapeOf(value);
  if (shape === layout.stringShape) return bits<string>(value).length !== 0;
  if (shape === layout.floatShape) return load<float>(value, layout.firstSlot) ? true : false;
  return shape !== 0 || bits<number>(value) === layout.trueTag || (isInteger(value) && unboxInteger(value) !== 0);
}

/** As `order` gives it, for two numbers of which one is a double. */
function orderOfDoubles(left: unknown, right: unknown): number {
  return ifDoubles(order(withoutFloat(left), withoutFloat(right)), 0);
}

export function valuesEqual(left: unknown, right: unknown): boolean {
  if ((bits<number>(left) & bits<number>(right)) < 0) return bits<number>(left) === bits<number>(right);
  if (isDouble(left) || isDouble(right)) return isNumber(left) && isNumber(right) && orderOfDoubles(left, right) === 0;
  const leftShape = shapeOf(left);
  const rightShape = shapeOf(right);
  if (leftShape === layout.floatShape || rightShape === layout.floatShape) {
    return isNumber(left) && isNumber(right) && unboxFloat(left) === unboxFloat(right);
  }
  if (bits<number>(left) === bits<number>(right)) return true;
  if (leftShape !== rightShape) return false;
  if (leftShape === layout.stringShape) return textEquals(bits<string>(left), bits<string>(right));
  return leftShape === layout.integerShape && unboxInteger(left) === unboxInteger(right);
}

/** Orders two tagged numbers: negative, zero, positive or NaN. Integers are compared exactly. */
export function compareNumbers(left: unknown, right: unknown): float {
  if (isDouble(left) || isDouble(right)) {
    const found: float = orderOfDoubles(left, right);
    return found > 1 ? NaN : found;
  }
  if (!isInteger(left) || !isInteger(right)) return valuesEqual(left, right) ? 0 : unboxFloat(left) - unboxFloat(right);
  return unboxInteger(left) < unboxInteger(right) ? -1 : unboxInteger(left) > unboxInteger(right) ? 1 : 0;
}

export function typeName(value: unknown): string {
  if (value === undefined) return "undefined";
  if (typeof value === "string") return "string";
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  return typeof value === "function" ? "function" : "object";
}
