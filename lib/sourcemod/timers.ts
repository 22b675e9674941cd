/** @include sourcemod */

import type { Action } from "./core";
import type { Any, Cell, Handle, OrVoid, Ref } from "./interop";

export const TIMER_REPEAT = 1 << 0;
export const TIMER_FLAG_NO_MAPCHANGE = 1 << 1;
export const TIMER_DATA_HNDL_CLOSE = 1 << 9;
export const TIMER_HNDL_CLOSE = 1 << 9;

export type Timer = (timer: Handle, data: Any) => Action;

/** @leaf */
export declare function CreateTimer(interval: float, func: OrVoid<Timer>, data?: Cell, flags?: number): Handle;

export declare function KillTimer(timer: Handle, autoClose?: boolean): void;

export declare function TriggerTimer(timer: Handle, reset?: boolean): void;

/**
 * The clock that timers use. It runs through pauses and map changes.
 * @leaf
 */
export declare function GetTickedTime(): float;

/** @leaf */
export declare function GetTickInterval(): float;
/** @leaf */
export declare function IsServerProcessing(): boolean;
/** @leaf */
export declare function GetMapTimeLeft(timeleft: Ref<number>): boolean;
/** @leaf */
export declare function GetMapTimeLimit(time: Ref<number>): boolean;

export declare function ExtendMapTimeLimit(time: number): boolean;

/** @forward */
export declare function OnMapTimeLeftChanged(handler: () => void): void;
