/** @include sourcemod */

import type { AdmAccessMode, AdminFlag, AdminId, GroupId, OverrideRule, OverrideType } from "./admins";
import type { Ref, Size } from "./interop";

export enum ImmunityType {
  Immunity_Default = 1,
  Immunity_Global = 2,
}

export declare function SetAdmGroupAddFlag(id: GroupId, flag: AdminFlag, enabled: boolean): void;

/** @leaf */
export declare function GetAdmGroupAddFlag(id: GroupId, flag: AdminFlag): boolean;
/** @leaf */
export declare function GetAdmGroupAddFlags(id: GroupId): number;

export declare function SetAdmGroupImmuneFrom(id: GroupId, other_id: GroupId): void;

/** @leaf */
export declare function GetAdmGroupImmuneCount(id: GroupId): number;
/** @leaf */
export declare function GetAdmGroupImmuneFrom(id: GroupId, number: number): GroupId;

export declare function AddAdmGroupCmdOverride(id: GroupId, name: string, type: OverrideType, rule: OverrideRule): void;

/** @leaf */
export declare function GetAdmGroupCmdOverride(
  id: GroupId,
  name: string,
  type: OverrideType,
  rule: Ref<OverrideRule>,
): boolean;

export declare function RegisterAuthIdentType(name: string): void;

/** @leaf */
export declare function GetAdminUsername(id: AdminId, name: Ref<string>, maxlength: Size): number;

export declare function BindAdminIdentity(id: AdminId, auth: string, ident: string): boolean;

export declare function SetAdminFlag(id: AdminId, flag: AdminFlag, enabled: boolean): void;

/**
 * @default mode 1
 * @leaf
 */
export declare function GetAdminFlag(id: AdminId, flag: AdminFlag, mode?: AdmAccessMode): boolean;

/** @leaf */
export declare function GetAdminFlags(id: AdminId, mode: AdmAccessMode): number;

export declare function AdminInheritGroup(id: AdminId, gid: GroupId): boolean;

/** @leaf */
export declare function GetAdminGroupCount(id: AdminId): number;
/** @leaf */
export declare function GetAdminGroup(id: AdminId, index: number, name: Ref<string>, maxlength: Size): GroupId;

export declare function SetAdminPassword(id: AdminId, password: string): void;

/** @leaf */
export declare function GetAdminPassword(id: AdminId, buffer?: Ref<string>, maxlength?: Size): boolean;
/** @leaf */
export declare function FlagBitsToBitArray(bits: number, array: boolean[], maxSize: Size): number;
/** @leaf */
export declare function FlagBitArrayToBits(array: readonly boolean[], maxSize: Size): number;
/** @leaf */
export declare function FlagArrayToBits(array: readonly AdminFlag[], numFlags: Size): number;
/** @leaf */
export declare function FlagBitsToArray(bits: number, array: AdminFlag[], maxSize: Size): number;

export declare function CreateAuthMethod(method: string): boolean;

export declare function SetAdmGroupImmunityLevel(gid: GroupId, level: number): number;

/** @leaf */
export declare function GetAdmGroupImmunityLevel(gid: GroupId): number;

export declare function SetAdminImmunityLevel(id: AdminId, level: number): number;

/** @leaf */
export declare function GetAdminImmunityLevel(id: AdminId): number;
