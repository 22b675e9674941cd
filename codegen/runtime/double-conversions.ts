import {
  exponent,
  hasMinus,
  hasValue,
  high,
  highWord,
  integerIn,
  isBoxed,
  isNotANumber,
  isZero,
  limbBits,
  low,
  lowWord,
  pack,
  scaleOf,
  shiftRight,
  signBit,
  signedInfinity,
  unpack,
} from "./double";
import { rangeError } from "./faults";
import { bits, load } from "./intrinsics";
import { firstSlot, floatShape } from "./layout";
import { boxFloat, shapeOf } from "./values";

// Between doubles and the two 32-bit kinds.

export function fromFloat(value: float): double {
  const word = bits<number>(value);
  const biased = (word >> 23) & 0xff;
  const fraction = word & 0x7fffff;
  if (biased === 0xff) return fraction === 0 ? signedInfinity(word < 0) : NaN;
  return pack(word < 0, Math.max(biased, 1) - 150 - limbBits, biased === 0 ? fraction : fraction | 0x800000, 0);
}

/** Any tagged value, with a double in place of a float. */
export function withoutFloat(value: unknown): double {
  return shapeOf(value) === floatShape ? fromFloat(load<float>(value, firstSlot)) : bits<double>(value);
}

export function toFloat(value: double): float {
  if (!isBoxed(value)) return integerIn(value);
  if (isNotANumber(value)) return NaN;
  const sign = highWord(value) & signBit;
  const scale = scaleOf(highWord(value));
  if (scale > 127) return bits<float>(sign | 0x7f800000);
  unpack(value);
  if (scale < -126) shiftRight(-126 - scale);
  const kept = low === 0 ? high : high | 1;
  return bits<float>(sign | (((Math.max(scale, -126) + 126) << 23) + ((kept + 7 + ((kept >> 4) & 1)) >> 4)));
}

export function toIntegerOrFloat(value: double): unknown {
  return isBoxed(value) ? boxFloat(toFloat(value)) : bits<unknown>(value);
}

/** The low 32 bits of the whole part, as JavaScript's bit operators take them. */
export function wrap(value: double): number {
  if (!isBoxed(value)) return integerIn(value);
  unpack(value);
  let whole = 0;
  if (exponent >= 0) whole = exponent < 32 ? ((high << limbBits) | low) << exponent : 0;
  else if (exponent > -limbBits) whole = (high << (limbBits + exponent)) | (low >> -exponent);
  else if (exponent > -2 * limbBits) whole = high >> (-exponent - limbBits);
  return hasMinus(value) ? -whole : whole;
}

/** As a position or a count: without its fraction, and cut to a size that no string or array reaches. */
export function toPosition(value: double): number {
  const farthest = 0x3fffffff;
  if (!isBoxed(value) || scaleOf(highWord(value)) < 30) return wrap(value);
  return isNotANumber(value) ? 0 : hasMinus(value) ? -farthest : farthest;
}

export function fitsInteger(value: double): boolean {
  return !isBoxed(value) || isZero(value);
}

/** @outline */
export function unboxAsInteger(boxed: double): number {
  if (isNotANumber(boxed)) rangeError("NaN cannot be used as an integer; test it with Number.isNaN");
  if (!hasValue(boxed) || scaleOf(highWord(boxed)) > 30) rangeError("The number does not fit in a 32-bit integer");
  if (!isZero(boxed)) rangeError("A number with a fraction cannot be used as an integer; round it first");
  return 0;
}

/** A native also takes the 32 bits of an unsigned integer. */
export function toCell(value: double): number {
  if (!isBoxed(value)) return integerIn(value);
  const isUnsigned = !hasMinus(value) && scaleOf(highWord(value)) === 31 && lowWord(value) << 11 === 0;
  return isUnsigned ? wrap(value) : unboxAsInteger(value);
}

export function fromUnsigned(word: number): double {
  return word >= 0 ? word : pack(false, 0, word >>> limbBits, word & 0xfffffff);
}
