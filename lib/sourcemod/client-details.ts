/** @include sourcemod */

import type { AdminFlag } from "./admins";
import type { NetFlow } from "./clients";
import type { Action } from "./core";
import type { Vector } from "./interop";
import type { KeyValues } from "./keyvalues";

/** @forward */
export declare function OnClientCommandKeyValues(handler: (client: number, kv: KeyValues) => Action): void;

/** @forward */
export declare function OnClientCommandKeyValues_Post(handler: (client: number, kv: KeyValues) => void): void;

export declare function AddUserFlags(client: number, ...args: AdminFlag[]): void;

export declare function RemoveUserFlags(client: number, ...args: AdminFlag[]): void;

/** @leaf */
export declare function GetClientMaxs(client: number, vec: Vector): void;
/** @leaf */
export declare function GetClientMins(client: number, vec: Vector): void;
/** @leaf */
export declare function GetClientDataRate(client: number): number;
/** @leaf */
export declare function GetClientAvgChoke(client: number, flow: NetFlow): float;
/** @leaf */
export declare function GetClientAvgData(client: number, flow: NetFlow): float;
/** @leaf */
export declare function GetClientAvgPackets(client: number, flow: NetFlow): float;

/** @forward */
export declare function OnClientFloodCheck(handler: (client: number) => boolean): void;

/** @forward */
export declare function OnClientFloodResult(handler: (client: number, blocked: boolean) => void): void;
