/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Action } from "./core";
import type { Cell, Fixed, OrVoid, Ref, Size, Vector } from "./interop";

export type EntityOutput = (output: string, caller: number, activator: number, delay: float) => Action;

/**
 * Called for each player on each tick.
 * @forward
 */
export declare function OnPlayerRunCmd(
  handler: (
    client: number,
    buttons: Ref<number>,
    impulse: Ref<number>,
    vel: Vector,
    angles: Vector,
    weapon: Ref<number>,
    subtype: Ref<number>,
    cmdnum: Ref<number>,
    tickcount: Ref<number>,
    seed: Ref<number>,
    mouse: Fixed<number, 2>,
  ) => Action,
): void;

/** @forward */
export declare function OnPlayerRunCmdPost(
  handler: (
    client: number,
    buttons: number,
    impulse: number,
    vel: Readonly<Vector>,
    angles: Readonly<Vector>,
    weapon: number,
    subtype: number,
    cmdnum: number,
    tickcount: number,
    seed: number,
    mouse: Readonly<Fixed<number, 2>>,
  ) => void,
): void;

/**
 * Start from -1. Gives -1 when there are no more.
 * @leaf
 */
export declare function FindEntityByClassname(startEnt: number, classname: string): number;

/** @default ForceEdictIndex -1 */
export declare function CreateEntityByName(classname: string, ForceEdictIndex?: number): number;

export declare function DispatchKeyValue(entity: number, keyName: string, value: string): boolean;

export declare function DispatchKeyValueFloat(entity: number, keyName: string, value: float): boolean;

export declare function DispatchKeyValueVector(entity: number, keyName: string, vec: Readonly<Vector>): boolean;

export declare function DispatchSpawn(entity: number): boolean;

export declare function ActivateEntity(entity: number): void;

/** Null leaves that part as it is. */
export declare function TeleportEntity(
  entity: number,
  origin?: Readonly<Vector> | null,
  angles?: Readonly<Vector> | null,
  velocity?: Readonly<Vector> | null,
): void;

export declare function SetEntityModel(entity: number, model: string): void;

export declare function IgniteEntity(entity: number, time: float, npc?: boolean, size?: float, level?: boolean): void;

export declare function ExtinguishEntity(entity: number): void;

/**
 * @default activator -1
 * @default caller -1
 */
export declare function AcceptEntityInput(
  dest: number,
  input: string,
  activator?: number,
  caller?: number,
  outputid?: number,
): boolean;

/** @leaf */
export declare function SetVariantBool(val: boolean): void;
/** @leaf */
export declare function SetVariantInt(val: number): void;
/** @leaf */
export declare function SetVariantFloat(val: float): void;
/** @leaf */
export declare function SetVariantString(str: string): void;
/** @leaf */
export declare function SetVariantEntity(entity: number): void;
/** @leaf */
export declare function HookEntityOutput(classname: string, output: string, callback: OrVoid<EntityOutput>): void;
/** @leaf */
export declare function UnhookEntityOutput(classname: string, output: string, callback: OrVoid<EntityOutput>): boolean;
/** @leaf */
export declare function HookSingleEntityOutput(
  entity: number,
  output: string,
  callback: OrVoid<EntityOutput>,
  once?: boolean,
): void;

export declare function GivePlayerItem(client: number, item: string, iSubType?: number): number;

export declare function GivePlayerAmmo(
  client: number,
  amount: number,
  ammotype: number,
  suppressSound?: boolean,
): number;

export declare function EquipPlayerWeapon(client: number, weapon: number): void;

export declare function RemovePlayerItem(client: number, item: number): boolean;

export declare function GetPlayerWeaponSlot(client: number, slot: number): number;

export declare function ForcePlayerSuicide(client: number, explode?: boolean): void;

/**
 * @default health 5
 * @default sound true
 */
export declare function SlapPlayer(client: number, health?: number, sound?: boolean): void;

export declare function SetClientName(client: number, name: string): void;

export declare function ReconnectClient(client: number): void;

/** @default only_clients true */
export declare function GetClientAimTarget(client: number, only_clients?: boolean): number;

/** @leaf */
export declare function GetClientEyePosition(client: number, pos: Vector): void;
/** @leaf */
export declare function GetClientEyeAngles(client: number, ang: Vector): boolean;
/** @leaf */
export declare function GetTeamCount(): number;
/** @leaf */
export declare function GetTeamName(index: number, name: Ref<string>, maxlength: Size): void;
/** @leaf */
export declare function GetTeamScore(index: number): number;
/** @leaf */
export declare function SetTeamScore(index: number, value: number): void;
/** @leaf */
export declare function GetTeamClientCount(index: number): number;

/**
 * @default size 4
 * @leaf
 */
export declare function GameRules_GetProp(prop: string, size?: number, element?: number): number;

/**
 * @default size 4
 * @leaf
 */
export declare function GameRules_SetProp(
  prop: string,
  value: Cell,
  size?: number,
  element?: number,
  changeState?: boolean,
): void;

/** @leaf */
export declare function GameRules_GetPropFloat(prop: string, element?: number): float;
/** @leaf */
export declare function GameRules_SetPropFloat(
  prop: string,
  value: float,
  element?: number,
  changeState?: boolean,
): void;
/** @leaf */
export declare function GameRules_GetPropEnt(prop: string, element?: number): number;
/** @leaf */
export declare function FindStringTable(name: string): number;
/** @leaf */
export declare function FindStringIndex(tableidx: number, str: string): number;

/**
 * @default length -1
 * @leaf
 */
export declare function AddToStringTable(tableidx: number, str: string, userdata?: string, length?: number): void;

/** @leaf */
export declare function LockStringTables(lock: boolean): boolean;
