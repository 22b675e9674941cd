/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Action } from "./core";
import type { Size, Vector } from "./interop";

export type TEHook = (te_name: string, Players: readonly number[], numClients: Size, delay: float) => Action;

export declare function AddTempEntHook(te_name: string, hook: TEHook): void;

export declare function RemoveTempEntHook(te_name: string, hook: TEHook): void;

export declare function TE_Start(te_name: string): void;

/** @leaf */
export declare function TE_IsValidProp(prop: string): boolean;
/** @leaf */
export declare function TE_WriteNum(prop: string, value: number): void;
/** @leaf */
export declare function TE_ReadNum(prop: string): number;
/** @leaf */
export declare function TE_WriteEnt(prop: string, value: number): void;
/** @leaf */
export declare function TE_ReadEnt(prop: string): number;
/** @leaf */
export declare function TE_WriteFloat(prop: string, value: float): void;
/** @leaf */
export declare function TE_ReadFloat(prop: string): float;
/** @leaf */
export declare function TE_WriteVector(prop: string, vector: Readonly<Vector>): void;
/** @leaf */
export declare function TE_ReadVector(prop: string, vector: Vector): void;
/** @leaf */
export declare function TE_WriteAngles(prop: string, angles: Readonly<Vector>): void;
/** @leaf */
export declare function TE_WriteFloatArray(prop: string, array: readonly float[], arraySize: Size): void;

export declare function TE_Send(clients: readonly number[], numClients: Size, delay?: float): void;

export const TE_EXPLFLAG_NONE = 0;
export const TE_EXPLFLAG_NOADDITIVE = 0x1;
export const TE_EXPLFLAG_NODLIGHTS = 0x2;
export const TE_EXPLFLAG_NOSOUND = 0x4;
export const TE_EXPLFLAG_NOPARTICLES = 0x8;
export const TE_EXPLFLAG_DRAWALPHA = 0x10;
export const TE_EXPLFLAG_ROTATE = 0x20;
export const TE_EXPLFLAG_NOFIREBALL = 0x40;
export const TE_EXPLFLAG_NOFIREBALLSMOKE = 0x80;

export const FBEAM_STARTENTITY = 0x1;
export const FBEAM_ENDENTITY = 0x2;
export const FBEAM_FADEIN = 0x4;
export const FBEAM_FADEOUT = 0x8;
export const FBEAM_SINENOISE = 0x10;
export const FBEAM_SOLID = 0x20;
export const FBEAM_SHADEIN = 0x40;
export const FBEAM_SHADEOUT = 0x80;
export const FBEAM_ONLYNOISEONCE = 0x100;
export const FBEAM_NOTILE = 0x200;
export const FBEAM_USE_HITBOXES = 0x400;
export const FBEAM_STARTVISIBLE = 0x800;
export const FBEAM_ENDVISIBLE = 0x1000;
export const FBEAM_ISACTIVE = 0x2000;
export const FBEAM_FOREVER = 0x4000;
export const FBEAM_HALOBEAM = 0x8000;
