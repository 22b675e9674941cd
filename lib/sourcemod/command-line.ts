/** @include sourcemod */

import type { Ref, Size } from "./interop";

/** @leaf */
export declare function GetCommandLine(commandLine: Ref<string>, maxlen: Size): boolean;
/** @leaf */
export declare function GetCommandLineParam(param: string, value: Ref<string>, maxlen: Size, defValue?: string): void;
/** @leaf */
export declare function GetCommandLineParamInt(param: string, defValue?: number): number;
/** @leaf */
export declare function GetCommandLineParamFloat(param: string, defValue?: float): float;
/** @leaf */
export declare function FindCommandLineParam(param: string): boolean;
