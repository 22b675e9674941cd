/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Action } from "./core";
import type { Fixed, Ref, Size, Vector } from "./interop";

export declare function InactivateClient(client: number): void;

export const MAX_LIGHTSTYLES = 64;

export declare function SetClientViewEntity(client: number, entity: number): void;

export declare function SetLightStyle(style: number, value: string): void;

export declare function GetPlayerDecalFile(client: number, hex: Ref<string>, maxlength: Size): boolean;

export declare function GetPlayerJingleFile(client: number, hex: Ref<string>, maxlength: Size): boolean;

export declare function GetServerNetStats(inAmount: Ref<float>, outAmout: Ref<float>): void;

export declare function SetClientInfo(client: number, key: string, value: string): void;

export const FEATURECAP_PLAYERRUNCMD_11PARAMS = "SDKTools PlayerRunCmd 11Params";

/** @forward */
export declare function OnPlayerRunCmdPre(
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

/** @forward */
export declare function OnFileSend(handler: (client: number, sFile: string) => Action): void;

/** @forward */
export declare function OnFileReceive(handler: (client: number, sFile: string) => Action): void;
