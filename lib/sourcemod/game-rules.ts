/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Ref, Size, Vector } from "./interop";

export enum RoundState {
  RoundState_Init = 0,
  RoundState_Pregame = 1,
  RoundState_StartGame = 2,
  RoundState_Preround = 3,
  RoundState_RoundRunning = 4,
  RoundState_TeamWin = 5,
  RoundState_Restart = 6,
  RoundState_Stalemate = 7,
  RoundState_GameOver = 8,
  RoundState_Bonus = 9,
  RoundState_BetweenRounds = 10,
}

export declare function GameRules_SetPropEnt(
  prop: string,
  other: number,
  element?: number,
  changeState?: boolean,
): void;

/** @leaf */
export declare function GameRules_GetPropVector(prop: string, vec: Vector, element?: number): void;

export declare function GameRules_SetPropVector(
  prop: string,
  vec: Readonly<Vector>,
  element?: number,
  changeState?: boolean,
): void;

/** @leaf */
export declare function GameRules_GetPropString(
  prop: string,
  buffer: Ref<string>,
  maxlen: Size,
  element?: number,
): number;

export declare function GameRules_SetPropString(
  prop: string,
  buffer: string,
  changeState?: boolean,
  element?: number,
): number;
