import { hasMinus, hasValue, integerIn, isBoxed, isNotANumber, signedInfinity, signedZero } from "./double";
import { realOf, type Real } from "./real";
import { exponential, logarithm, one } from "./real-series";

/** Past this, repeated products would lose more bits than a Real can spare. */
const largestCount = 4096;

/** By squaring, in integers for as long as they stay below 2^53, where each product is exact. */
function exactPower(base: double, count: number): double {
  let result: double = 1;
  let factor = base;
  for (let rest = count; rest !== 0; rest >>= 1) {
    if (rest & 1) result *= factor;
    if (rest > 1) factor *= factor;
  }
  return Math.abs(result) < 2 ** 53 ? result : NaN;
}

function repeatedProduct(base: Real, count: number): Real {
  let result = one();
  let factor = base;
  for (let rest = Math.abs(count); rest !== 0; rest >>= 1) {
    if (rest & 1) result = result.times(factor);
    if (rest > 1) factor = factor.times(factor);
  }
  return count < 0 ? one().over(result) : result;
}

export function power(base: double, exponent: double): double {
  if (exponent === 0) return 1;
  if (exponent === 2) return base * base;
  if (isNotANumber(base) || isNotANumber(exponent)) return NaN;
  const size = Math.abs(base);
  if (!hasValue(exponent)) return size === 1 ? NaN : size > 1 === exponent > 0 ? Infinity : 0;
  const isNegative = hasMinus(base) && Math.abs(exponent % 2) === 1;
  if (size === 0 || !hasValue(size))
    return size > 1 === exponent > 0 ? signedInfinity(isNegative) : signedZero(isNegative);
  if (base < 0 && Math.trunc(exponent) !== exponent) return NaN;
  if (exponent === 0.5) return Math.sqrt(base);

  if (isBoxed(exponent) || Math.abs(exponent) > largestCount)
    return exponential(logarithm(realOf(size)).times(realOf(exponent)))
      .signed(isNegative)
      .rounded();
  const count = integerIn(exponent);
  const exact = !isBoxed(base) && count > 0 ? exactPower(base, count) : NaN;
  return hasValue(exact) ? exact : repeatedProduct(realOf(base), count).rounded();
}
