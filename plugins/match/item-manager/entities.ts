// Reading the game's entities. A prop that is missing would end the whole pass, so each is looked up first.
import {
  FindDataMapInfo,
  FindSendPropInfo,
  GetEdictClassname,
  GetEntityNetClass,
  GetEntProp,
  GetEntPropEnt,
  GetEntPropString,
  GetEntPropVector,
  MaxClients,
  PLATFORM_MAX_PATH,
  PropFieldType,
  PropType,
  type Vector,
} from "typepawn/sourcemod";

const LONGEST_CLASSNAME = 128;

export function classnameOf(entity: number): string {
  const name = { value: "" };
  GetEdictClassname(entity, name, LONGEST_CLASSNAME);
  return name.value;
}

function typeOfProp(entity: number, table: PropType, prop: string): PropFieldType {
  const type = { value: PropFieldType.PropField_Unsupported };
  const netClass = { value: "" };
  if (table === PropType.Prop_Data) FindDataMapInfo(entity, prop, type);
  else if (GetEntityNetClass(entity, netClass, LONGEST_CLASSNAME)) FindSendPropInfo(netClass.value, prop, type);
  return type.value;
}

/** Undefined if the entity has no such prop, or it is not a string. */
export function textProp(entity: number, table: PropType, prop: string): string | undefined {
  const type = typeOfProp(entity, table, prop);
  if (type !== PropFieldType.PropField_String && type !== PropFieldType.PropField_String_T) return undefined;
  const text = { value: "" };
  GetEntPropString(entity, table, prop, text, PLATFORM_MAX_PATH);
  return text.value;
}

export function integerProp(entity: number, table: PropType, prop: string): number | undefined {
  return typeOfProp(entity, table, prop) === PropFieldType.PropField_Integer
    ? GetEntProp(entity, table, prop)
    : undefined;
}

export function vectorProp(entity: number, prop: "m_vecAbsOrigin" | "m_angRotation"): Vector {
  const vector: Vector = [0.0, 0.0, 0.0];
  GetEntPropVector(entity, PropType.Prop_Data, prop, vector);
  return vector;
}

export function isHeld(entity: number): boolean {
  const owner = GetEntPropEnt(entity, PropType.Prop_Data, "m_hOwnerEntity");
  return owner >= 1 && owner <= MaxClients;
}
