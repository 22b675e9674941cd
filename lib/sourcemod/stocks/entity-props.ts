import { GameData, ThrowError } from "../core";
import {
  ChangeEdictState,
  FindDataMapInfo,
  GetEntData,
  GetEntProp,
  GetEntPropFloat,
  IsValidEdict,
  PropFieldType,
  PropType,
  SetEntData,
  SetEntDataFloat,
  SetEntProp,
  SetEntPropFloat,
} from "../entities";
import type { MoveType } from "../entity-flags";
import type { Ref } from "../interop";
import type { RenderFx, RenderMode } from "../rendering";
import { GetEntSendPropOffs } from "./entities";

const renamed = new Map<string, string>();

/** What this game calls a common prop, by SourceMod's own game data. */
function nameInGame(usual: string): string {
  const known = renamed.get(usual);
  if (known !== undefined) return known;
  const name = { value: "" };
  const gameData = new GameData("core.games");
  if (!gameData.GetKeyValue(usual, name, 32)) name.value = usual;
  gameData.Close();
  renamed.set(usual, name.value);
  return name.value;
}

export function GetEntityMoveType(entity: number): MoveType {
  return GetEntProp(entity, PropType.Prop_Data, nameInGame("m_MoveType"));
}

export function SetEntityMoveType(entity: number, mt: MoveType): void {
  SetEntProp(entity, PropType.Prop_Data, nameInGame("m_MoveType"), mt);
}

export function GetEntityRenderMode(entity: number): RenderMode {
  return GetEntProp(entity, PropType.Prop_Send, nameInGame("m_nRenderMode"), 1);
}

export function SetEntityRenderMode(entity: number, mode: RenderMode): void {
  SetEntProp(entity, PropType.Prop_Send, nameInGame("m_nRenderMode"), mode, 1);
}

export function GetEntityRenderFx(entity: number): RenderFx {
  return GetEntProp(entity, PropType.Prop_Send, nameInGame("m_nRenderFX"), 1);
}

export function SetEntityRenderFx(entity: number, fx: RenderFx): void {
  SetEntProp(entity, PropType.Prop_Send, nameInGame("m_nRenderFX"), fx, 1);
}

/** Where the four bytes of red, green, blue and alpha start. */
function colorOffset(entity: number): number {
  const offset = GetEntSendPropOffs(entity, nameInGame("m_clrRender"));
  if (offset < 1) ThrowError("Entity %d has no render colour", entity);
  return offset;
}

export function GetEntityRenderColor(
  entity: number,
  r: Ref<number>,
  g: Ref<number>,
  b: Ref<number>,
  a: Ref<number>,
): void {
  let offset = colorOffset(entity);
  for (const part of [r, g, b, a]) part.value = GetEntData(entity, offset++, 1);
}

export function SetEntityRenderColor(entity: number, r = 255, g = 255, b = 255, a = 255): void {
  let offset = colorOffset(entity);
  for (const part of [r, g, b, a]) SetEntData(entity, offset++, part, 1, true);
}

/** A factor of the world's gravity. */
export function GetEntityGravity(entity: number): float {
  return GetEntPropFloat(entity, PropType.Prop_Data, nameInGame("m_flGravity"));
}

export function SetEntityGravity(entity: number, amount: float): void {
  SetEntPropFloat(entity, PropType.Prop_Data, nameInGame("m_flGravity"), amount);
}

/** Some games keep health as a float, and it is stored as they keep it. */
export function SetEntityHealth(entity: number, amount: number): void {
  const field: Ref<PropFieldType> = { value: PropFieldType.PropField_Unsupported };
  const offset = FindDataMapInfo(entity, nameInGame("m_iHealth"), field);
  if (offset === -1) ThrowError("Entity %d has no health", entity);
  if (field.value === PropFieldType.PropField_Float) SetEntDataFloat(entity, offset, amount);
  else SetEntData(entity, offset, amount);
  if (IsValidEdict(entity)) ChangeEdictState(entity);
}

/** The IN_ bits of the keys that are held. */
export function GetClientButtons(client: number): number {
  return GetEntProp(client, PropType.Prop_Data, nameInGame("m_nButtons"));
}
