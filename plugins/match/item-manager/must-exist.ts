// The director uses only some of a map's item spots. With all of them filled, the limits pick from every one.
import { Action, GetEntProp, OnEntityCreated, PropType, SDKHookEx, SDKHookType, SetEntProp } from "typepawn/sourcemod";
import { boolCvar } from "typepawn/std";
import { SPAWNER_SUFFIX, WEAPON_PREFIX } from "./weapons";

const MUST_EXIST = 1 << 1;

const forceExistAll = boolCvar("uim_force_exist_all", true, {
  description: "Every item spot of a map is filled, so that the limits pick from all of them",
});

function markMustExist(entity: number): Action {
  const flags = GetEntProp(entity, PropType.Prop_Data, "m_spawnflags");
  SetEntProp(entity, PropType.Prop_Data, "m_spawnflags", flags | MUST_EXIST);
  return Action.Plugin_Continue;
}

function isItemSpot(classname: string): boolean {
  return classname.endsWith(SPAWNER_SUFFIX) && (classname.startsWith(WEAPON_PREFIX) || classname === "upgrade_spawn");
}

// The map's own flags arrive between creation and spawning, and would overwrite ours.
OnEntityCreated((entity, classname) => {
  if (isItemSpot(classname) && forceExistAll.value) SDKHookEx(entity, SDKHookType.SDKHook_Spawn, markMustExist);
});
