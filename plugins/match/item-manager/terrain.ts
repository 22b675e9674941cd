// Where in the map something is.
import { Address, type Vector } from "typepawn/sourcemod";
import {
  L4D2Direct_GetMapMaxFlowDistance,
  L4D2Direct_GetTerrorNavAreaFlow,
  L4D_GetNearestNavArea,
  L4D_IsPositionInFirstCheckpoint,
  L4D_IsPositionInLastCheckpoint,
} from "typepawn/sourcemod/left4dhooks";
import {
  SAFEDETECT_IsEntityInEndSaferoom,
  SAFEDETECT_IsEntityInStartSaferoom,
} from "typepawn/sourcemod/saferoom-detect";
import { library } from "typepawn/std";
import { type BanRange, Region } from "./items";

/** Its measured boxes are right on maps whose nav mesh is not. */
const saferoomDetect = library("l4d2_saferoom_detect");

export function regionOf(entity: number, origin: Vector): Region {
  if (saferoomDetect.loaded) {
    if (SAFEDETECT_IsEntityInStartSaferoom(entity)) return Region.Start;
    return SAFEDETECT_IsEntityInEndSaferoom(entity) ? Region.End : Region.Map;
  }
  if (L4D_IsPositionInFirstCheckpoint(origin)) return Region.Start;
  return L4D_IsPositionInLastCheckpoint(origin) ? Region.End : Region.Map;
}

/** A place far from any nav area is in no range. */
export function isBanned(origin: Vector, bans: readonly BanRange[]): boolean {
  if (bans.length === 0) return false;
  const area = L4D_GetNearestNavArea(origin);
  const length = L4D2Direct_GetMapMaxFlowDistance();
  if (area === Address.Address_Null || length <= 0) return false;
  const percent = (100 * L4D2Direct_GetTerrorNavAreaFlow(area)) / length;
  return bans.some(({ from, to }) => percent >= from && percent <= to);
}
