/** @include sourcemod */

import type { Action } from "./core";
import { Handle, type Ref, type Size } from "./interop";

export enum EventHookMode {
  EventHookMode_Pre = 0,
  EventHookMode_Post = 1,
  EventHookMode_PostNoCopy = 2,
}

export type EventHook =
  | ((event: Event, name: string, dontBroadcast: boolean) => Action)
  | ((event: Event, name: string, dontBroadcast: boolean) => void);
export declare class Event extends Handle {
  private readonly __Event: never;
  Fire(dontBroadcast?: boolean): void;
  /** @leaf */
  FireToClient(client: number): void;
  /** @leaf */
  Cancel(): void;
  /** @leaf */
  GetBool(key: string, defValue?: boolean): boolean;
  /** @leaf */
  SetBool(key: string, value: boolean): void;
  /** @leaf */
  GetInt(key: string, defValue?: number): number;
  /** @leaf */
  SetInt(key: string, value: number): void;
  /** @leaf */
  GetFloat(key: string, defValue?: float): float;
  /** @leaf */
  SetFloat(key: string, value: float): void;
  /** @leaf */
  GetString(key: string, value: Ref<string>, maxlength: Size, defvalue?: string): void;
  /** @leaf */
  SetString(key: string, value: string): void;
  /** @leaf */
  GetName(name: Ref<string>, maxlength: Size): void;
  /** @leaf */
  BroadcastDisabled: boolean;
}

/**
 * @default mode 1
 * @leaf
 */
export declare function HookEvent(name: string, callback: EventHook, mode?: EventHookMode): void;

/**
 * False, instead of an error, if the game has no such event.
 * @default mode 1
 * @leaf
 */
export declare function HookEventEx(name: string, callback: EventHook, mode?: EventHookMode): boolean;

/**
 * @default mode 1
 * @leaf
 */
export declare function UnhookEvent(name: string, callback: EventHook, mode?: EventHookMode): void;

/** @leaf */
export declare function CreateEvent(name: string, force?: boolean): Event | null;
