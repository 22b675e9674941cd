/** @include sourcemod */

import { type ExecType, GlobalForward, type ParamType } from "./functions";
import type { FunctionId, Handle, PluginFunction } from "./interop";

export declare class PrivateForward extends GlobalForward {
  private readonly __PrivateForward: never;
  constructor(type: ExecType, ...args: ParamType[]);
  AddFunction(plugin: Handle | null, func: PluginFunction | FunctionId | null): boolean;
  RemoveFunction(plugin: Handle | null, func: PluginFunction | FunctionId | null): boolean;
  RemoveAllFunctions(plugin: Handle | null): number;
}

/** @leaf */
export declare function GetFunctionByName(plugin: Handle | null, name: string): FunctionId | null;

export declare function CreateGlobalForward(name: string, type: ExecType, ...args: ParamType[]): GlobalForward;

export declare function CreateForward(type: ExecType, ...args: ParamType[]): PrivateForward;

/** @leaf */
export declare function GetForwardFunctionCount(fwd: Handle): number;

export declare function AddToForward(
  fwd: Handle,
  plugin: Handle | null,
  func: PluginFunction | FunctionId | null,
): boolean;

export declare function RemoveFromForward(
  fwd: Handle,
  plugin: Handle | null,
  func: PluginFunction | FunctionId | null,
): boolean;

export declare function RemoveAllFromForward(fwd: Handle, plugin: Handle | null): number;
