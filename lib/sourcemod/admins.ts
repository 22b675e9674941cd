/** @include sourcemod */

import { type Ref, type Size, viewAs } from "./interop";

export enum AdminFlag {
  Admin_Reservation = 0,
  Admin_Generic = 1,
  Admin_Kick = 2,
  Admin_Ban = 3,
  Admin_Unban = 4,
  Admin_Slay = 5,
  Admin_Changemap = 6,
  Admin_Convars = 7,
  Admin_Config = 8,
  Admin_Chat = 9,
  Admin_Vote = 10,
  Admin_Password = 11,
  Admin_RCON = 12,
  Admin_Cheats = 13,
  Admin_Root = 14,
  Admin_Custom1 = 15,
  Admin_Custom2 = 16,
  Admin_Custom3 = 17,
  Admin_Custom4 = 18,
  Admin_Custom5 = 19,
  Admin_Custom6 = 20,
}

export const AdminFlags_TOTAL = 21;

export const ADMFLAG_RESERVATION = 1 << 0;
export const ADMFLAG_GENERIC = 1 << 1;
export const ADMFLAG_KICK = 1 << 2;
export const ADMFLAG_BAN = 1 << 3;
export const ADMFLAG_UNBAN = 1 << 4;
export const ADMFLAG_SLAY = 1 << 5;
export const ADMFLAG_CHANGEMAP = 1 << 6;
export const ADMFLAG_CONVARS = 1 << 7;
export const ADMFLAG_CONFIG = 1 << 8;
export const ADMFLAG_CHAT = 1 << 9;
export const ADMFLAG_VOTE = 1 << 10;
export const ADMFLAG_PASSWORD = 1 << 11;
export const ADMFLAG_RCON = 1 << 12;
export const ADMFLAG_CHEATS = 1 << 13;
export const ADMFLAG_ROOT = 1 << 14;
export const ADMFLAG_CUSTOM1 = 1 << 15;
export const ADMFLAG_CUSTOM2 = 1 << 16;
export const ADMFLAG_CUSTOM3 = 1 << 17;
export const ADMFLAG_CUSTOM4 = 1 << 18;
export const ADMFLAG_CUSTOM5 = 1 << 19;
export const ADMFLAG_CUSTOM6 = 1 << 20;

export const AUTHMETHOD_STEAM = "steam";
export const AUTHMETHOD_IP = "ip";
export const AUTHMETHOD_NAME = "name";

export enum OverrideType {
  Override_Command = 1,
  Override_CommandGroup = 2,
}

export enum OverrideRule {
  Command_Deny = 0,
  Command_Allow = 1,
}

export enum AdmAccessMode {
  Access_Real = 0,
  Access_Effective = 1,
}

export enum AdminCachePart {
  AdminCache_Overrides = 0,
  AdminCache_Groups = 1,
  AdminCache_Admins = 2,
}

/** An entry of the admin cache, good until the next rebuild. "None" is INVALID_ADMIN_ID, never null. */
export declare class AdminId {
  private readonly __AdminId: never;
  /** @leaf */
  GetUsername(name: Ref<string>, maxlength: Size): void;
  /** @leaf */
  BindIdentity(authMethod: string, ident: string): boolean;
  /** @leaf */
  SetFlag(flag: AdminFlag, enabled: boolean): void;
  /**
   * @default mode 1
   * @leaf
   */
  HasFlag(flag: AdminFlag, mode?: AdmAccessMode): boolean;
  /** @leaf */
  GetFlags(mode: AdmAccessMode): number;
  /** @leaf */
  InheritGroup(gid: GroupId): boolean;
  /** @leaf */
  GetGroup(index: number, name: Ref<string>, maxlength: Size): GroupId;
  /** @leaf */
  SetPassword(password: string): void;
  /** @leaf */
  GetPassword(buffer?: Ref<string>, maxlength?: Size): boolean;
  /** @leaf */
  CanTarget(other: AdminId): boolean;
  /** @leaf */
  readonly GroupCount: number;
  /** @leaf */
  ImmunityLevel: number;
  /** @stock AdminId_SetBitFlags */
  SetBitFlags(flags: number, enabled: boolean): void;
}

