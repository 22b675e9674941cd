/** @include sourcemod */

import type { Address, FeatureType } from "./core";
import type { Format, FormatArg, Handle, Ref, Size, Vector } from "./interop";

export const SOURCEMOD_PLUGINAPI_VERSION = 7;

/** @leaf */
export declare function IsNullVector(vec: Readonly<Vector> | null): boolean;
/** @leaf */
export declare function IsNullString(str: string | null): boolean;

export declare function VerifyCoreVersion(): number;

export declare function MarkNativeAsOptional(name: string): void;

/** @leaf */
export declare function GameConfGetOffset(gc: Handle, key: string): number;
/** @leaf */
export declare function GameConfGetKeyValue(gc: Handle, key: string, buffer: Ref<string>, maxlen: Size): boolean;
/** @leaf */
export declare function GameConfGetAddress(gameconf: Handle, name: string): Address;

export declare function RequireFeature(type: FeatureType, name: string, fmt?: Format, ...args: FormatArg[]): void;

export const SOURCEMOD_V_MAJOR = 1;
export const SOURCEMOD_V_MINOR = 12;
