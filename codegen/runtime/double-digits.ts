import {
  combine,
  compare,
  divided,
  exponentOf,
  limbAt,
  powerOfTen,
  scaleDown,
  scaleUp,
  shifted,
  significandOf,
  times,
  type Division,
  type Natural,
} from "./natural";

// The decimal digits of a finite double's magnitude, worked out exactly.

export interface Digits {
  digits: string;
  /** The power of ten of the first. */
  scale: number;
}

function textOf(value: Natural): string {
  const rest = value.slice();
  let text = "";
  do {
    const group = `${scaleDown(rest, 10000)}`;
    text = (rest.length > 0 ? group.padStart(4, "0") : group) + text;
  } while (rest.length > 0);
  return text;
}

/** `value` × 2^`twos` × 10^`tens`. */
function scaled(value: Natural, twos: number, tens: number): Division {
  if (tens < 0) return divided(shifted(value, Math.max(twos, 0)), shifted(powerOfTen(-tens), Math.max(-twos, 0)));
  const whole = times(value, powerOfTen(tens));
  const quotient = shifted(whole, twos);
  return { quotient, remainder: twos >= 0 ? [] : combine(whole, -1, shifted(quotient, -twos)) };
}

/** The power of ten of the first digit, or one less. The factor is log10(2) in 18 bits. */
function leastScale(value: double): number {
  return ((exponentOf(value) + 55) * 78913) >> 18;
}

/** The magnitude times 10^`tens`, with a half rounded up. */
export function roundedDigits(value: double, tens: number): string {
  const twice = scaled(significandOf(value), exponentOf(value) + 1, tens).quotient;
  return textOf(shifted(combine(twice, 1, [1]), -1));
}

export function leadingDigits(value: double, count: number): Digits {
  if (value === 0) return { digits: "0".repeat(count), scale: 0 };
  for (let scale = leastScale(value); ; scale++) {
    const digits = roundedDigits(value, count - 1 - scale);
    if (digits.length <= count) return { digits, scale };
  }
}

/** The fewest digits that read back as this double, and of those the nearest. */
export function shortestDigits(value: double): Digits {
  if (value === 0) return leadingDigits(value, 1);
  // Counted in units of 2^twos, all that lies within half a step of the double reads back as it.
  const significand = significandOf(value);
  const twos = exponentOf(value);
  const stepBits = Math.max(3, -1074 - twos);
  const isAtPowerOfTwo = twos > -1077 && compare(significand, shifted([1], 55)) === 0;
  const ownsEnds = (limbAt(shifted(significand, -stepBits), 0) & 1) === 0;
  let tens = 18 - leastScale(value);
  const below = scaled(combine(significand, -1, shifted([1], stepBits - (isAtPowerOfTwo ? 2 : 1))), twos, tens);
  const above = scaled(combine(significand, 1, shifted([1], stepBits - 1)), twos, tens);
  const exact = scaled(significand, twos, tens);

  // Candidates are above `floor`, and at most `ceiling`. Digits are dropped for as long as there is one.
  const floor = ownsEnds && below.remainder.length === 0 ? combine(below.quotient, -1, [1]) : below.quotient;
  const ceiling = !ownsEnds && above.remainder.length === 0 ? combine(above.quotient, -1, [1]) : above.quotient;
  const nearest = exact.quotient;
  let dropped = 0;
  let hasTail = exact.remainder.length > 0;
  let isAtFloor = false;
  for (;;) {
    scaleDown(floor, 10);
    scaleDown(ceiling, 10);
    if (compare(floor, ceiling) === 0) break;
    hasTail ||= dropped !== 0;
    dropped = scaleDown(nearest, 10);
    isAtFloor = compare(nearest, floor) === 0;
    tens--;
  }
  if (isAtFloor || dropped > 5 || (dropped === 5 && (hasTail || (limbAt(nearest, 0) & 1) === 1)))
    scaleUp(nearest, 1, 1);
  const digits = textOf(nearest);
  return { digits, scale: digits.length - 1 - tens };
}
