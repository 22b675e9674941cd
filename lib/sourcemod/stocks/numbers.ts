import { FLOAT_PI, RoundToNearest, SetURandomSeed } from "../floats";

export function RoundFloat(value: float): number {
  return RoundToNearest(value);
}

export function DegToRad(angle: float): float {
  return (FLOAT_PI * angle) / 180;
}

export function RadToDeg(angle: float): float {
  return (180 * angle) / FLOAT_PI;
}

export function SetURandomSeedSimple(seed: number): void {
  SetURandomSeed([seed], 1);
}
