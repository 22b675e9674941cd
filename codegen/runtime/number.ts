import { fixedText } from "./decimal";
import { rangeError } from "./faults";

// The methods of Number. Where `nameFloat` exists, it serves floats. `number-doubles.ts` serves what is missing here.

export const digitNames = "0123456789abcdefghijklmnopqrstuvwxyz";

export function checkRadix(radix: number): void {
  if (radix < 2 || radix > 36) rangeError("toString() radix must be between 2 and 36");
}

export function toString(self: number, radix = 10): string {
  checkRadix(radix);
  let digits = "";
  let rest = self;
  do {
    digits = digitNames[Math.abs(rest % radix)] + digits;
    rest = Math.trunc(rest / radix);
  } while (rest !== 0);
  return self < 0 ? `-${digits}` : digits;
}

export function checkPlaces(places: number): void {
  if (places < 0 || places > 100) rangeError("toFixed() digits argument must be between 0 and 100");
}

export function toFixed(self: number, places = 0): string {
  checkPlaces(places);
  return places === 0 ? `${self}` : `${self}.${"".padEnd(places, "0")}`;
}

export function toFixedFloat(self: float, places = 0): string {
  checkPlaces(places);
  return fixedText(self, places);
}
