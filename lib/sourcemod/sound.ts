/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Size, Vector } from "./interop";

export const SOUND_FROM_PLAYER = -2;
export const SOUND_FROM_LOCAL_PLAYER = -1;
export const SOUND_FROM_WORLD = 0;

export const SNDCHAN_AUTO = 0;
export const SNDCHAN_WEAPON = 1;
export const SNDCHAN_VOICE = 2;
export const SNDCHAN_ITEM = 3;
export const SNDCHAN_BODY = 4;
export const SNDCHAN_STREAM = 5;
export const SNDCHAN_STATIC = 6;

export const SND_NOFLAGS = 0;
export const SNDLEVEL_NONE = 0;
export const SNDLEVEL_NORMAL = 75;
export const SNDVOL_NORMAL = 1.0;
export const SNDPITCH_NORMAL = 100;

export const VOICE_NORMAL = 0;
export const VOICE_MUTED = 1;
export const VOICE_SPEAKALL = 2;
export const VOICE_LISTENALL = 4;
export const VOICE_TEAM = 8;
export const VOICE_LISTENTEAM = 16;

export enum ListenOverride {
  Listen_Default = 0,
  Listen_No = 1,
  Listen_Yes = 2,
}

export declare function EmitSound(
  clients: readonly number[],
  numClients: Size,
  sample: string,
  entity: number,
  channel: number,
  level: number,
  flags: number,
  volume: float,
  pitch: number,
  speakerentity: number,
  origin: Readonly<Vector> | null,
  dir: Readonly<Vector> | null,
  updatePos: boolean,
  soundtime: float,
  ...origins: never[]
): void;

/**
 * @default level 75
 * @default vol 1.0
 * @default pitch 100
 */
export declare function EmitAmbientSound(
  name: string,
  pos: Readonly<Vector>,
  entity?: number,
  level?: number,
  flags?: number,
  vol?: float,
  pitch?: number,
  delay?: float,
): void;

export declare function StopSound(entity: number, channel: number, name: string): void;

/** @leaf */
export declare function GetClientListeningFlags(client: number): number;
/** @leaf */
export declare function SetClientListeningFlags(client: number, flags: number): void;
/** @leaf */
export declare function GetListenOverride(iReceiver: number, iSender: number): ListenOverride;
/** @leaf */
export declare function SetListenOverride(iReceiver: number, iSender: number, override: ListenOverride): boolean;

/** @forward */
export declare function OnClientSpeaking(handler: (client: number) => void): void;

/** @forward */
export declare function OnClientSpeakingEnd(handler: (client: number) => void): void;
