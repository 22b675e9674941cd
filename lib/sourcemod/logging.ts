/** @include sourcemod */

import type { Action, Identity } from "./core";
import type { Format, FormatArg, Handle } from "./interop";

/** @forward */
export declare function OnLogAction(
  handler: (source: Handle, ident: Identity, client: number, target: number, message: string) => Action,
): void;

export declare function LogMessage(format: Format, ...args: FormatArg[]): void;

export declare function LogError(format: Format, ...args: FormatArg[]): void;

export declare function LogToFile(file: string, format: Format, ...args: FormatArg[]): void;

/** As LogToFile, without the plugin's name. */
export declare function LogToFileEx(file: string, format: Format, ...args: FormatArg[]): void;

/** Either client may be -1. */
export declare function LogAction(client: number, target: number, format: Format, ...args: FormatArg[]): void;

export declare function LogToGame(format: Format, ...args: FormatArg[]): void;

export type GameLogHook = (message: string) => Action;

export declare function AddGameLogHook(hook: GameLogHook): void;

export declare function RemoveGameLogHook(hook: GameLogHook): void;
