/** @include sourcemod */

import type { Size } from "./interop";

/** @leaf */
export declare function float(value: number): float;
/** @leaf */
export declare function FloatFraction(value: float): float;
/** @leaf */
export declare function RoundToZero(value: float): number;
/** @leaf */
export declare function RoundToCeil(value: float): number;
/** @leaf */
export declare function RoundToFloor(value: float): number;
/** @leaf */
export declare function RoundToNearest(value: float): number;
/** @leaf */
export declare function FloatCompare(fOne: float, fTwo: float): number;
/** @leaf */
export declare function SquareRoot(value: float): float;
/** @leaf */
export declare function Pow(value: float, exponent: float): float;
/** @leaf */
export declare function Exponential(value: float): float;

/**
 * @default base 10.0
 * @leaf
 */
export declare function Logarithm(value: float, base?: float): float;

/** @leaf */
export declare function Sine(value: float): float;
/** @leaf */
export declare function Cosine(value: float): float;
/** @leaf */
export declare function Tangent(value: float): float;
/** @leaf */
export declare function FloatAbs(value: float): float;
/** @leaf */
export declare function ArcTangent(angle: float): float;
/** @leaf */
export declare function ArcCosine(angle: float): float;
/** @leaf */
export declare function ArcSine(angle: float): float;
/** @leaf */
export declare function ArcTangent2(x: float, y: float): float;

export const FLOAT_PI: float = 3.1415927;

/** @leaf */
export declare function GetURandomInt(): number;
/** @leaf */
export declare function GetURandomFloat(): float;
/** @leaf */
export declare function SetURandomSeed(seeds: readonly number[], numSeeds: Size): void;
