import { fromWords, hasMinus, highWord, isBoxed, isZero, lowWord, scaleOf, signedZero } from "./double";

export function hasFraction(value: double): boolean {
  if (!isBoxed(value)) return false;
  const scale = scaleOf(highWord(value));
  if (scale < 0) return !isZero(value);
  if (scale < 20) return ((highWord(value) << (12 + scale)) | lowWord(value)) !== 0;
  return scale < 52 && lowWord(value) << (scale - 20) !== 0;
}

export function trunc(value: double): double {
  if (!hasFraction(value)) return value;
  const scale = scaleOf(highWord(value));
  if (scale < 0) return signedZero(hasMinus(value));
  if (scale <= 20) return fromWords(highWord(value) & (-1 << (20 - scale)), 0);
  return fromWords(highWord(value), lowWord(value) & (-1 << (52 - scale)));
}

export function floor(value: double): double {
  return hasMinus(value) && hasFraction(value) ? trunc(value) - 1 : trunc(value);
}

export function ceil(value: double): double {
  return !hasMinus(value) && hasFraction(value) ? trunc(value) + 1 : trunc(value);
}

export function round(value: double): double {
  if (!hasFraction(value)) return value;
  const whole = trunc(value);
  const fraction = value - whole;
  return fraction >= 0.5 ? whole + 1 : fraction < -0.5 ? whole - 1 : whole;
}
