/** @include sourcemod */

import type { Ref, Size } from "./interop";

export const MAX_TARGET_LENGTH = 64;

export const COMMAND_FILTER_ALIVE = 1 << 0;
export const COMMAND_FILTER_DEAD = 1 << 1;
export const COMMAND_FILTER_CONNECTED = 1 << 2;
export const COMMAND_FILTER_NO_IMMUNITY = 1 << 3;
export const COMMAND_FILTER_NO_MULTI = 1 << 4;
export const COMMAND_FILTER_NO_BOTS = 1 << 5;

export const COMMAND_TARGET_NONE = 0;
export const COMMAND_TARGET_NOT_ALIVE = -1;
export const COMMAND_TARGET_NOT_DEAD = -2;
export const COMMAND_TARGET_NOT_IN_GAME = -3;
export const COMMAND_TARGET_IMMUNE = -4;
export const COMMAND_TARGET_EMPTY_FILTER = -5;
export const COMMAND_TARGET_NOT_HUMAN = -6;
export const COMMAND_TARGET_AMBIGUOUS = -7;

/** The number of matches, or a COMMAND_TARGET reason for having none. */
export declare function ProcessTargetString(
  pattern: string,
  admin: number,
  targets: number[],
  max_targets: Size,
  filter_flags: number,
  target_name: Ref<string>,
  tn_maxlength: Size,
  tn_is_ml: Ref<boolean>,
): number;