/** A group of the admin cache. "None" is INVALID_GROUP_ID, never null. */
export declare class GroupId {
  private readonly __GroupId: never;
  /** @leaf */
  HasFlag(flag: AdminFlag): boolean;
  /** @leaf */
  SetFlag(flag: AdminFlag, enabled: boolean): void;
  /** @leaf */
  GetFlags(): number;
  /** @leaf */
  GetGroupImmunity(index: number): GroupId;
  /** @leaf */
  AddGroupImmunity(other: GroupId): void;
  /** @leaf */
  GetCommandOverride(name: string, type: OverrideType, rule: Ref<OverrideRule>): boolean;
  AddCommandOverride(name: string, type: OverrideType, rule: OverrideRule): void;
  /** @leaf */
  readonly GroupImmunitiesCount: number;
  /** @leaf */
  ImmunityLevel: number;
  /** @stock GroupId_SetBitFlags */
  SetBitFlags(flags: number, enabled: boolean): void;
}

export const INVALID_ADMIN_ID = viewAs<AdminId>(-1);
export const INVALID_GROUP_ID = viewAs<GroupId>(-1);

/** @forward */
export declare function OnRebuildAdminCache(handler: (part: AdminCachePart) => void): void;

export declare function DumpAdminCache(part: AdminCachePart, rebuild: boolean): void;

export declare function AddCommandOverride(cmd: string, type: OverrideType, flags: number): void;

/** @leaf */
export declare function GetCommandOverride(cmd: string, type: OverrideType, flags: Ref<number>): boolean;

export declare function UnsetCommandOverride(cmd: string, type: OverrideType): void;

/** @leaf */
export declare function CreateAdmGroup(group_name: string): GroupId;
/** @leaf */
export declare function FindAdmGroup(group_name: string): GroupId;
/** @leaf */
export declare function CreateAdmin(name?: string): AdminId;
/** @leaf */
export declare function FindAdminByIdentity(auth: string, identity: string): AdminId;

export declare function RemoveAdmin(id: AdminId): boolean;

/** @leaf */
export declare function CanAdminTarget(admin: AdminId, target: AdminId): boolean;
/** @leaf */
export declare function FindFlagByName(name: string, flag: Ref<AdminFlag>): boolean;
/** @leaf */
export declare function FindFlagByChar(c: number, flag: Ref<AdminFlag>): boolean;
/** @leaf */
export declare function FindFlagChar(flag: AdminFlag, c: Ref<number>): boolean;

/**
 * Turns letters such as "abc" into ADMFLAG bits.
 * @leaf
 */
export declare function ReadFlagString(flags: string, numchars?: Ref<number>): number;

/** @leaf */
export declare function GetUserAdmin(client: number): AdminId;
/** @leaf */
export declare function SetUserAdmin(client: number, id: AdminId, temp?: boolean): void;
/** @leaf */
export declare function GetUserFlagBits(client: number): number;
/** @leaf */
export declare function SetUserFlagBits(client: number, flags: number): void;
/** @leaf */
export declare function CanUserTarget(client: number, target: number): boolean;

export declare function RunAdminCacheChecks(client: number): boolean;

export declare function NotifyPostAdminCheck(client: number): void;

/**
 * `flags` applies where no command or override has that name.
 * @leaf
 */
export declare function CheckCommandAccess(
  client: number,
  command: string,
  flags: number,
  override_only?: boolean,
): boolean;

/** @leaf */
export declare function CheckAccess(id: AdminId, command: string, flags: number, override_only?: boolean): boolean;

function AdminId_SetBitFlags(id: AdminId, flags: number, enabled: boolean): void {
  for (let flag = 0; flag < AdminFlags_TOTAL; flag++) if (flags & (1 << flag)) id.SetFlag(flag, enabled);
}

function GroupId_SetBitFlags(id: GroupId, flags: number, enabled: boolean): void {
  for (let flag = 0; flag < AdminFlags_TOTAL; flag++) if (flags & (1 << flag)) id.SetFlag(flag, enabled);
}
