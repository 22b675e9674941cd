/** @include sourcemod */

import type { BfRead } from "./bit-buffers";
import type { Action } from "./core";
import type { Handle, Ref, Size } from "./interop";

export * from "./bit-buffers";
export * from "./protobuf";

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

export const PB_FIELD_NOT_REPEATED = -1;

/** @leaf */
export declare function GetUserMessageName(msg_id: UserMsg, msg: Ref<string>, maxlength: Size): boolean;
