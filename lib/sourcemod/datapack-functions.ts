/** @include sourcemod */

import type { DataPack, DataPackPos } from "./datapack";
import type { Any, Cell, FunctionId, Handle, PluginFunction, Ref, Size } from "./interop";

export declare function CreateDataPack(): DataPack;

/** @leaf */
export declare function WritePackCell(pack: Handle, cell: Cell): void;
/** @leaf */
export declare function WritePackFloat(pack: Handle, val: float): void;
/** @leaf */
export declare function WritePackString(pack: Handle, str: string): void;
/** @leaf */
export declare function WritePackFunction(pack: Handle, fktptr: PluginFunction | FunctionId | null): void;
/** @leaf */
export declare function ReadPackCell(pack: Handle): Any;
/** @leaf */
export declare function ReadPackFloat(pack: Handle): float;
/** @leaf */
export declare function ReadPackString(pack: Handle, buffer: Ref<string>, maxlen: Size): void;
/** @leaf */
export declare function ReadPackFunction(pack: Handle): FunctionId | null;
/** @leaf */
export declare function ResetPack(pack: Handle, clear?: boolean): void;
/** @leaf */
export declare function GetPackPosition(pack: Handle): DataPackPos;
/** @leaf */
export declare function SetPackPosition(pack: Handle, position: DataPackPos): void;
/** @leaf */
export declare function IsPackReadable(pack: Handle, bytes: number): boolean;
