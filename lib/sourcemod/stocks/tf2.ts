import { ChangeClientTeam, GetClientTeam } from "../clients";
import { ThrowError } from "../core";
import { GetEntData, GetEntProp, GetEntPropEnt, PropType, SetEntProp } from "../entities";
import { AcceptEntityInput, GetPlayerWeaponSlot, RemovePlayerItem } from "../sdktools";
import { TF2_RemoveWearable, type TFClassType, type TFObjectMode, type TFObjectType, type TFTeam } from "../tf2";
import type { TFCond } from "../tf2-conditions";
import { TFWeaponSlot_PDA, TFWeaponSlot_Primary } from "../tf2-weapons";
import { GetEntSendPropOffs } from "./entities";

export function TF2_GetClientTeam(client: number): TFTeam {
  return GetClientTeam(client);
}

export function TF2_ChangeClientTeam(client: number, team: TFTeam): void {
  ChangeClientTeam(client, team);
}

export function TF2_GetPlayerClass(client: number): TFClassType {
  return GetEntProp(client, PropType.Prop_Send, "m_iClass");
}

/** With `persistent`, the class outlasts a respawn. The weapons stay, whatever the third argument is. */
export function TF2_SetPlayerClass(client: number, classType: TFClassType, _weapons = true, persistent = true): void {
  SetEntProp(client, PropType.Prop_Send, "m_iClass", classType);
  if (persistent) SetEntProp(client, PropType.Prop_Send, "m_iDesiredPlayerClass", classType);
}

function removeWeapon(client: number, weapon: number): void {
  for (const prop of ["m_hExtraWearable", "m_hExtraWearableViewModel"]) {
    const wearable = GetEntPropEnt(weapon, PropType.Prop_Send, prop);
    if (wearable !== -1) TF2_RemoveWearable(client, wearable);
  }
  RemovePlayerItem(client, weapon);
  AcceptEntityInput(weapon, "Kill");
}

/** Also removes what is worn along with the weapons. */
export function TF2_RemoveWeaponSlot(client: number, slot: number): void {
  for (;;) {
    const weapon = GetPlayerWeaponSlot(client, slot);
    if (weapon === -1) return;
    removeWeapon(client, weapon);
  }
}

export function TF2_RemoveAllWeapons(client: number): void {
  for (let slot = TFWeaponSlot_Primary; slot <= TFWeaponSlot_PDA; slot++) TF2_RemoveWeaponSlot(client, slot);
}

/** Each holds 32 conditions. */
const conditionProps = ["m_nPlayerCond", "m_nPlayerCondEx", "m_nPlayerCondEx2", "m_nPlayerCondEx3", "m_nPlayerCondEx4"];

export function TF2_IsPlayerInCondition(client: number, cond: TFCond): boolean {
  const word = Math.trunc(cond / 32);
  if (word < 0 || word >= conditionProps.length) ThrowError("There is no condition %d", cond);
  const isSetIn = (prop: string): boolean => ((GetEntProp(client, PropType.Prop_Send, prop) >> (cond & 31)) & 1) !== 0;
  // The game keeps some of the first 32 in a second place.
  return isSetIn(conditionProps[word]) || (word === 0 && isSetIn("_condition_bits"));
}

function readBuilding(entity: number, prop: string): number {
  const offset = GetEntSendPropOffs(entity, prop);
  if (offset < 1) ThrowError("Entity %d is not a building", entity);
  return GetEntData(entity, offset);
}

export function TF2_GetObjectType(entity: number): TFObjectType {
  return readBuilding(entity, "m_iObjectType");
}

export function TF2_GetObjectMode(entity: number): TFObjectMode {
  return readBuilding(entity, "m_iObjectMode");
}
