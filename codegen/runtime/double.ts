import { allocate } from "./heap";
import { bits, load, store } from "./intrinsics";
import { doubleShape, firstSlot } from "./layout";
import { boxInteger, shapeOf, unboxInteger } from "./values";

// How a double is held. One that is a 32-bit integer is always a tagged integer, and any other is a box with the two
// words of IEEE 754. Arithmetic works on the parts that `unpack` leaves in the variables below.

export const limbBits = 28;
export const limbMask = (1 << limbBits) - 1;
/** Half a limb, so that a product of two fits in a cell with room to spare. */
export const digitBits = 14;
export const digitMask = (1 << digitBits) - 1;
/** The exponent's bits in the high word, all of which are set in Infinity and NaN. */
export const exponentMask = 0x7ff00000;
export const signBit = 1 << 31;

/** The magnitude is (`high` × 2^28 + `low`) × 2^`exponent`: 53 bits, and three more to round by. */
export let exponent = 0;
export let high = 0;
export let low = 0;

/** @inline */
export function isBoxed(value: double): boolean {
  return shapeOf(bits<unknown>(value)) === doubleShape;
}

/** @inline */
export function integerIn(value: double): number {
  return unboxInteger(bits<unknown>(value));
}

/** @inline */
export function fromInteger(value: number): double {
  return bits<double>(boxInteger(value));
}

export const highWord = (boxed: double): number => load<number>(boxed, firstSlot);
export const lowWord = (boxed: double): number => load<number>(boxed, firstSlot + 1);

/** The power of two of the leading bit. */
export const scaleOf = (word: number): number => ((word & exponentMask) >> 20) - 1023;

/** @inline */
export function hasValue(value: double): boolean {
  return !isBoxed(value) || (highWord(value) & exponentMask) !== exponentMask;
}

/** @inline */
export function isNotANumber(value: double): boolean {
  return !hasValue(value) && ((highWord(value) & 0xfffff) | lowWord(value)) !== 0;
}

/**
 * True of -0 too.
 * @inline
 */
export function hasMinus(value: double): boolean {
  return (isBoxed(value) ? highWord(value) : integerIn(value)) < 0;
}

export function isZero(value: double): boolean {
  return isBoxed(value) ? highWord(value) === signBit && lowWord(value) === 0 : integerIn(value) === 0;
}

export function signedZero(isNegative: boolean): double {
  return isNegative ? -0 : 0;
}

export function signedInfinity(isNegative: boolean): double {
  return isNegative ? -Infinity : Infinity;
}

export function fromWords(upper: number, lower: number): double {
  const scale = scaleOf(upper);
  if (scale >= 0 && scale <= 30 && lower << 11 === 0) {
    const leading = signBit | (upper << 11) | (lower >>> 21);
    const whole = leading >>> (31 - scale);
    if (leading << (scale + 1) === 0) return fromInteger(upper < 0 ? -whole : whole);
  } else if (lower === 0 && (upper === 0 || upper === 0xc1e00000)) return fromInteger(upper & signBit);
  const box = allocate(doubleShape, firstSlot + 2);
  store(box, firstSlot, upper);
  store(box, firstSlot + 1, lower);
  return bits<double>(box);
}

/** If a bit that is set falls off the end, the lowest bit is set in its memory. */
export function shiftRight(count: number): void {
  let left = count > 2 * limbBits ? 2 * limbBits : count;
  exponent += count;
  for (; left >= limbBits; left -= limbBits) {
    low = low !== 0 ? high | 1 : high;
    high = 0;
  }
  const lost = low & ((1 << left) - 1);
  low = ((high << (limbBits - left)) & limbMask) | (low >> left) | (lost !== 0 ? 1 : 0);
  high >>= left;
}

/** Brings the leading bit to the top of `high`, which is then zero only for zero. */
function normalize(): void {
  if (high === 0) {
    high = low;
    low = 0;
    exponent -= limbBits;
  }
  const room = Math.clz32(high) - (32 - limbBits);
  if (room < 0) return shiftRight(-room);
  high = (high << room) | (low >> (limbBits - room));
  low = (low << room) & limbMask;
  exponent -= room;
}

export function unpack(value: double): void {
  if (!isBoxed(value)) {
    const magnitude = Math.abs(integerIn(value));
    high = magnitude >>> limbBits;
    low = magnitude & limbMask;
    exponent = 0;
    return normalize();
  }
  const scale = scaleOf(highWord(value));
  high = ((highWord(value) & 0xfffff) << 7) | (lowWord(value) >>> 25);
  low = (lowWord(value) << 3) & limbMask;
  exponent = Math.max(scale, -1022) - 55;
  if (scale >= -1022) high |= 1 << (limbBits - 1);
  else normalize();
}

/** The double nearest to (`upper` × 2^28 + `lower`) × 2^`power`, and of two the even one. */
export function pack(isNegative: boolean, power: number, upper: number, lower: number): double {
  exponent = power;
  high = upper;
  low = lower;
  if (high >> (limbBits - 1) !== 1) normalize();
  if (high === 0) return signedZero(isNegative);
  if (exponent + 55 > 1023) return signedInfinity(isNegative);
  if (exponent + 55 < -1022) shiftRight(-1022 - 55 - exponent);
  const rounded = (low + 3 + ((low >> 3) & 1)) >> 3;
  const top = high + (rounded >> 25);
  // The leading bit, or what rounding carries out of it, adds itself to the exponent.
  const word = ((exponent + 55 + 1022) << 20) + (top >> 7);
  return fromWords(isNegative ? word | signBit : word, (top << 25) | (rounded & 0x1ffffff));
}
