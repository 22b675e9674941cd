/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

export const CONTENTS_EMPTY = 0;
export const CONTENTS_SOLID = 0x1;
export const CONTENTS_WINDOW = 0x2;
export const CONTENTS_AUX = 0x4;
export const CONTENTS_GRATE = 0x8;
export const CONTENTS_SLIME = 0x10;
export const CONTENTS_WATER = 0x20;
export const CONTENTS_MIST = 0x40;
export const CONTENTS_OPAQUE = 0x80;

export const LAST_VISIBLE_CONTENTS = 0x80;

export const ALL_VISIBLE_CONTENTS = 0xff;

export const CONTENTS_TESTFOGVOLUME = 0x100;
export const CONTENTS_UNUSED5 = 0x200;
export const CONTENTS_UNUSED6 = 0x4000;
export const CONTENTS_TEAM1 = 0x800;
export const CONTENTS_TEAM2 = 0x1000;
export const CONTENTS_IGNORE_NODRAW_OPAQUE = 0x2000;
export const CONTENTS_MOVEABLE = 0x4000;
export const CONTENTS_AREAPORTAL = 0x8000;
export const CONTENTS_PLAYERCLIP = 0x10000;
export const CONTENTS_MONSTERCLIP = 0x20000;
export const CONTENTS_CURRENT_0 = 0x40000;
export const CONTENTS_CURRENT_90 = 0x80000;
export const CONTENTS_CURRENT_180 = 0x100000;
export const CONTENTS_CURRENT_270 = 0x200000;
export const CONTENTS_CURRENT_UP = 0x400000;
export const CONTENTS_CURRENT_DOWN = 0x800000;
export const CONTENTS_ORIGIN = 0x1000000;
export const CONTENTS_MONSTER = 0x2000000;
export const CONTENTS_DEBRIS = 0x4000000;
export const CONTENTS_DETAIL = 0x8000000;
export const CONTENTS_TRANSLUCENT = 0x10000000;
export const CONTENTS_LADDER = 0x20000000;
export const CONTENTS_HITBOX = 0x40000000;

export const MASK_ALL = -1;
export const MASK_SOLID = 0x200400b;
export const MASK_PLAYERSOLID = 0x201400b;
export const MASK_NPCSOLID = 0x202400b;
export const MASK_WATER = 0x4030;
export const MASK_OPAQUE = 0x4081;
export const MASK_OPAQUE_AND_NPCS = 0x2004081;
export const MASK_VISIBLE = 0x6081;
export const MASK_VISIBLE_AND_NPCS = 0x2006081;
export const MASK_SHOT = 0x46004003;
export const MASK_SHOT_HULL = 0x600400b;
export const MASK_SHOT_PORTAL = 0x4003;
export const MASK_SOLID_BRUSHONLY = 0x400b;
export const MASK_PLAYERSOLID_BRUSHONLY = 0x1400b;
export const MASK_NPCSOLID_BRUSHONLY = 0x2400b;
export const MASK_NPCWORLDSTATIC = 0x2000b;
export const MASK_SPLITAREAPORTAL = 0x30;

export const SURF_LIGHT = 0x1;
export const SURF_SKY2D = 0x2;
export const SURF_SKY = 0x4;
export const SURF_WARP = 0x8;
export const SURF_TRANS = 0x10;
export const SURF_NOPORTAL = 0x20;
export const SURF_TRIGGER = 0x40;
export const SURF_NODRAW = 0x80;
export const SURF_HINT = 0x100;
export const SURF_SKIP = 0x200;
export const SURF_NOLIGHT = 0x400;
export const SURF_BUMPLIGHT = 0x800;
export const SURF_NOSHADOWS = 0x1000;
export const SURF_NODECALS = 0x2000;
export const SURF_NOCHOP = 0x4000;
export const SURF_HITBOX = 0x8000;

export const PARTITION_SOLID_EDICTS = 1 << 1;
export const PARTITION_TRIGGER_EDICTS = 1 << 2;
export const PARTITION_NON_STATIC_EDICTS = 1 << 5;
export const PARTITION_STATIC_PROPS = 1 << 7;

export const DISPSURF_FLAG_SURFACE = 1 << 0;
export const DISPSURF_FLAG_WALKABLE = 1 << 1;
export const DISPSURF_FLAG_BUILDABLE = 1 << 2;
export const DISPSURF_FLAG_SURFPROP1 = 1 << 3;
export const DISPSURF_FLAG_SURFPROP2 = 1 << 4;
