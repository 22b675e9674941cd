// One item in one place: enough to know it again, or to make it anew.
import {
  CreateEntityByName,
  DispatchKeyValue,
  DispatchSpawn,
  PropType,
  TeleportEntity,
  type Vector,
} from "typepawn/sourcemod";
import { fillReserve } from "./ammo";
import { integerProp, textProp, vectorProp } from "./entities";
import { type Item, type Region, UNLIMITED } from "./items";
import { regionOf } from "./terrain";
import { isWeapon, meleeOfModel, SPAWNER_SUFFIX } from "./weapons";

const MELEE = "weapon_melee";

export interface Placement {
  readonly region: Region;
  readonly origin: Vector;
  readonly angles: Vector;
  /** A melee weapon's script, or the model of anything that is not a weapon. */
  readonly variant: string;
  /** How many it hands out. Under a limit that is always one. */
  readonly stock: number;
}

function modelOf(entity: number): string {
  return textProp(entity, PropType.Prop_Data, "m_ModelName") ?? "";
}

/** A spawner may offer "any" or a list, and then only its model tells what it came out as. */
function meleeOf(entity: number): string {
  const script =
    textProp(entity, PropType.Prop_Data, "m_strMapSetScriptName") ??
    textProp(entity, PropType.Prop_Data, "m_iszMeleeWeapon") ??
    "";
  const isDefinite = script !== "" && script.toLowerCase() !== "any" && !script.includes(",");
  return isDefinite ? script : meleeOfModel(modelOf(entity));
}

export function placementOf(item: Item, entity: number): Placement {
  const origin = vectorProp(entity, "m_vecAbsOrigin");
  const angles = vectorProp(entity, "m_angRotation");
  const region = regionOf(entity, origin);
  if (!isWeapon(item.classname)) return { region, origin, angles, variant: modelOf(entity), stock: 1 };
  const stock = item.limits[region] === UNLIMITED ? (integerProp(entity, PropType.Prop_Data, "m_itemCount") ?? 1) : 1;
  return { region, origin, angles, variant: item.classname === MELEE ? meleeOf(entity) : "", stock };
}

/** The same for the same thing in the same place. */
export function keyOf({ origin, variant }: Placement): string {
  return `${Math.round(origin[0])} ${Math.round(origin[1])} ${Math.round(origin[2])} ${variant}`;
}

/** False if the game has no such class. */
export function create(item: Item, { origin, angles, variant, stock }: Placement): boolean {
  const isSpawner = stock > 1;
  const entity = CreateEntityByName(isSpawner ? item.classname + SPAWNER_SUFFIX : item.classname);
  if (entity === -1) return false;
  if (isSpawner) DispatchKeyValue(entity, "count", `${stock}`);
  if (item.classname === MELEE) DispatchKeyValue(entity, isSpawner ? "melee_weapon" : "melee_script_name", variant);
  else if (variant !== "") DispatchKeyValue(entity, "model", variant);
  for (const { key, value } of item.keyValues) DispatchKeyValue(entity, key, value);
  TeleportEntity(entity, origin, angles, null);
  DispatchSpawn(entity);
  if (!item.keyValues.some(({ key }) => key.toLowerCase() === "ammo")) fillReserve(entity, item.classname);
  return true;
}
