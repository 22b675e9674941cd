/** @include sourcemod */

export enum MoveType {
  MOVETYPE_NONE = 0,
  MOVETYPE_ISOMETRIC = 1,
  MOVETYPE_WALK = 2,
  MOVETYPE_STEP = 3,
  MOVETYPE_FLY = 4,
  MOVETYPE_FLYGRAVITY = 5,
  MOVETYPE_VPHYSICS = 6,
  MOVETYPE_PUSH = 7,
  MOVETYPE_NOCLIP = 8,
  MOVETYPE_LADDER = 9,
  MOVETYPE_OBSERVER = 10,
  MOVETYPE_CUSTOM = 11,
}

export const IN_ATTACK = 1 << 0;
export const IN_JUMP = 1 << 1;
export const IN_DUCK = 1 << 2;
export const IN_FORWARD = 1 << 3;
export const IN_BACK = 1 << 4;
export const IN_USE = 1 << 5;
export const IN_CANCEL = 1 << 6;
export const IN_LEFT = 1 << 7;
export const IN_RIGHT = 1 << 8;
export const IN_MOVELEFT = 1 << 9;
export const IN_MOVERIGHT = 1 << 10;
export const IN_ATTACK2 = 1 << 11;
export const IN_RUN = 1 << 12;
export const IN_RELOAD = 1 << 13;
export const IN_ALT1 = 1 << 14;
export const IN_ALT2 = 1 << 15;
export const IN_SCORE = 1 << 16;
export const IN_SPEED = 1 << 17;
export const IN_WALK = 1 << 18;
export const IN_ZOOM = 1 << 19;

export const FL_ONGROUND = 1 << 0;
export const FL_DUCKING = 1 << 1;
export const FL_WATERJUMP = 1 << 2;
export const FL_ONTRAIN = 1 << 3;
export const FL_INRAIN = 1 << 4;
export const FL_FROZEN = 1 << 5;
export const FL_ATCONTROLS = 1 << 6;
export const FL_CLIENT = 1 << 7;
export const FL_FAKECLIENT = 1 << 8;
export const FL_INWATER = 1 << 9;
export const FL_FLY = 1 << 10;
export const FL_SWIM = 1 << 11;
export const FL_CONVEYOR = 1 << 12;
export const FL_NPC = 1 << 13;
export const FL_GODMODE = 1 << 14;
export const FL_NOTARGET = 1 << 15;
