import {
  FindDataMapInfo,
  FindSendPropInfo,
  GetEntData,
  GetEntityNetClass,
  GetEntPropString,
  PropType,
  SetEntData,
} from "../entities";
import { type Any, type Ref, type Size, viewAs } from "../interop";

/** FindSendPropInfo for an entity's own class. */
function findSendProp(entity: number, prop: string, localOffset: Ref<number>): number {
  const netClass = { value: "" };
  if (!GetEntityNetClass(entity, netClass, 64)) return -1;
  return FindSendPropInfo(netClass.value, prop, undefined, undefined, localOffset);
}

/** The offset within the prop's own table or, if `actual`, within the entity. -1 if there is no such prop. */
export function GetEntSendPropOffs(ent: number, prop: string, actual = false): number {
  const inTable = { value: -1 };
  const inEntity = findSendProp(ent, prop, inTable);
  return actual ? inEntity : inTable.value;
}

export function HasEntProp(entity: number, type: PropType, prop: string): boolean {
  if (type === PropType.Prop_Send) return findSendProp(entity, prop, { value: 0 }) !== -1;
  return type === PropType.Prop_Data && FindDataMapInfo(entity, prop) !== -1;
}

/** `dataSize` is the bytes per element. */
export function GetEntDataArray<T extends Any>(
  entity: number,
  offset: number,
  array: T[],
  arraySize: Size,
  dataSize = 4,
): void {
  for (let index = 0; index < arraySize; index++, offset += dataSize)
    array[index] = viewAs<T>(GetEntData(entity, offset, dataSize));
}

export function SetEntDataArray<T extends Any>(
  entity: number,
  offset: number,
  array: readonly T[],
  arraySize: Size,
  dataSize = 4,
  changeState = false,
): void {
  for (let index = 0; index < arraySize; index++, offset += dataSize)
    SetEntData(entity, offset, array[index], dataSize, changeState);
}

/** Unlike GetEdictClassname, this serves entities that are not networked too. */
export function GetEntityClassname(entity: number, clsname: Ref<string>, maxlength: Size): boolean {
  return GetEntPropString(entity, PropType.Prop_Data, "m_iClassname", clsname, maxlength) !== 0;
}
