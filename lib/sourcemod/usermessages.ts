/** @include sourcemod */

import type { Action } from "./core";
import { Handle, type Ref, type Size } from "./interop";

export enum UserMsg {
  INVALID_MESSAGE_ID = -1,
}

export enum UserMessageType {
  UM_BitBuf = 0,
  UM_Protobuf = 1,
}

export const USERMSG_RELIABLE = 1 << 2;
export const USERMSG_INITMSG = 1 << 3;
export const USERMSG_BLOCKHOOKS = 1 << 7;

export type MsgHook = (
  msg_id: UserMsg,
  msg: BfRead,
  players: readonly number[],
  playersNum: Size,
  reliable: boolean,
  init: boolean,
) => Action;

export type MsgPostHook = (msg_id: UserMsg, sent: boolean) => void;

export declare class BfWrite extends Handle {
  private readonly __BfWrite: never;
  /**
   * @leaf
   * @optional
   */
  WriteBool(bit: boolean): void;
  /**
   * @leaf
   * @optional
   */
  WriteByte(byte: number): void;
  /**
   * @leaf
   * @optional
   */
  WriteShort(num: number): void;
  /**
   * @leaf
   * @optional
   */
  WriteNum(num: number): void;
  /**
   * @leaf
   * @optional
   */
  WriteFloat(num: float): void;
  /**
   * @leaf
   * @optional
   */
  WriteString(text: string): void;
  /**
   * @leaf
   * @optional
   */
  WriteEntity(ent: number): void;
}

export declare class BfRead extends Handle {
  private readonly __BfRead: never;
  /**
   * @leaf
   * @optional
   */
  ReadBool(): boolean;
  /**
   * @leaf
   * @optional
   */
  ReadByte(): number;
  /**
   * @leaf
   * @optional
   */
  ReadShort(): number;
  /**
   * @leaf
   * @optional
   */
  ReadNum(): number;
  /**
   * @leaf
   * @optional
   */
  ReadFloat(): float;
  /**
   * @leaf
   * @optional
   */
  ReadString(buffer: Ref<string>, maxlength: Size, line?: boolean): number;
  /**
   * @leaf
   * @optional
   */
  ReadEntity(): number;
}

export declare class Protobuf extends Handle {
  private readonly __Protobuf: never;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  ReadInt(field: string, index?: number): number;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  ReadFloat(field: string, index?: number): float;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  ReadBool(field: string, index?: number): boolean;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  ReadString(field: string, buffer: Ref<string>, maxlength: Size, index?: number): void;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  SetInt(field: string, value: number, index?: number): void;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  SetFloat(field: string, value: float, index?: number): void;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  SetBool(field: string, value: boolean, index?: number): void;
  /**
   * @default index -1
   * @leaf
   * @optional
   */
  SetString(field: string, value: string, index?: number): void;
  /**
   * @leaf
   * @optional
   */
  AddString(field: string, value: string): void;
}

/** @leaf */
export declare function GetUserMessageType(): UserMessageType;
/** @leaf */
export declare function GetUserMessageId(msg: string): UserMsg;

/** View the result as a BfWrite or a Protobuf, as GetUserMessageType says. */
export declare function StartMessage(
  msgname: string,
  clients: readonly number[],
  numClients: Size,
  flags?: number,
): Handle;

export declare function StartMessageEx(
  msg: UserMsg,
  clients: readonly number[],
  numClients: Size,
  flags?: number,
): Handle;

export declare function EndMessage(): void;

/**
 * @default post -1
 * @leaf
 */
export declare function HookUserMessage(msg_id: UserMsg, hook: MsgHook, intercept?: boolean, post?: MsgPostHook): void;

/** @leaf */
export declare function UnhookUserMessage(msg_id: UserMsg, hook: MsgHook, intercept?: boolean): void;
