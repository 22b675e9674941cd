import { hasMinus, hasValue, integerIn, isBoxed, isNotANumber, isZero } from "./double";
import { shortestDigits, type Digits } from "./double-digits";

export function withPoint(digits: string, point: number): string {
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return point >= digits.length ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`;
}

export function withExponent({ digits, scale }: Digits): string {
  return `${withPoint(digits, 1)}e${scale < 0 ? "" : "+"}${scale}`;
}

/** With no exponent, if the first digit's is from -6 to below `limit`. */
export function plainOrWithExponent(number: Digits, limit: number): string {
  return number.scale < -6 || number.scale >= limit ? withExponent(number) : withPoint(number.digits, number.scale + 1);
}

export function withSign(value: double, magnitude: string): string {
  return hasMinus(value) && !isZero(value) ? `-${magnitude}` : magnitude;
}

export function doubleToText(value: double): string {
  if (!isBoxed(value)) return `${integerIn(value)}`;
  if (isNotANumber(value)) return "NaN";
  return withSign(value, hasValue(value) ? plainOrWithExponent(shortestDigits(value), 21) : "Infinity");
}

/** The console, unlike a template, shows the sign of zero. */
export function showDouble(value: double): string {
  return isBoxed(value) && isZero(value) ? "-0" : doubleToText(value);
}
