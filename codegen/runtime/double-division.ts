import {
  digitBits,
  digitMask,
  exponent,
  fromInteger,
  hasMinus,
  hasValue,
  high,
  integerIn,
  isBoxed,
  isNotANumber,
  isZero,
  limbBits,
  limbMask,
  low,
  pack,
  shiftRight,
  signedZero,
  unpack,
} from "./double";
import { beyondUnpacked, standIn } from "./double-arithmetic";
import { fromFloat } from "./double-conversions";
import { hasFraction } from "./double-rounding";
import { bits, uncheckedDivide, uncheckedRemainder } from "./intrinsics";

// Division and roots, most of which find their result one bit at a time.

const resultBits = 2 * limbBits;

/** An integer by which any other can be divided without overflow. */
function isSmallDivisor(value: double): boolean {
  return bits<number>(value) < 0 && integerIn(value) !== 0 && integerIn(value) !== -1;
}

/** Divisors below this leave room in a cell for another digit. */
const shortDivisors = 1 << (31 - digitBits);

/** What the last `divideLimb` left over, and the next one carries on with. */
export let carried = 0;

/** One step of a short division. `rest` is what the limb above has left over. */
export function divideLimb(rest: number, limb: number, divisor: number): number {
  const upper = (rest << digitBits) | (limb >> digitBits);
  const lower = (uncheckedRemainder(upper, divisor) << digitBits) | (limb & digitMask);
  carried = uncheckedRemainder(lower, divisor);
  return (uncheckedDivide(upper, divisor) << digitBits) | uncheckedDivide(lower, divisor);
}

/** Of the number last unpacked, by a count or a unit such as 1000. */
function shortQuotient(isNegative: boolean, divisor: number): double {
  const top = divideLimb(0, high, divisor);
  const middle = divideLimb(carried, low, divisor);
  const bottom = divideLimb(carried, 0, divisor);
  const room = Math.clz32(top) - (32 - limbBits);
  const lower = ((middle << room) & limbMask) | (bottom >> (limbBits - room));
  const isInexact = (((bottom << room) & limbMask) | carried) !== 0;
  return pack(
    isNegative,
    exponent - room,
    (top << room) | (middle >> (limbBits - room)),
    isInexact ? lower | 1 : lower,
  );
}

export function divide(a: double, b: double): double {
  if (!hasValue(a) || !hasValue(b) || isZero(a) || isZero(b)) return fromFloat(standIn(a) / standIn(b));
  if (!isBoxed(a) && isSmallDivisor(b) && uncheckedRemainder(integerIn(a), integerIn(b)) === 0)
    return fromInteger(uncheckedDivide(integerIn(a), integerIn(b)));
  unpack(a);
  if (!isBoxed(b) && integerIn(b) > 0 && integerIn(b) < shortDivisors) return shortQuotient(hasMinus(a), integerIn(b));
  let power = exponent;
  let restHigh = high;
  let restLow = low;
  unpack(b);
  let upper = 0;
  let lower = 0;
  for (let turn = 0; turn < resultBits && (restHigh | restLow) !== 0; turn++) {
    if (turn === limbBits) {
      upper = lower;
      lower = 0;
    }
    const trialLow = restLow - low;
    const trialHigh = restHigh - high + (trialLow >> limbBits);
    if (trialHigh >= 0) {
      restHigh = trialHigh;
      restLow = trialLow & limbMask;
      lower |= 1 << (limbBits - 1 - uncheckedRemainder(turn, limbBits));
    }
    restHigh = (restHigh << 1) | (restLow >> (limbBits - 1));
    restLow = (restLow << 1) & limbMask;
  }
  // A quotient that came out within the first limb has not been moved up.
  power -= exponent + (upper === 0 ? limbBits : resultBits) - 1;
  return pack(hasMinus(a) !== hasMinus(b), power, upper, (restHigh | restLow) === 0 ? lower : lower | 1);
}

/** Of the whole number last unpacked, which is below 2^56, as many bits at a time as the divisor leaves room for. */
function remainderOfWhole(divisor: number): number {
  shiftRight(-exponent);
  const room = Math.clz32(divisor) - 1;
  let rest = uncheckedRemainder(high, divisor);
  for (let left = limbBits; left > 0;) {
    const taken = Math.min(room, left);
    left -= taken;
    rest = uncheckedRemainder((rest << taken) | ((low >> left) & ((1 << taken) - 1)), divisor);
  }
  return rest;
}

export function remainder(a: double, b: double): double {
  if (!isBoxed(a) && isSmallDivisor(b)) {
    const rest = uncheckedRemainder(integerIn(a), integerIn(b));
    return rest === 0 ? signedZero(integerIn(a) < 0) : fromInteger(rest);
  }
  if (!hasValue(a) || isNotANumber(b) || isZero(b)) return NaN;
  if (isZero(a)) return a;
  unpack(a);
  if (exponent <= 0 && bits<number>(b) < 0 && integerIn(b) > 0 && !hasFraction(a))
    return pack(hasMinus(a), -limbBits, remainderOfWhole(integerIn(b)), 0);
  const power = exponent;
  let restHigh = high;
  let restLow = low;
  unpack(b);
  if (beyondUnpacked(power, restHigh, restLow) < 0) return a;
  for (let left = power - exponent; ; left--) {
    const trialLow = restLow - low;
    const trialHigh = restHigh - high + (trialLow >> limbBits);
    if (trialHigh >= 0) {
      restHigh = trialHigh;
      restLow = trialLow & limbMask;
    }
    if (left === 0) return pack(hasMinus(a), exponent, restHigh, restLow);
    restHigh = (restHigh << 1) | (restLow >> (limbBits - 1));
    restLow = (restLow << 1) & limbMask;
  }
}

export function squareRoot(value: double): double {
  if (isZero(value)) return value;
  if (hasMinus(value)) return NaN;
  if (!hasValue(value)) return value;
  unpack(value);
  if (exponent & 1) shiftRight(1);
  let pending = high;
  let restHigh = 0;
  let restLow = 0;
  let upper = 0;
  let lower = 0;
  for (let turn = 0; turn < resultBits; turn++) {
    if (turn === limbBits >> 1) pending = low;
    restHigh = (restHigh << 2) | (restLow >> (limbBits - 2));
    restLow = ((restLow << 2) & limbMask) | (pending >> (limbBits - 2));
    pending = (pending << 2) & limbMask;
    upper = (upper << 1) | (lower >> (limbBits - 1));
    lower = (lower << 1) & limbMask;
    // A further bit adds twice the root, and one, to its square.
    const trialLow = restLow - (lower << 1) - 1;
    const trialHigh = restHigh - (upper << 1) + (trialLow >> limbBits);
    if (trialHigh >= 0) {
      restHigh = trialHigh;
      restLow = trialLow & limbMask;
      lower |= 1;
    }
  }
  return pack(false, (exponent - resultBits) >> 1, upper, (restHigh | restLow) === 0 ? lower : lower | 1);
}
