/** @include sourcemod */

import type { Vector } from "./interop";

/** @leaf */
export declare function GetVectorDotProduct(vec1: Readonly<Vector>, vec2: Readonly<Vector>): float;
/** @leaf */
export declare function GetVectorCrossProduct(vec1: Readonly<Vector>, vec2: Readonly<Vector>, result: Vector): void;
/** @leaf */
export declare function GetAngleVectors(
  angle: Readonly<Vector>,
  fwd: Vector | null,
  right: Vector | null,
  up: Vector | null,
): void;
/** @leaf */
export declare function GetVectorVectors(vec: Readonly<Vector>, right: Vector | null, up: Vector | null): void;
