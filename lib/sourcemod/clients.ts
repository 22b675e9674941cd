/** @include sourcemod */

import type { Action } from "./core";
import type { Format, FormatArg, Ref, Size, Vector } from "./interop";

export const MAXPLAYERS = 101;
export const MAX_NAME_LENGTH = 128;
export const MAX_AUTHID_LENGTH = 64;

/** @publicVariable */
export declare const MaxClients: number;

export enum NetFlow {
  NetFlow_Outgoing = 0,
  NetFlow_Incoming = 1,
  NetFlow_Both = 2,
}

export enum AuthIdType {
  AuthId_Engine = 0,
  AuthId_Steam2 = 1,
  AuthId_Steam3 = 2,
  AuthId_SteamID64 = 3,
}

/**
 * Return false to refuse the connection.
 * @forward
 */
export declare function OnClientConnect(
  handler: (client: number, rejectmsg: Ref<string>, maxlen: Size) => boolean,
): void;

/** @forward */
export declare function OnClientConnected(handler: (client: number) => void): void;

/**
 * May come before or after OnClientPutInServer.
 * @forward
 */
export declare function OnClientAuthorized(handler: (client: number, auth: string) => void): void;

/** @forward */
export declare function OnClientPutInServer(handler: (client: number) => void): void;

/**
 * Plugin_Handled holds the admin check back until NotifyPostAdminCheck.
 * @forward
 */
export declare function OnClientPreAdminCheck(handler: (client: number) => Action): void;

/** @forward */
export declare function OnClientPostAdminFilter(handler: (client: number) => void): void;

/**
 * In game, authorised, and with admin rights settled.
 * @forward
 */
export declare function OnClientPostAdminCheck(handler: (client: number) => void): void;

/**
 * Also called for everyone at a map change.
 * @forward
 */
export declare function OnClientDisconnect(handler: (client: number) => void): void;

/** @forward */
export declare function OnClientDisconnect_Post(handler: (client: number) => void): void;

/** @forward */
export declare function OnClientCommand(handler: (client: number, args: number) => Action): void;

/** @forward */
export declare function OnClientSettingsChanged(handler: (client: number) => void): void;

/** @forward */
export declare function OnClientLanguageChanged(handler: (client: number, language: number) => void): void;

/** @forward */
export declare function OnServerEnterHibernation(handler: () => void): void;

/** @forward */
export declare function OnServerExitHibernation(handler: () => void): void;

/** @leaf */
export declare function GetMaxHumanPlayers(): number;

/**
 * @default inGameOnly true
 * @leaf
 */
export declare function GetClientCount(inGameOnly?: boolean): number;

/** @leaf */
export declare function GetClientName(client: number, name: Ref<string>, maxlen: Size): boolean;

/**
 * @default remport true
 * @leaf
 */
export declare function GetClientIP(client: number, ip: Ref<string>, maxlen: Size, remport?: boolean): boolean;

/**
 * @default validate true
 * @leaf
 */
export declare function GetClientAuthId(
  client: number,
  authType: AuthIdType,
  auth: Ref<string>,
  maxlen: Size,
  validate?: boolean,
): boolean;

/**
 * 0 while unknown.
 * @default validate true
 * @leaf
 */
export declare function GetSteamAccountID(client: number, validate?: boolean): number;

/** @leaf */
export declare function GetClientUserId(client: number): number;
/** @leaf */
export declare function GetClientOfUserId(userid: number): number;
/** @leaf */
export declare function GetClientSerial(client: number): number;
/** @leaf */
export declare function GetClientFromSerial(serial: number): number;
/** @leaf */
export declare function IsClientConnected(client: number): boolean;
/** @leaf */
export declare function IsClientInGame(client: number): boolean;
/** @leaf */
export declare function IsClientInKickQueue(client: number): boolean;
/** @leaf */
export declare function IsClientAuthorized(client: number): boolean;
/** @leaf */
export declare function IsFakeClient(client: number): boolean;
/** @leaf */
export declare function IsClientSourceTV(client: number): boolean;
/** @leaf */
export declare function IsClientReplay(client: number): boolean;
/** @leaf */
export declare function IsClientObserver(client: number): boolean;
/** @leaf */
export declare function IsClientTimingOut(client: number): boolean;
/** @leaf */
export declare function IsPlayerAlive(client: number): boolean;
/** @leaf */
export declare function GetClientInfo(client: number, key: string, value: Ref<string>, maxlen: Size): boolean;
/** @leaf */
export declare function GetClientTeam(client: number): number;
/** @leaf */
export declare function GetClientHealth(client: number): number;
/** @leaf */
export declare function GetClientArmor(client: number): number;
/** @leaf */
export declare function GetClientDeaths(client: number): number;
/** @leaf */
export declare function GetClientFrags(client: number): number;
/** @leaf */
export declare function GetClientModel(client: number, model: Ref<string>, maxlen: Size): void;
/** @leaf */
export declare function GetClientWeapon(client: number, weapon: Ref<string>, maxlen: Size): void;
/** @leaf */
export declare function GetClientAbsAngles(client: number, ang: Vector): void;
/** @leaf */
export declare function GetClientAbsOrigin(client: number, vec: Vector): void;
/** @leaf */
export declare function GetClientTime(client: number): float;
/** @leaf */
export declare function GetClientLatency(client: number, flow: NetFlow): float;
/** @leaf */
export declare function GetClientAvgLatency(client: number, flow: NetFlow): float;
/** @leaf */
export declare function GetClientAvgLoss(client: number, flow: NetFlow): float;

export declare function ChangeClientTeam(client: number, team: number): void;

/** 0 if there is no free slot. */
export declare function CreateFakeClient(name: string): number;

export declare function SetFakeClientConVar(client: number, cvar: string, value: string): void;

/** A human goes on the next frame, a bot at once. */
export declare function KickClient(client: number, format?: Format, ...args: FormatArg[]): void;

/** Kicks at once, which is unsafe inside many callbacks. */
export declare function KickClientEx(client: number, format?: Format, ...args: FormatArg[]): void;
