import { hasMinus, hasValue, isNotANumber, isZero, limbMask, pack, signedInfinity } from "./double";
import { toFloat, fromFloat } from "./double-conversions";
import { GetURandomInt } from "./natives";
import { realOf, wholeReal, type Real } from "./real";
import {
  angleOf,
  exponential,
  exponentialLessOne,
  logarithm,
  logarithmOfOnePlus,
  logOfTwo,
  one,
  quarterTurn,
  sine,
} from "./real-series";

// The members of Math, for doubles.

export { squareRoot as sqrt } from "./double-division";
export { power as pow } from "./double-power";
export { ceil, floor, round, trunc } from "./double-rounding";

export function abs(value: double): double {
  return hasMinus(value) ? -value : value;
}

export function sign(value: double): double {
  return value > 0 ? 1 : value < 0 ? -1 : value;
}

export function min(a: double, b: double): double {
  return a < b || isNotANumber(a) || (a === b && hasMinus(a)) ? a : b;
}

export function max(a: double, b: double): double {
  return a > b || isNotANumber(a) || (a === b && !hasMinus(a)) ? a : b;
}

export function minOf(values: double[]): double {
  let least: double = Infinity;
  for (const value of values) least = min(least, value);
  return least;
}

export function maxOf(values: double[]): double {
  let greatest: double = -Infinity;
  for (const value of values) greatest = max(greatest, value);
  return greatest;
}

export function fround(value: double): double {
  return fromFloat(toFloat(value));
}

export function random(): double {
  return pack(false, -53, GetURandomInt() & 0x1ffffff, GetURandomInt() & limbMask);
}

export function hypotOf(sides: double[]): double {
  let total = wholeReal(0);
  let isNumber = true;
  for (const side of sides) {
    if (abs(side) === Infinity) return Infinity;
    if (hasValue(side)) total = total.plus(realOf(side).times(realOf(side)));
    else isNumber = false;
  }
  return isNumber ? total.squareRoot().rounded() : NaN;
}

/** Zero, an infinity or NaN. */
const isSpecial = (value: double): boolean => isZero(value) || !hasValue(value);
const sizeOf = (value: double): Real => realOf(value).signed(false);

/** The result of an odd function, from that for the argument's magnitude. */
function withSignOf(value: double, result: Real): double {
  return result.signed(result.isNegative !== hasMinus(value)).rounded();
}

export function cbrt(value: double): double {
  return isSpecial(value) ? value : withSignOf(value, exponential(logarithm(sizeOf(value)).overSmall(3)));
}

export function exp(value: double): double {
  return hasValue(value) ? exponential(realOf(value)).rounded() : max(value, 0);
}

export function expm1(value: double): double {
  return isSpecial(value) ? max(value, -1) : exponentialLessOne(realOf(value)).rounded();
}

function logarithmIn(value: double, unit: Real): double {
  if (!(value > 0)) return value === 0 ? -Infinity : NaN;
  return hasValue(value) ? logarithm(realOf(value)).over(unit).rounded() : value;
}

export const log = (value: double): double => logarithmIn(value, one());
export const log2 = (value: double): double => logarithmIn(value, logOfTwo());
export const log10 = (value: double): double => logarithmIn(value, logarithm(wholeReal(10)));

export function log1p(value: double): double {
  if (!(value > -1)) return value === -1 ? -Infinity : NaN;
  return isSpecial(value) ? value : logarithmOfOnePlus(realOf(value)).rounded();
}

export function sin(value: double): double {
  return hasValue(value) ? withSignOf(value, sine(realOf(value), 0)) : NaN;
}

export function cos(value: double): double {
  return hasValue(value) ? sine(realOf(value), 1).rounded() : NaN;
}

export function tan(value: double): double {
  return hasValue(value) ? withSignOf(value, sine(realOf(value), 0).over(sine(realOf(value), 1))) : NaN;
}

/** The other coordinate of a point on the unit circle. */
function otherSide(side: Real): Real {
  return one().minus(side).times(one().plus(side)).signed(false).squareRoot();
}

export function asin(value: double): double {
  return abs(value) <= 1 ? withSignOf(value, angleOf(sizeOf(value), otherSide(sizeOf(value)))) : NaN;
}

export function acos(value: double): double {
  return abs(value) <= 1 ? angleOf(otherSide(sizeOf(value)), realOf(value)).rounded() : NaN;
}

export function atan(value: double): double {
  if (isNotANumber(value)) return value;
  return withSignOf(value, hasValue(value) ? angleOf(sizeOf(value), one()) : quarterTurn());
}

/** The slope and its angle are each rounded on the way, as they are in Node. */
export function atan2(y: double, x: double): double {
  if (isNotANumber(x) || isNotANumber(y)) return NaN;
  const slope = isZero(y) ? 0 : !hasValue(x) && !hasValue(y) ? 1 : abs(y / x);
  const angle = realOf(atan(slope));
  return withSignOf(y, hasMinus(x) && slope <= 2 ** 60 ? quarterTurn().doubled(1).minus(angle) : angle);
}

export function sinh(value: double): double {
  if (isSpecial(value)) return value;
  const grown = exponentialLessOne(sizeOf(value));
  return withSignOf(value, grown.plus(grown.over(grown.plus(one()))).doubled(-1));
}

export function cosh(value: double): double {
  if (!hasValue(value)) return abs(value);
  const grown = exponential(sizeOf(value));
  return grown.plus(one().over(grown)).doubled(-1).rounded();
}

export function tanh(value: double): double {
  if (isSpecial(value)) return sign(value);
  const grown = exponentialLessOne(sizeOf(value).doubled(1));
  return withSignOf(value, grown.over(grown.plus(wholeReal(2))));
}

export function asinh(value: double): double {
  if (isSpecial(value)) return value;
  const size = sizeOf(value);
  const square = size.times(size);
  return withSignOf(value, logarithmOfOnePlus(size.plus(square.over(one().plus(square.plus(one()).squareRoot())))));
}

export function acosh(value: double): double {
  if (!(value > 1)) return value === 1 ? 0 : NaN;
  if (!hasValue(value)) return value;
  const excess = realOf(value).minus(one());
  return logarithmOfOnePlus(excess.plus(excess.times(excess.plus(wholeReal(2))).squareRoot())).rounded();
}

export function atanh(value: double): double {
  if (!(abs(value) < 1)) return abs(value) === 1 ? signedInfinity(value < 0) : NaN;
  const size = sizeOf(value);
  return isZero(value)
    ? value
    : withSignOf(value, logarithmOfOnePlus(size.doubled(1).over(one().minus(size))).doubled(-1));
}
