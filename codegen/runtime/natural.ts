import { filled, peek, poke } from "./array-store";
import { exponent, high, low, pack, unpack } from "./double";
import { uncheckedDivide } from "./intrinsics";

/** A whole number of any size, in limbs of 15 bits: the lowest first, and no zero last. */
export type Natural = number[];

const limbBits = 15;
const limbMask = (1 << limbBits) - 1;

function trimmed(limbs: Natural): Natural {
  let length = limbs.length;
  while (length > 0 && peek(limbs, length - 1) === 0) length--;
  if (length < limbs.length) limbs.length = length;
  return limbs;
}

export function limbAt(value: Natural, index: number): number {
  return index < value.length ? peek(value, index) : 0;
}

export function naturalOf(value: number): Natural {
  return trimmed([value & limbMask, (value >> limbBits) & limbMask, value >>> (2 * limbBits)]);
}

export function bitLength(value: Natural): number {
  return value.length === 0 ? 0 : (value.length - 1) * limbBits + 32 - Math.clz32(peek(value, value.length - 1));
}

/** Negative, zero or positive. */
export function compare(a: Natural, b: Natural): number {
  let difference = a.length - b.length;
  for (let index = a.length - 1; index >= 0 && difference === 0; index--) difference = peek(a, index) - peek(b, index);
  return difference;
}

/** `a` + `factor` × `b`, which must not be negative. The factor is 1 or -1. */
export function combine(a: Natural, factor: number, b: Natural): Natural {
  const result = filled(Math.max(a.length, b.length) + 1, 0);
  let carry = 0;
  for (let index = 0; index < result.length; index++) {
    carry += limbAt(a, index) + factor * limbAt(b, index);
    poke(result, index, carry & limbMask);
    carry >>= limbBits;
  }
  return trimmed(result);
}

/** Adds `factor` × `b`, moved up by `offset` limbs, in place. Gives what is carried out of the top. */
function accumulate(total: Natural, offset: number, factor: number, b: Natural): number {
  let carry = 0;
  for (let index = 0; index < b.length; index++) {
    carry += peek(total, offset + index) + factor * peek(b, index);
    poke(total, offset + index, carry & limbMask);
    carry >>= limbBits;
  }
  return carry;
}

export function times(a: Natural, b: Natural): Natural {
  const result = filled(a.length + b.length, 0);
  for (let index = 0; index < a.length; index++)
    poke(result, index + b.length, accumulate(result, index, peek(a, index), b));
  return trimmed(result);
}

/** Changes `value` to `value` × `factor` + `addend`, both of which fit in a limb. */
export function scaleUp(value: Natural, factor: number, addend: number): void {
  let carry = addend;
  for (let index = 0; index < value.length; index++) {
    carry += peek(value, index) * factor;
    poke(value, index, carry & limbMask);
    carry >>= limbBits;
  }
  if (carry !== 0) value.push(carry);
}

/** Changes `value` to its quotient by a divisor that fits in a limb, and gives the remainder. */
export function scaleDown(value: Natural, divisor: number): number {
  let rest = 0;
  for (let index = value.length - 1; index >= 0; index--) {
    rest = (rest << limbBits) | peek(value, index);
    const quotient = uncheckedDivide(rest, divisor);
    poke(value, index, quotient);
    rest -= quotient * divisor;
  }
  trimmed(value);
  return rest;
}

/** A new number: `value` × 2^`count`, rounded down. */
export function shifted(value: Natural, count: number): Natural {
  const offset = Math.floor(count / limbBits);
  const shift = count - offset * limbBits;
  const result = filled(Math.max(value.length + offset + 1, 0), 0);
  let carry = 0;
  for (let index = 0; index <= value.length; index++) {
    carry = (carry >> limbBits) | (limbAt(value, index) << shift);
    if (index + offset >= 0) poke(result, index + offset, carry & limbMask);
  }
  return trimmed(result);
}

export function powerOfTen(count: number): Natural {
  const result = [1];
  for (let left = count; left > 0; left -= left >= 4 ? 4 : 1) scaleUp(result, left >= 4 ? 10000 : 10, 0);
  return result;
}

export interface Division {
  quotient: Natural;
  remainder: Natural;
}

/** Long division. Each limb of the quotient is guessed from below, and then raised while more fits. */
export function divided(dividend: Natural, by: Natural): Division {
  const room = by.length * limbBits - bitLength(by);
  const divisor = shifted(by, room);
  const rest = shifted(dividend, room);
  const quotient = filled(Math.max(rest.length - divisor.length + 1, 0), 0);
  const leading = peek(divisor, divisor.length - 1) + 1;
  rest.push(0);
  for (let place = quotient.length - 1; place >= 0; place--) {
    const top = place + divisor.length;
    let digit = uncheckedDivide((peek(rest, top) << limbBits) | peek(rest, top - 1), leading);
    let above = peek(rest, top) + accumulate(rest, place, -digit, divisor);
    for (above += accumulate(rest, place, -1, divisor); above >= 0; digit++)
      above += accumulate(rest, place, -1, divisor);
    poke(rest, top, above + accumulate(rest, place, 1, divisor));
    poke(quotient, place, digit);
  }
  return { quotient: trimmed(quotient), remainder: shifted(trimmed(rest), -room) };
}

/** The 56 bits of a double's magnitude. It leaves the double unpacked, so that `exponent` goes with them. */
export function significandOf(value: double): Natural {
  unpack(value);
  return trimmed([low & limbMask, ((low >> limbBits) | (high << 13)) & limbMask, (high >> 2) & limbMask, high >> 17]);
}

export function exponentOf(value: double): number {
  unpack(value);
  return exponent;
}

/** The double nearest to `value` × 2^`power`. If that is a little short of the truth, it must have 56 bits or more. */
export function nearestDouble(isNegative: boolean, value: Natural, power: number, isShort: boolean): double {
  const excess = Math.max(bitLength(value) - 56, 0);
  const top = shifted(value, -excess);
  const isInexact = isShort || (excess > 0 && compare(shifted(top, excess), value) !== 0);
  const upper = (limbAt(top, 1) >> 13) | (limbAt(top, 2) << 2) | (limbAt(top, 3) << 17);
  const lower = limbAt(top, 0) | ((limbAt(top, 1) & 0x1fff) << limbBits) | (isInexact ? 1 : 0);
  return pack(isNegative, power + excess, upper, lower);
}
