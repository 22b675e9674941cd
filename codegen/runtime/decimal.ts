import { bits } from "./intrinsics";

// Floats are printed from their exact decimal digits, so that no native's rounding is involved.

const limbBase = 10000;

/** The digits of `whole` × 2^`exponent`, times 10^-`exponent` if that is negative. */
function exactDigits(whole: number, exponent: number): string {
  const limbs = [whole % limbBase, Math.trunc(whole / limbBase)];
  for (let left = Math.abs(exponent); left > 0; left -= 6) {
    let factor = 1;
    for (let count = Math.min(left, 6); count > 0; count--) factor *= exponent < 0 ? 5 : 2;
    let carry = 0;
    for (let index = 0; index < limbs.length || carry > 0; index++) {
      const product = (index < limbs.length ? limbs[index] * factor : 0) + carry;
      limbs[index] = product % limbBase;
      carry = Math.trunc(product / limbBase);
    }
  }
  let digits = "";
  for (let index = limbs.length - 1; index >= 0; index--) {
    if (digits !== "") digits += `${limbs[index]}`.padStart(4, "0");
    else if (limbs[index] > 0) digits = `${limbs[index]}`;
  }
  return digits;
}

/** The first `count` digits, rounded half up. The first digit must be a spare zero. */
function roundDigits(digits: string, count: number): string {
  if (count >= digits.length || digits.charCodeAt(count) < 53) return digits.slice(0, count);
  let last = count - 1;
  while (digits.charCodeAt(last) === 57) last--;
  return `${digits.slice(0, last)}${digits.charCodeAt(last) - 47}`.padEnd(count, "0");
}

interface Decimal {
  /** Both start with a zero. */
  exact: string;
  shortest: string;
  /** How many of the digits stand before the point. */
  point: number;
}

/** Of a finite float other than zero, without its sign. */
function toDecimal(value: float): Decimal {
  const biased = (bits<number>(value) >> 23) & 0xff;
  const fraction = bits<number>(value) & 0x7fffff;
  const quarters = (biased === 0 ? fraction : fraction | 0x800000) * 4;
  const exponent = Math.max(biased, 1) - 152;

  // The shortest digits are the first that fall between the midpoints to the neighbouring floats.
  const high = `0${exactDigits(quarters + 2, exponent)}`;
  const low = exactDigits(quarters - (fraction === 0 && biased > 1 ? 1 : 2), exponent).padStart(high.length, "0");
  const exact = exactDigits(quarters, exponent).padStart(high.length, "0");
  const point = exact.length + Math.min(exponent, 0);
  for (let count = 2; ; count++) {
    const shortest = roundDigits(exact, count);
    const padded = shortest.padEnd(exact.length, "0");
    if (padded > low && padded < high) return { exact, shortest, point };
  }
}

export function floatToText(value: float): string {
  if (value !== value) return "NaN";
  if (value < 0) return `-${floatToText(-value)}`;
  if (value === Infinity) return "Infinity";
  if (value < 2147483648.0 && Math.floor(value) === value) return `${Math.floor(value)}`;

  const decimal = toDecimal(value);
  let start = 0;
  let end = decimal.shortest.length;
  while (decimal.shortest.charCodeAt(start) === 48) start++;
  while (decimal.shortest.charCodeAt(end - 1) === 48) end--;
  const digits = decimal.shortest.slice(start, end);
  const point = decimal.point - start;
  if (point > 21 || point <= -6) {
    return `${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${point > 0 ? "+" : ""}${point - 1}`;
  }
  if (point <= 0) return `0.${"".padEnd(-point, "0")}${digits}`;
  return point >= digits.length ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`;
}

export function fixedText(value: float, places: number): string {
  if (!(Math.abs(value) < 1.0e21)) return floatToText(value);
  if (value < 0) return `-${fixedText(-value, places)}`;
  let digits = "";
  if (value !== 0) {
    const { exact, shortest, point } = toDecimal(value);
    const count = point + places;
    // Past its shortest digits a float holds only noise, which a double would not show.
    const source = count >= shortest.length && value < 16777216 ? shortest : exact;
    if (count > 0) digits = roundDigits(source, count).padEnd(count, "0");
    while (digits.startsWith("0")) digits = digits.slice(1);
  }
  digits = digits.padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
