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
export const SNDCHAN_REPLACE = -1;
export const SNDCHAN_VOICE_BASE = 7;
export const SNDCHAN_USER_BASE = 135;

export const SND_NOFLAGS = 0;
export const SND_CHANGEVOL = 1 << 0;
export const SND_CHANGEPITCH = 1 << 1;
export const SND_STOP = 1 << 2;
export const SND_SPAWNING = 1 << 3;
export const SND_DELAY = 1 << 4;
export const SND_STOPLOOPING = 1 << 5;
export const SND_SPEAKER = 1 << 6;
export const SND_SHOULDPAUSE = 1 << 7;
export const SND_IGNORE_PHONEMES = 1 << 8;
export const SND_IGNORE_NAME = 1 << 9;
export const SND_DO_NOT_OVERWRITE_EXISTING_ON_CHANNEL = 1 << 10;
export const SNDLEVEL_NONE = 0;
export const SNDLEVEL_NORMAL = 75;
export const SNDLEVEL_RUSTLE = 20;
export const SNDLEVEL_WHISPER = 25;
export const SNDLEVEL_LIBRARY = 30;
export const SNDLEVEL_FRIDGE = 45;
export const SNDLEVEL_HOME = 50;
export const SNDLEVEL_CONVO = 60;
export const SNDLEVEL_DRYER = 60;
export const SNDLEVEL_DISHWASHER = 65;
export const SNDLEVEL_CAR = 70;
export const SNDLEVEL_TRAFFIC = 75;
export const SNDLEVEL_MINIBIKE = 80;
export const SNDLEVEL_SCREAMING = 90;
export const SNDLEVEL_TRAIN = 100;
export const SNDLEVEL_HELICOPTER = 105;
export const SNDLEVEL_SNOWMOBILE = 110;
export const SNDLEVEL_AIRCRAFT = 120;
export const SNDLEVEL_RAIDSIREN = 130;
export const SNDLEVEL_GUNFIRE = 140;
export const SNDLEVEL_ROCKET = 180;
export const SNDVOL_NORMAL: float = 1.0;
export const SNDPITCH_NORMAL = 100;
export const SNDPITCH_LOW = 95;
export const SNDPITCH_HIGH = 120;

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

/**
 * @default entity -2
 * @default level 75
 * @default volume 1.0
 * @default pitch 100
 * @default speakerentity -1
 * @default updatePos true
 */
export declare function EmitSound(
  clients: readonly number[],
  numClients: Size,
  sample: string,
  entity?: number,
  channel?: number,
  level?: number,
  flags?: number,
  volume?: float,
  pitch?: number,
  speakerentity?: number,
  origin?: Readonly<Vector> | null,
  dir?: Readonly<Vector> | null,
  updatePos?: boolean,
  soundtime?: float,
  ...origins: Readonly<Vector>[]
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

export const SNDATTN_NONE: float = 0.0;
export const SNDATTN_NORMAL: float = 0.8;
export const SNDATTN_STATIC: float = 1.25;
export const SNDATTN_RICOCHET: float = 1.5;
export const SNDATTN_IDLE: float = 2.0;

export declare function IsClientMuted(iMuter: number, iMutee: number): boolean;
