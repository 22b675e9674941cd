/** @include sourcemod */

import type { ConVarBounds, ConVarChanged } from "./cvars";
import type { Handle, Ref, Size } from "./interop";

export declare function HookConVarChange(convar: Handle, callback: ConVarChanged): void;

export declare function UnhookConVarChange(convar: Handle, callback: ConVarChanged): void;

/** @leaf */
export declare function GetConVarBool(convar: Handle): boolean;

export declare function SetConVarBool(convar: Handle, value: boolean, replicate?: boolean, notify?: boolean): void;

/** @leaf */
export declare function GetConVarInt(convar: Handle): number;

export declare function SetConVarInt(convar: Handle, value: number, replicate?: boolean, notify?: boolean): void;

/** @leaf */
export declare function GetConVarFloat(convar: Handle): float;

export declare function SetConVarFloat(convar: Handle, value: float, replicate?: boolean, notify?: boolean): void;

/** @leaf */
export declare function GetConVarString(convar: Handle, value: Ref<string>, maxlength: Size): void;

export declare function SetConVarString(convar: Handle, value: string, replicate?: boolean, notify?: boolean): void;

export declare function ResetConVar(convar: Handle, replicate?: boolean, notify?: boolean): void;

/** @leaf */
export declare function GetConVarDefault(convar: Handle, value: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetConVarFlags(convar: Handle): number;

export declare function SetConVarFlags(convar: Handle, flags: number): void;

/** @leaf */
export declare function GetConVarBounds(convar: Handle, type: ConVarBounds, value: Ref<float>): boolean;

export declare function SetConVarBounds(convar: Handle, type: ConVarBounds, set: boolean, value?: float): void;

/** @leaf */
export declare function GetConVarName(convar: Handle, name: Ref<string>, maxlength: Size): void;

export declare function SendConVarValue(client: number, convar: Handle, value: string): boolean;
