// A spawner hands out a gun with its reserve ammo. One that is made loose has only its clip.
import { PropType, SetEntProp } from "typepawn/sourcemod";
import { findCvar } from "typepawn/std";
import { integerProp } from "./entities";
import { WEAPON_PREFIX } from "./weapons";

const RESERVE = "m_iExtraPrimaryAmmo";

const reserves: readonly { cvar: string; guns: readonly string[] }[] = [
  { cvar: "ammo_smg_max", guns: ["smg", "smg_silenced", "smg_mp5"] },
  { cvar: "ammo_shotgun_max", guns: ["pumpshotgun", "shotgun_chrome"] },
  { cvar: "ammo_autoshotgun_max", guns: ["autoshotgun", "shotgun_spas"] },
  { cvar: "ammo_assaultrifle_max", guns: ["rifle", "rifle_ak47", "rifle_desert", "rifle_sg552"] },
  { cvar: "ammo_huntingrifle_max", guns: ["hunting_rifle"] },
  { cvar: "ammo_sniperrifle_max", guns: ["sniper_military", "sniper_awp", "sniper_scout"] },
  { cvar: "ammo_grenadelauncher_max", guns: ["grenade_launcher"] },
  { cvar: "ammo_m60_max", guns: ["rifle_m60"] },
];

/** Call it once the entity has spawned. It does nothing to what is not a loose gun. */
export function fillReserve(entity: number, classname: string): void {
  const reserve = reserves.find(({ guns }) => guns.some((gun) => WEAPON_PREFIX + gun === classname));
  if (reserve === undefined || integerProp(entity, PropType.Prop_Send, RESERVE) === undefined) return;
  SetEntProp(entity, PropType.Prop_Send, RESERVE, Math.max(0, findCvar(reserve.cvar)?.int ?? 0));
}
