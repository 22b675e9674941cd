import { hasMinus } from "./double";
import {
  bitLength,
  combine,
  compare,
  divided,
  exponentOf,
  naturalOf,
  nearestDouble,
  scaleDown,
  shifted,
  significandOf,
  times,
  type Natural,
} from "./natural";

const precision = 90;

/** A number with 90 bits and no limit to its size, in which Math's functions work so that only their result is rounded. */
export class Real {
  readonly digits: Natural;
  /** The power of two that the digits count. */
  readonly power: number;

  constructor(
    readonly isNegative: boolean,
    digits: Natural,
    power: number,
  ) {
    const excess = Math.max(bitLength(digits) - precision, 0);
    this.digits = excess === 0 ? digits : shifted(digits, -excess);
    this.power = power + excess;
  }

  get isZero(): boolean {
    return this.digits.length === 0;
  }

  /** The least power of two that is above the magnitude. */
  get scale(): number {
    return this.power + bitLength(this.digits);
  }

  /** Whether adding this to `total` would change next to nothing. */
  vanishesBeside(total: Real): boolean {
    return this.isZero || (!total.isZero && this.scale < total.scale - precision);
  }

  signed(isNegative: boolean): Real {
    return new Real(isNegative, this.digits, this.power);
  }

  /** Times 2^`count`. */
  doubled(count: number): Real {
    return new Real(this.isNegative, this.digits, this.power + count);
  }

  plus(other: Real): Real {
    if (other.vanishesBeside(this)) return this;
    if (this.vanishesBeside(other)) return other;
    const power = Math.min(this.power, other.power);
    const own = shifted(this.digits, this.power - power);
    const theirs = shifted(other.digits, other.power - power);
    const factor = this.isNegative === other.isNegative ? 1 : -1;
    return compare(own, theirs) >= 0
      ? new Real(this.isNegative, combine(own, factor, theirs), power)
      : new Real(other.isNegative, combine(theirs, factor, own), power);
  }

  minus(other: Real): Real {
    return this.plus(other.signed(!other.isNegative));
  }

  times(other: Real): Real {
    return new Real(this.isNegative !== other.isNegative, times(this.digits, other.digits), this.power + other.power);
  }

  over(other: Real): Real {
    const room = precision + bitLength(other.digits) - bitLength(this.digits);
    const { quotient } = divided(shifted(this.digits, room), other.digits);
    return new Real(this.isNegative !== other.isNegative, quotient, this.power - other.power - room);
  }

  /** For a divisor from 1 to 2^15. */
  overSmall(divisor: number): Real {
    const room = precision - bitLength(this.digits);
    const digits = shifted(this.digits, room);
    scaleDown(digits, divisor);
    return new Real(this.isNegative, digits, this.power - room);
  }

  /** One step of Newton's method doubles the bits of a double's root. */
  squareRoot(): Real {
    if (this.isZero) return this;
    const half = this.scale >> 1;
    const guess = realOf(Math.sqrt(this.doubled(-2 * half).rounded())).doubled(half);
    return guess.plus(this.over(guess)).doubled(-1);
  }

  rounded(): double {
    return nearestDouble(this.isNegative, this.digits, this.power, false);
  }
}

/** Of a finite double. */
export function realOf(value: double): Real {
  return new Real(hasMinus(value), significandOf(value), exponentOf(value));
}

export function wholeReal(value: number): Real {
  return new Real(value < 0, naturalOf(Math.abs(value)), 0);
}
