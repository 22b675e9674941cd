// Using this module makes the plugin need SDKTools.
import {
  CreateEntityByName,
  DispatchKeyValue,
  DispatchSpawn,
  FindEntityByClassname,
  GetPlayerWeaponSlot,
  GivePlayerItem,
  RemovePlayerItem,
} from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { bodyOf, type Entity, entityAt } from "./entity";

/** A `*` at the end of the name stands for any ending. */
export function findEntities(classname: string): Entity[] {
  const found: Entity[] = [];
  for (
    let index = FindEntityByClassname(-1, classname);
    index !== -1;
    index = FindEntityByClassname(index, classname)
  ) {
    const entity = entityAt(index);
    if (entity !== undefined) found.push(entity);
  }
  return found;
}

/** Makes an entity with these keys, as a map would have them, and spawns it. */
export function createEntity(classname: string, keys: Record<string, string> = {}): Entity {
  const entity = entityAt(CreateEntityByName(classname));
  if (entity === undefined) throw new Error(`This game has no entity class ${classname}`);
  for (const [key, value] of Object.entries(keys)) DispatchKeyValue(entity.index, key, value);
  DispatchSpawn(entity.index);
  return entity;
}

export function activeWeapon(player: Player): Entity | undefined {
  return bodyOf(player)?.entity("m_hActiveWeapon");
}

/** Slots count from 0, which holds the primary weapon. */
export function weaponIn(player: Player, slot: number): Entity | undefined {
  return player.inGame ? entityAt(GetPlayerWeaponSlot(player.index, slot)) : undefined;
}

/** Undefined if the game has no such item, or the player is not in game. */
export function giveItem(player: Player, classname: string): Entity | undefined {
  return player.inGame ? entityAt(GivePlayerItem(player.index, classname)) : undefined;
}

/** Takes away and removes all that the player has in a slot. */
export function emptySlot(player: Player, slot: number): void {
  for (let weapon = weaponIn(player, slot); weapon !== undefined; weapon = weaponIn(player, slot)) {
    if (!RemovePlayerItem(player.index, weapon.index)) return;
    weapon.remove();
  }
}
