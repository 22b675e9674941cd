import { highWord, integerIn, isBoxed, isNotANumber, isZero, lowWord } from "./double";
import { withoutFloat } from "./double-conversions";
import { bits, ifDoubles, load, loadByte, store } from "./intrinsics";
import { firstSlot, floatShape, hashAt, integerShape, smallIntegerBias, stringShape } from "./layout";
import { RoundToFloor } from "./natives";
import { bytesOf } from "./text";
import { isDouble, shapeOf, valuesEqual } from "./values";

const goldenRatio = 0x9e3779b1;

/**
 * Brings the well-mixed high bits down to where a mask takes them.
 * @inline
 */
function spread(value: number): number {
  return (value * goldenRatio) >>> 12;
}

/** @outline */
function hashBytes(text: string): number {
  let sum = 0;
  const end = bytesOf(text) + text.length;
  for (let position = bytesOf(text); position < end; position++) sum = sum * 31 + (loadByte(position) & 0xff);
  // It is worked out once, so it can afford to use all 32 bits.
  const hash = (sum * goldenRatio) ^ spread(sum);
  store(text, hashAt, hash);
  return hash;
}

/** @inline */
export function hashOfText(text: string): number {
  return load<number>(text, hashAt) || hashBytes(text);
}

function hashOfDouble(key: double): number {
  if (!isBoxed(key)) return spread(integerIn(key) - smallIntegerBias);
  if (isZero(key) || isNotANumber(key)) return spread(-smallIntegerBias);
  return spread(spread(highWord(key)) ^ highWord(key) ^ lowWord(key) ^ (lowWord(key) >>> 16));
}

/** @outline */
function hashOfObject(key: unknown): number {
  const shape = shapeOf(key);
  if (shape === stringShape) return hashOfText(bits<string>(key));
  if (isDouble(key) || ifDoubles(shape === floatShape, false)) return ifDoubles(hashOfDouble(withoutFloat(key)), 0);
  // A whole float must meet the integer of the same value. Objects never move, so an address is a hash.
  if (shape === floatShape) return spread(RoundToFloor(load<float>(key, firstSlot)) - smallIntegerBias);
  return spread(shape === integerShape ? load<number>(key, firstSlot) - smallIntegerBias : bits<number>(key));
}

/** @inline */
export function hashOf(key: unknown): number {
  return bits<number>(key) < 0 ? spread(bits<number>(key)) : hashOfObject(key);
}

function isUnequalToItself(key: unknown): boolean {
  return (shapeOf(key) === floatShape || isDouble(key)) && !valuesEqual(key, key);
}

/** @outline */
export function areSameKey(left: unknown, right: unknown): boolean {
  return valuesEqual(left, right) || (isUnequalToItself(left) && isUnequalToItself(right));
}
