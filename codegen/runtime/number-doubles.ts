import { hasValue, integerIn, isBoxed, pack } from "./double";
import { leadingDigits, roundedDigits, shortestDigits } from "./double-digits";
import { doubleToText, plainOrWithExponent, withExponent, withPoint, withSign } from "./double-text";
import { rangeError } from "./faults";
import { exponentOf } from "./natural";
import { checkPlaces, checkRadix, digitNames, toString as integerToString } from "./number";

// The methods of Number, for a double. They also serve the other kinds where those have none of their own.

export function toFixed(self: double, places = 0): string {
  checkPlaces(places);
  if (!(Math.abs(self) < 1e21)) return doubleToText(self);
  const digits = roundedDigits(self, places).padStart(places + 1, "0");
  return withSign(self, withPoint(digits, digits.length - places));
}

export function toExponential(self: double, places?: number): string {
  if (!hasValue(self)) return doubleToText(self);
  if (places === undefined) return withSign(self, withExponent(shortestDigits(self)));
  if (places < 0 || places > 100) rangeError("toExponential() argument must be between 0 and 100");
  return withSign(self, withExponent(leadingDigits(self, places + 1)));
}

export function toPrecision(self: double, count?: number): string {
  if (count === undefined || !hasValue(self)) return doubleToText(self);
  if (count < 1 || count > 100) rangeError("toPrecision() argument must be between 1 and 100");
  return withSign(self, plainOrWithExponent(leadingDigits(self, count), count));
}

/** As in Node, the digits that a double is too coarse to have are zeros. */
function wholeDigits(whole: double, radix: number): string {
  let text = "";
  let rest = whole;
  for (; rest / radix >= 2 ** 53; rest /= radix) text += "0";
  do {
    const digit = rest % radix;
    text = digitNames[Math.trunc(digit)] + text;
    rest = (rest - digit) / radix;
  } while (rest > 0);
  return text;
}

export function toString(self: double, radix = 10): string {
  checkRadix(radix);
  if (radix === 10 || !hasValue(self)) return doubleToText(self);
  if (!isBoxed(self)) return integerToString(integerIn(self), radix);
  const magnitude = Math.abs(self);
  let whole = Math.floor(magnitude);
  let fraction = magnitude - whole;
  // Digits end once they tell this double from its neighbours.
  let margin = Math.max(pack(false, exponentOf(magnitude), 0, 4), Number.MIN_VALUE);
  const digits: number[] = [];
  while (fraction >= margin) {
    margin *= radix;
    fraction *= radix;
    const digit = integerIn(Math.trunc(fraction));
    fraction -= digit;
    digits.push(digit);
    if ((fraction > 0.5 || (fraction === 0.5 && (digit & 1) === 1)) && fraction + margin > 1) {
      while (digits.at(-1) === radix - 1) digits.pop();
      if (digits.length > 0) digits[digits.length - 1]++;
      else whole++;
      break;
    }
  }
  const tail = digits.map((digit) => digitNames[digit]).join("");
  return withSign(self, wholeDigits(whole, radix) + (tail === "" ? "" : `.${tail}`));
}
