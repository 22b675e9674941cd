/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Action } from "./core";
import type { Chars, Fixed, Ref, Size, Variadic, Vector } from "./interop";

export declare function PrefetchSound(name: string): void;

export declare function FadeClientVolume(
  client: number,
  percent: float,
  outtime: float,
  holdtime: float,
  intime: float,
): void;

/**
 * @default entity -2
 * @default level 75
 * @default volume 1.0
 * @default pitch 100
 * @default speakerentity -1
 * @default updatePos true
 */
export declare function EmitSoundEntry(
  clients: readonly number[],
  numClients: Size,
  soundEntry: string,
  sample: string,
  entity?: number,
  channel?: number,
  level?: number,
  seed?: number,
  flags?: number,
  volume?: float,
  pitch?: number,
  speakerentity?: number,
  origin?: Readonly<Vector> | null,
  dir?: Readonly<Vector> | null,
  updatePos?: boolean,
  soundtime?: float,
  ...args: Variadic[]
): void;

/**
 * @default level 75
 * @default volume 1.0
 * @default pitch 100
 * @default speakerentity -1
 * @default updatePos true
 */
export declare function EmitSentence(
  clients: readonly number[],
  numClients: Size,
  sentence: number,
  entity: number,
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
  ...args: Variadic[]
): void;

export declare function GetDistGainFromSoundLevel(soundlevel: number, distance: float): float;

export type AmbientSHook = (
  sample: Chars<256>,
  entity: Ref<number>,
  volume: Ref<float>,
  level: Ref<number>,
  pitch: Ref<number>,
  pos: Vector,
  flags: Ref<number>,
  delay: Ref<float>,
) => Action;

export type NormalSHook = (
  clients: Fixed<number, 101>,
  numClients: Ref<number>,
  sample: Chars<256>,
  entity: Ref<number>,
  channel: Ref<number>,
  volume: Ref<float>,
  level: Ref<number>,
  pitch: Ref<number>,
  flags: Ref<number>,
  soundEntry: Chars<256>,
  seed: Ref<number>,
) => Action;

export declare function AddAmbientSoundHook(hook: AmbientSHook): void;

export declare function AddNormalSoundHook(hook: NormalSHook): void;

export declare function RemoveAmbientSoundHook(hook: AmbientSHook): void;

export declare function RemoveNormalSoundHook(hook: NormalSHook): void;

/** @default entity -2 */
export declare function GetGameSoundParams(
  gameSound: string,
  channel: Ref<number>,
  soundLevel: Ref<number>,
  volume: Ref<float>,
  pitch: Ref<number>,
  sample: Ref<string>,
  maxlength: Size,
  entity?: number,
): boolean;

export declare function PrecacheScriptSound(soundname: string): boolean;
