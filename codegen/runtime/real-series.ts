import { integerIn } from "./double";
import { bitLength, combine, compare, divided, limbAt, scaleDown, shifted, type Natural } from "./natural";
import { Real, wholeReal } from "./real";

// The elementary functions, each by its power series, after the argument has been brought near zero.

export const one = (): Real => wholeReal(1);

/** x + s·x³/3 + s²·x⁵/5…: the inverse tangent if s is negative, and else the hyperbolic one. */
function oddSeries(x: Real, isAlternating: boolean): Real {
  const step = x.times(x).signed(isAlternating);
  let total = x;
  for (let power = x.times(step), count = 3; !power.vanishesBeside(total); power = power.times(step), count += 2)
    total = total.plus(power.overSmall(count));
  return total;
}

/** The sum of terms of which each is the last times `step`, and has `stride` more factors in its factorial. */
function factorialSeries(first: Real, order: number, step: Real, stride: number): Real {
  let total = first;
  let term = first;
  for (let count = order + stride; !term.vanishesBeside(total); count += stride) {
    term = term.times(step).overSmall(stride === 1 ? count : count * (count - 1));
    total = total.plus(term);
  }
  return total;
}

let knownLogOfTwo: Real | undefined;

export function logOfTwo(): Real {
  return (knownLogOfTwo ??= oddSeries(one().overSmall(3), false).doubled(1));
}

export function logarithm(x: Real): Real {
  const twos = x.plus(x.doubled(-1)).scale - 1;
  const near = x.doubled(-twos);
  const rest = oddSeries(near.minus(one()).over(near.plus(one())), false).doubled(1);
  return twos === 0 ? rest : rest.plus(logOfTwo().times(wholeReal(twos)));
}

export function logarithmOfOnePlus(x: Real): Real {
  return x.scale < -1 ? oddSeries(x.over(x.plus(wholeReal(2))), false).doubled(1) : logarithm(x.plus(one()));
}

export function exponential(x: Real): Real {
  // Far beyond what a double can hold, in either direction.
  if (!x.isZero && x.scale > 12) return one().doubled(x.isNegative ? -8192 : 8192);
  const twos = integerIn(Math.round(x.rounded() * Math.LOG2E) + 0);
  return factorialSeries(one(), 0, x.minus(logOfTwo().times(wholeReal(twos))), 1).doubled(twos);
}

export function exponentialLessOne(x: Real): Real {
  return x.scale < 0 ? factorialSeries(x, 1, x, 1) : exponential(x).minus(one());
}

/** The inverse tangent of 1/`divisor`, times 2^`bits`. */
function inverseTangentOfFraction(divisor: number, bits: number): Natural {
  const power = shifted([1], bits);
  let total: Natural = [];
  scaleDown(power, divisor);
  for (let count = 1; power.length > 0; count += 2) {
    const term = power.slice();
    scaleDown(term, count);
    total = combine(total, count & 2 ? -1 : 1, term);
    scaleDown(power, divisor);
    scaleDown(power, divisor);
  }
  return total;
}

let knownQuarterTurn: Natural | undefined;

/** π/2 × 2^`bits`, by Machin's formula. */
function quarterTurnTo(bits: number): Natural {
  const spare = 16;
  if (!knownQuarterTurn || bitLength(knownQuarterTurn) <= bits + spare) {
    const wanted = bits + spare + 60;
    knownQuarterTurn = combine(inverseTangentOfFraction(5, wanted + 3), -1, inverseTangentOfFraction(239, wanted + 1));
  }
  return shifted(knownQuarterTurn, bits + 1 - bitLength(knownQuarterTurn));
}

export const quarterTurn = (): Real => new Real(false, quarterTurnTo(100), -100);

/** The sine of |x| plus so many quarter turns. */
export function sine(x: Real, quarters: number): Real {
  let angle = x.signed(false);
  let turns = quarters;
  if (!x.isZero && x.scale >= 0) {
    // No double comes within 2^-62 of a quarter turn, so this leaves a full Real of whatever remains.
    const bits = x.scale + 160;
    const quarter = quarterTurnTo(bits);
    const eighth = shifted(quarter, -1);
    const { quotient, remainder } = divided(combine(shifted(x.digits, x.power + bits), 1, eighth), quarter);
    const isBefore = compare(remainder, eighth) < 0;
    angle = new Real(isBefore, isBefore ? combine(eighth, -1, remainder) : combine(remainder, -1, eighth), -bits);
    turns += limbAt(quotient, 0);
  }
  const step = angle.times(angle).signed(true);
  const result = turns & 1 ? factorialSeries(one(), 0, step, 2) : factorialSeries(angle, 1, step, 2);
  return turns & 2 ? result.signed(!result.isNegative) : result;
}

/** The angle of a point whose `y` is not negative, and which is not the origin. */
export function angleOf(y: Real, x: Real): Real {
  if (x.isNegative)
    return quarterTurn()
      .doubled(1)
      .minus(angleOf(y, x.signed(false)));
  if (y.isZero) return y;
  if (isAbove(y, x)) return quarterTurn().minus(angleOf(x, y));
  if (!isAbove(y.doubled(1).plus(y.doubled(-1)), x)) return oddSeries(y.over(x), true);
  return quarterTurn()
    .doubled(-1)
    .plus(oddSeries(y.minus(x).over(y.plus(x)), true));
}

function isAbove(a: Real, b: Real): boolean {
  const difference = a.minus(b);
  return !difference.isZero && !difference.isNegative;
}
