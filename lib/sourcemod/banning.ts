/** @include sourcemod */

import type { Action } from "./core";
import type { Any, Cell } from "./interop";

export const BANFLAG_AUTO = 1 << 0;
export const BANFLAG_IP = 1 << 1;
export const BANFLAG_AUTHID = 1 << 2;
export const BANFLAG_NOKICK = 1 << 3;

/** @forward */
export declare function OnBanClient(
  handler: (
    client: number,
    time: number,
    flags: number,
    reason: string,
    kick_message: string,
    command: string,
    source: Any,
  ) => Action,
): void;

/** @forward */
export declare function OnBanIdentity(
  handler: (identity: string, time: number, flags: number, reason: string, command: string, source: Any) => Action,
): void;

/** @forward */
export declare function OnRemoveBan(
  handler: (identity: string, flags: number, command: string, source: Any) => Action,
): void;

/** `time` is in minutes; 0 is permanent. */
export declare function BanClient(
  client: number,
  time: number,
  flags: number,
  reason: string,
  kick_message?: string,
  command?: string,
  source?: Cell,
): boolean;

export declare function BanIdentity(
  identity: string,
  time: number,
  flags: number,
  reason: string,
  command?: string,
  source?: Cell,
): boolean;

export declare function RemoveBan(identity: string, flags: number, command?: string, source?: Cell): boolean;
