/** @include sourcemod */

import { Handle, type Ref, type Size } from "./interop";
import type { PluginInfo } from "./plugin-info";

export enum APLRes {
  APLRes_Success = 0,
  APLRes_Failure = 1,
  APLRes_SilentFailure = 2,
}

export declare class PluginIterator extends Handle {
  private readonly __PluginIterator: never;
  constructor();
  Next(): boolean;
  /** @leaf */
  readonly Plugin: Handle | null;
}

/** @leaf */
export declare function IsPluginDebugging(plugin: Handle | null): boolean;
/** @leaf */
export declare function GetPluginInfo(
  plugin: Handle | null,
  info: PluginInfo,
  buffer: Ref<string>,
  maxlength: Size,
): boolean;
/** @leaf */
export declare function FindPluginByNumber(order_num: number): Handle | null;

export declare class FrameIterator extends Handle {
  private readonly __FrameIterator: never;
  constructor();
  Next(): boolean;
  Reset(): void;
  /** @leaf */
  GetFunctionName(buffer: Ref<string>, maxlen: Size): void;
  /** @leaf */
  GetFilePath(buffer: Ref<string>, maxlen: Size): void;
  /** @leaf */
  readonly LineNumber: number;
}

/**
 * Runs before the top level has, and so before any global is set. Any answer but APLRes_Success refuses the load.
 * @forward
 */
export declare function AskPluginLoad2(
  handler: (myself: Handle, late: boolean, error: Ref<string>, err_max: Size) => APLRes,
): void;

/** Top-level statements are the start. This handler runs just after the last of them. */
export function OnPluginStart(handler: () => void): void {
  queueMicrotask(handler);
}
