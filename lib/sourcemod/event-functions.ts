/** @include sourcemod */

import type { Handle, Ref, Size } from "./interop";

export declare function FireEvent(event: Handle, dontBroadcast?: boolean): void;

export declare function CancelCreatedEvent(event: Handle): void;

/** @leaf */
export declare function GetEventBool(event: Handle, key: string, defValue?: boolean): boolean;
/** @leaf */
export declare function SetEventBool(event: Handle, key: string, value: boolean): void;
/** @leaf */
export declare function GetEventInt(event: Handle, key: string, defValue?: number): number;
/** @leaf */
export declare function SetEventInt(event: Handle, key: string, value: number): void;
/** @leaf */
export declare function GetEventFloat(event: Handle, key: string, defValue?: float): float;
/** @leaf */
export declare function SetEventFloat(event: Handle, key: string, value: float): void;
/** @leaf */
export declare function GetEventString(
  event: Handle,
  key: string,
  value: Ref<string>,
  maxlength: Size,
  defvalue?: string,
): void;
/** @leaf */
export declare function SetEventString(event: Handle, key: string, value: string): void;
/** @leaf */
export declare function GetEventName(event: Handle, name: Ref<string>, maxlength: Size): void;
/** @leaf */
export declare function SetEventBroadcast(event: Handle, dontBroadcast: boolean): void;
