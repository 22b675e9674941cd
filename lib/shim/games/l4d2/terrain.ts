// Every map is one straight corridor along x, with a saferoom at each end. So a position's flow is its x.
import type { Vector } from "../../core/native-call.ts";

export const MAP_LENGTH = 20_000;
export const START_POINT: Vector = [100, 0, 0];

const SAFEROOM_LENGTH = 400;
const HALF_WIDTH = 500;
const AREA_LENGTH = 50;
const FIRST_AREA_ADDRESS = 0x10_0000;

export type Region = "start" | "map" | "end";

export function regionOf([x]: Vector): Region {
  if (x < SAFEROOM_LENGTH) return "start";
  return x >= MAP_LENGTH - SAFEROOM_LENGTH ? "end" : "map";
}

/** A point on the floor, that far through the map. */
export function atPercent(percent: number, y = 0): Vector {
  return [(MAP_LENGTH * percent) / 100, y, 0];
}

/** The address of the nearest nav area within `reach`, or 0. */
export function nearestArea([x, y, z]: Vector, reach: number): number {
  const along = Math.min(Math.max(x, 0), MAP_LENGTH);
  const distance = Math.hypot(x - along, Math.max(Math.abs(y) - HALF_WIDTH, 0), z);
  return distance <= reach ? FIRST_AREA_ADDRESS + Math.floor(along / AREA_LENGTH) : 0;
}

/** The area that a point stands on or hovers at most `height` above, or 0. */
export function areaBeneath([x, y, z]: Vector, height: number): number {
  return z >= 0 && z <= height ? nearestArea([x, y, 0], 0) : 0;
}

export function flowOfArea(address: number): number {
  return address === 0 ? 0 : (address - FIRST_AREA_ADDRESS) * AREA_LENGTH;
}
