// Using this module makes the plugin need SDKTools.
import {
  GetClientEyeAngles,
  GetClientEyePosition,
  type Handle,
  MASK_PLAYERSOLID,
  MASK_SHOT,
  RayType,
  TR_DidHit,
  TR_GetEndPosition,
  TR_GetEntityIndex,
  TR_GetFraction,
  TR_GetHitGroup,
  TR_GetPlaneNormal,
  TR_TraceHullFilterEx,
  TR_TraceRayFilterEx,
  type Vector,
} from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { type Entity, entityAt } from "./entity";
import { Vec } from "./vec";

/** Across the largest map. */
const FARTHEST: float = 56755.0;

export interface TraceOptions {
  /** Whether an entity stops the trace. By default all do. The world always does. */
  stopsAt?: (entity: Entity) => boolean;
  /** A `MASK_` constant. The default is what stops a bullet, or for a hull a player. */
  mask?: number;
}

export interface TraceHit {
  /** The world is an entity too, with the index 0. */
  readonly entity: Entity | undefined;
  readonly position: Vec;
  /** The way that the surface faces. */
  readonly normal: Vec;
  /** How much of the way was free, from 0 to 1. */
  readonly fraction: float;
  readonly hitGroup: number;
}

let currentTest: ((entity: Entity) => boolean) | undefined;

function stops(index: number): boolean {
  const test = currentTest;
  if (test === undefined) return true;
  const entity = entityAt(index);
  const result = entity !== undefined && test(entity);
  // The test may have made a trace of its own.
  currentTest = test;
  return result;
}

function hitOf(handle: Handle): TraceHit | undefined {
  using trace = handle;
  currentTest = undefined;
  if (!TR_DidHit(trace)) return undefined;
  const position: Vector = [0.0, 0.0, 0.0];
  const normal: Vector = [0.0, 0.0, 0.0];
  TR_GetEndPosition(position, trace);
  TR_GetPlaneNormal(trace, normal);
  return {
    entity: entityAt(TR_GetEntityIndex(trace)),
    position: Vec.of(position),
    normal: Vec.of(normal),
    fraction: TR_GetFraction(trace),
    hitGroup: TR_GetHitGroup(trace),
  };
}

/** The first thing on the line between two points. Undefined if the way is free. */
export function traceRay(from: Vec, to: Vec, { stopsAt, mask }: TraceOptions = {}): TraceHit | undefined {
  currentTest = stopsAt;
  return hitOf(TR_TraceRayFilterEx(from.toArray(), to.toArray(), mask ?? MASK_SHOT, RayType.RayType_EndPoint, stops));
}

/** The same for a box, whose corners are given from the point that moves. */
export function traceHull(
  from: Vec,
  to: Vec,
  mins: Vec,
  maxs: Vec,
  { stopsAt, mask }: TraceOptions = {},
): TraceHit | undefined {
  currentTest = stopsAt;
  return hitOf(
    TR_TraceHullFilterEx(from.toArray(), to.toArray(), mins.toArray(), maxs.toArray(), mask ?? MASK_PLAYERSOLID, stops),
  );
}

/** What the player is looking at. Their own body is never in the way. */
export function traceAim(player: Player, { stopsAt, mask }: TraceOptions = {}): TraceHit | undefined {
  if (!player.inGame) return undefined;
  const position: Vector = [0.0, 0.0, 0.0];
  const angles: Vector = [0.0, 0.0, 0.0];
  GetClientEyePosition(player.index, position);
  GetClientEyeAngles(player.index, angles);
  const eyes = Vec.of(position);
  const isInTheWay = (entity: Entity): boolean =>
    entity.player !== player && (stopsAt === undefined || stopsAt(entity));
  return traceRay(eyes, eyes.plus(Vec.of(angles).toDirection().times(FARTHEST)), { stopsAt: isInTheWay, mask });
}
