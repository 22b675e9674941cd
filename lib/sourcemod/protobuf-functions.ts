/** @include sourcemod */

import type { Fixed, Handle, Ref, Size, Vector } from "./interop";

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadInt(pb: Handle, field: string, index?: number): number;

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadFloat(pb: Handle, field: string, index?: number): float;

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadBool(pb: Handle, field: string, index?: number): boolean;

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadString(
  pb: Handle,
  field: string,
  buffer: Ref<string>,
  maxlength: Size,
  index?: number,
): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadColor(pb: Handle, field: string, buffer: Fixed<number, 4>, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadAngle(pb: Handle, field: string, buffer: Vector, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadVector(pb: Handle, field: string, buffer: Vector, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbReadVector2D(pb: Handle, field: string, buffer: Fixed<float, 2>, index?: number): void;

/** @leaf */
export declare function PbGetRepeatedFieldCount(pb: Handle, field: string): number;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetInt(pb: Handle, field: string, value: number, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetFloat(pb: Handle, field: string, value: float, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetBool(pb: Handle, field: string, value: boolean, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetString(pb: Handle, field: string, value: string, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetColor(pb: Handle, field: string, color: Readonly<Fixed<number, 4>>, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetAngle(pb: Handle, field: string, angle: Readonly<Vector>, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetVector(pb: Handle, field: string, vec: Readonly<Vector>, index?: number): void;

/**
 * @default index -1
 * @leaf
 */
export declare function PbSetVector2D(pb: Handle, field: string, vec: Readonly<Fixed<float, 2>>, index?: number): void;

/** @leaf */
export declare function PbAddInt(pb: Handle, field: string, value: number): void;
/** @leaf */
export declare function PbAddFloat(pb: Handle, field: string, value: float): void;
/** @leaf */
export declare function PbAddBool(pb: Handle, field: string, value: boolean): void;
/** @leaf */
export declare function PbAddString(pb: Handle, field: string, value: string): void;
/** @leaf */
export declare function PbAddColor(pb: Handle, field: string, color: Readonly<Fixed<number, 4>>): void;
/** @leaf */
export declare function PbAddAngle(pb: Handle, field: string, angle: Readonly<Vector>): void;
/** @leaf */
export declare function PbAddVector(pb: Handle, field: string, vec: Readonly<Vector>): void;
/** @leaf */
export declare function PbAddVector2D(pb: Handle, field: string, vec: Readonly<Fixed<float, 2>>): void;
/** @leaf */
export declare function PbRemoveRepeatedFieldValue(pb: Handle, field: string, index: number): void;
/** @leaf */
export declare function PbReadMessage(pb: Handle, field: string): Handle;
/** @leaf */
export declare function PbReadRepeatedMessage(pb: Handle, field: string, index: number): Handle;
/** @leaf */
export declare function PbAddMessage(pb: Handle, field: string): Handle;
