/** @include sourcemod */

import type { Handle, Ref, Size, Vector } from "./interop";

/** @leaf */
export declare function BfWriteBool(bf: Handle, bit: boolean): void;
/** @leaf */
export declare function BfWriteByte(bf: Handle, byte: number): void;
/** @leaf */
export declare function BfWriteChar(bf: Handle, chr: number): void;
/** @leaf */
export declare function BfWriteShort(bf: Handle, num: number): void;
/** @leaf */
export declare function BfWriteWord(bf: Handle, num: number): void;
/** @leaf */
export declare function BfWriteNum(bf: Handle, num: number): void;
/** @leaf */
export declare function BfWriteFloat(bf: Handle, num: float): void;
/** @leaf */
export declare function BfWriteString(bf: Handle, string: string): void;
/** @leaf */
export declare function BfWriteEntity(bf: Handle, ent: number): void;

/**
 * @default numBits 8
 * @leaf
 */
export declare function BfWriteAngle(bf: Handle, angle: float, numBits?: number): void;

/** @leaf */
export declare function BfWriteCoord(bf: Handle, coord: float): void;
/** @leaf */
export declare function BfWriteVecCoord(bf: Handle, coord: Vector): void;
/** @leaf */
export declare function BfWriteVecNormal(bf: Handle, vec: Vector): void;
/** @leaf */
export declare function BfWriteAngles(bf: Handle, angles: Vector): void;
/** @leaf */
export declare function BfReadBool(bf: Handle): boolean;
/** @leaf */
export declare function BfReadByte(bf: Handle): number;
/** @leaf */
export declare function BfReadChar(bf: Handle): number;
/** @leaf */
export declare function BfReadShort(bf: Handle): number;
/** @leaf */
export declare function BfReadWord(bf: Handle): number;
/** @leaf */
export declare function BfReadNum(bf: Handle): number;
/** @leaf */
export declare function BfReadFloat(bf: Handle): float;
/** @leaf */
export declare function BfReadString(bf: Handle, buffer: Ref<string>, maxlength: Size, line?: boolean): number;
/** @leaf */
export declare function BfReadEntity(bf: Handle): number;

/**
 * @default numBits 8
 * @leaf
 */
export declare function BfReadAngle(bf: Handle, numBits?: number): float;

/** @leaf */
export declare function BfReadCoord(bf: Handle): float;
/** @leaf */
export declare function BfReadVecCoord(bf: Handle, coord: Vector): void;
/** @leaf */
export declare function BfReadVecNormal(bf: Handle, vec: Vector): void;
/** @leaf */
export declare function BfReadAngles(bf: Handle, angles: Vector): void;
/** @leaf */
export declare function BfGetNumBytesLeft(bf: Handle): number;
