/** @include sourcemod */

import type { Action } from "./core";
import type { Format, FormatArg, Ref, Size } from "./interop";

export enum ReplySource {
  SM_REPLY_TO_CONSOLE = 0,
  SM_REPLY_TO_CHAT = 1,
}

export const INVALID_FCVAR_FLAGS = -1;
export const FCVAR_NONE = 0;

export const FCVAR_UNREGISTERED = 1 << 0;
export const FCVAR_DEVELOPMENTONLY = 1 << 1;
export const FCVAR_GAMEDLL = 1 << 2;
export const FCVAR_CLIENTDLL = 1 << 3;
export const FCVAR_HIDDEN = 1 << 4;
export const FCVAR_PROTECTED = 1 << 5;
export const FCVAR_SPONLY = 1 << 6;
export const FCVAR_ARCHIVE = 1 << 7;
export const FCVAR_NOTIFY = 1 << 8;
export const FCVAR_USERINFO = 1 << 9;
export const FCVAR_PRINTABLEONLY = 1 << 10;
export const FCVAR_UNLOGGED = 1 << 11;
export const FCVAR_NEVER_AS_STRING = 1 << 12;
export const FCVAR_REPLICATED = 1 << 13;
export const FCVAR_CHEAT = 1 << 14;
export const FCVAR_SS = 1 << 15;
export const FCVAR_DEMO = 1 << 16;
export const FCVAR_DONTRECORD = 1 << 17;
export const FCVAR_SS_ADDED = 1 << 18;
export const FCVAR_RELEASE = 1 << 19;
export const FCVAR_MATERIAL_SYSTEM = 1 << 4;
export const FCVAR_RELOAD_MATERIALS = 1 << 20;
export const FCVAR_RELOAD_TEXTURES = 1 << 21;
export const FCVAR_NOT_CONNECTED = 1 << 22;
export const FCVAR_MATERIAL_SYSTEM_THREAD = 1 << 23;
export const FCVAR_ARCHIVE_XBOX = 1 << 24;
export const FCVAR_ARCHIVE_GAMECONSOLE = 1 << 24;
export const FCVAR_ACCESSIBLE_FROM_THREADS = 1 << 25;
export const FCVAR_SERVER_CAN_EXECUTE = 1 << 28;
export const FCVAR_SERVER_CANNOT_QUERY = 1 << 29;
export const FCVAR_CLIENTCMD_CAN_EXECUTE = 1 << 30;

export type SrvCmd = (args: number) => Action;

export type ConCmd = (client: number, args: number) => Action;

export type CommandListener = (client: number, command: string, argc: number) => Action;

/**
 * The client may be 0, the console.
 * @forward
 */
export declare function OnClientSayCommand(handler: (client: number, command: string, sArgs: string) => Action): void;

/** @forward */
export declare function OnClientSayCommand_Post(
  handler: (client: number, command: string, sArgs: string) => void,
): void;

/** @leaf */
export declare function RegServerCmd(cmd: string, callback: SrvCmd, description?: string, flags?: number): void;
/** @leaf */
export declare function RegConsoleCmd(cmd: string, callback: ConCmd, description?: string, flags?: number): void;
/** @leaf */
export declare function RegAdminCmd(
  cmd: string,
  callback: ConCmd,
  adminflags: number,
  description?: string,
  group?: string,
  flags?: number,
): void;
/** @leaf */
export declare function AddCommandListener(callback: CommandListener, command?: string): boolean;
/** @leaf */
export declare function RemoveCommandListener(callback: CommandListener, command?: string): void;

/**
 * INVALID_FCVAR_FLAGS if there is no such command or cvar.
 * @leaf
 */
export declare function GetCommandFlags(name: string): number;

/** @leaf */
export declare function SetCommandFlags(name: string, flags: number): boolean;
/** @leaf */
export declare function GetCmdArgs(): number;
/** @leaf */
export declare function GetCmdArg(argnum: number, buffer: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetCmdArgString(buffer: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetCmdReplySource(): ReplySource;
/** @leaf */
export declare function SetCmdReplySource(source: ReplySource): ReplySource;
/** @leaf */
export declare function IsChatTrigger(): boolean;
/** @leaf */
export declare function GetPublicChatTriggers(buffer: Ref<string>, maxlength: Size): number;
/** @leaf */
export declare function GetSilentChatTriggers(buffer: Ref<string>, maxlength: Size): number;

/**
 * Queued until the next frame or ServerExecute.
 * @leaf
 */
export declare function ServerCommand(format: Format, ...args: FormatArg[]): void;

/** @leaf */
export declare function InsertServerCommand(format: Format, ...args: FormatArg[]): void;

export declare function ServerCommandEx(buffer: Ref<string>, maxlen: Size, format: Format, ...args: FormatArg[]): void;

export declare function ServerExecute(): void;

export declare function ClientCommand(client: number, format: Format, ...args: FormatArg[]): void;

/** Runs on the server, at once, as if the client had sent it. */
export declare function FakeClientCommand(client: number, format: Format, ...args: FormatArg[]): void;

/**
 * As FakeClientCommand, on the next frame.
 * @leaf
 */
export declare function FakeClientCommandEx(client: number, format: Format, ...args: FormatArg[]): void;

/** @leaf */
export declare function PrintToServer(format: Format, ...args: FormatArg[]): void;
/** @leaf */
export declare function PrintToConsole(client: number, format: Format, ...args: FormatArg[]): void;

export declare function ReplyToCommand(client: number, format: Format, ...args: FormatArg[]): void;

export declare function ShowActivity(client: number, format: Format, ...args: FormatArg[]): void;

export declare function ShowActivity2(client: number, tag: string, format: Format, ...args: FormatArg[]): void;

export declare function ShowActivityEx(client: number, tag: string, format: Format, ...args: FormatArg[]): void;

/**
 * The name that `target` may see for an admin's action, and whether to tell them at all.
 * @leaf
 */
export declare function FormatActivitySource(
  client: number,
  target: number,
  namebuf: Ref<string>,
  maxlength: Size,
): boolean;
