import type { Server } from "../../core/server.ts";
import { Entities } from "../../natives/entities/entities.ts";
import type { Entity } from "../../natives/entities/entity.ts";
import { MUST_EXIST, type Spot } from "./spots.ts";
import { meleeModel, weaponOf, weapons } from "./weapons.ts";

export const STOCK_MELEES = ["fireaxe", "crowbar", "frying_pan", "katana", "machete"];

/** By the key of an `upgrade_spawn` that allows each. */
const UPGRADES = {
  laser_sight: "upgrade_laser_sight",
  upgradepack_incendiary: "weapon_upgradepack_incendiary_spawn",
  upgradepack_explosive: "weapon_upgradepack_explosive_spawn",
};

/** The director's choices. They differ from round to round, and are the same in every run. */
export class Dice {
  private state = 1;

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }
}

function meleeOf(server: Server, entity: Entity): string {
  if (entity.classname === "weapon_melee") return entity.text("m_strMapSetScriptName");
  const listed = entity.text("m_iszMeleeWeapon");
  const choices = listed === "" || listed === "any" ? STOCK_MELEES : listed.split(",");
  return choices[server.use(Dice).below(choices.length)];
}

function keyValue(entity: Entity, wanted: string): string | undefined {
  return entity.keyValues.findLast(([key]) => key.toLowerCase() === wanted)?.[1];
}

/** An `upgrade_spawn` does not last: it puts one of the upgrades that it allows in its place. */
function becomeUpgrade(server: Server, spot: Entity): void {
  const entities = server.use(Entities);
  const allowed = Object.entries(UPGRADES).filter(([key]) => Number(keyValue(spot, key)) > 0);
  entities.kill(spot);
  if (allowed.length === 0) return;
  const upgrade = entities.create(allowed[allowed.length > 1 ? server.use(Dice).below(allowed.length) : 0][1])!;
  for (const prop of ["m_vecOrigin", "m_angRotation", "m_spawnflags"]) upgrade.set(prop, spot.get(prop));
  entities.spawn(upgrade);
}

/** Gives a weapon or its spawner the id and model that the game would. */
export function spawnItem(server: Server, entity: Entity): void {
  if (entity.classname === "upgrade_spawn") return becomeUpgrade(server, entity);
  const selection = keyValue(entity, "weapon_selection");
  const weapon =
    entity.classname === "weapon_spawn"
      ? (weaponOf(selection ?? "") ?? weapons[entity.number("m_weaponID") - 1])
      : weaponOf(entity.classname);
  if (!weapon) return;
  if (entity.type.props.has("m_weaponID")) entity.set("m_weaponID", weapon.id);
  if (!entity.classname.startsWith("weapon_melee")) return entity.set("m_ModelName", weapon.model);
  const melee = meleeOf(server, entity);
  if (melee === "") server.use(Entities).kill(entity);
  else entity.set("m_ModelName", meleeModel(melee));
}

/** Places a map's entities. The director then takes away about half of the spawners that need not exist. */
export function populate(server: Server, spots: readonly Spot[]): void {
  const entities = server.use(Entities);
  const placed = spots.map(({ classname, origin, keys }) => {
    const entity = entities.create(classname);
    if (!entity) throw new Error(`The shim's Left 4 Dead 2 has no entity class ${classname}`);
    // The keys come after OnEntityCreated, and overwrite what a plugin set there.
    for (const [key, value] of Object.entries({ spawnflags: "0", ...keys })) entity.setKeyValue(key, value);
    entity.origin = origin;
    entities.spawn(entity);
    return entity;
  });
  for (const entity of placed) {
    const optional = entity.type.props.has("m_weaponID") && !(entity.number("m_spawnflags") & MUST_EXIST);
    if (optional && server.use(Dice).below(2) === 0) entities.remove(entity);
  }
}
