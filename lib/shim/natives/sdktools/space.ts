// The map is a floor at height 0, with the boxes that a test puts on it. Entities are boxes that do not turn.
import type { Vector } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { Entities } from "../entities/entities.ts";
import type { Entity } from "../entities/entity.ts";

export interface Box {
  readonly mins: Vector;
  readonly maxs: Vector;
}

/** The way of a point, or of a box that is given from that point. */
export interface Ray {
  readonly start: Vector;
  readonly end: Vector;
  readonly hull?: Box;
}

export interface Trace extends Ray {
  /** How much of the way was free. */
  readonly fraction: number;
  readonly entity?: Entity;
  readonly normal: Vector;
  readonly startSolid: boolean;
  readonly allSolid: boolean;
  readonly fractionLeftSolid: number;
}

const EXTENT = 16384;
const LONGEST_TRACE = Math.sqrt(3) * 2 * EXTENT;
const NOT_SOLID = 4;
const FLOOR: Box = { mins: [-Infinity, -Infinity, -Infinity], maxs: [Infinity, Infinity, 0] };

const each = (part: (axis: number) => number): Vector => [part(0), part(1), part(2)];

/** A ray that goes as far as any can. */
export function rayAlong(start: Vector, angles: Vector): Ray {
  const [pitch, yaw] = angles.map((degrees) => (degrees * Math.PI) / 180);
  const forward = [Math.cos(pitch) * Math.cos(yaw), Math.cos(pitch) * Math.sin(yaw), -Math.sin(pitch)];
  return { start, end: each((axis) => start[axis] + forward[axis] * LONGEST_TRACE) };
}

export function boxOf(entity: Entity): Box {
  const [mins, maxs] = ["m_vecMins", "m_vecMaxs"].map((prop) =>
    each((axis) => (entity.get(prop) as Vector)[axis] + entity.origin[axis]),
  );
  return { mins, maxs };
}

export function miss(ray: Ray): Trace {
  return { ...ray, fraction: 1, normal: [0, 0, 0], startSolid: false, allSolid: false, fractionLeftSolid: 0 };
}

/** Undefined if the ray misses the box, or only grazes it. */
export function clip(ray: Ray, box: Box, entity: Entity | undefined): Trace | undefined {
  const { start, end, hull } = ray;
  let [enter, leave, face] = [-Infinity, Infinity, 0];
  for (let axis = 0; axis < 3; axis++) {
    const low = box.mins[axis] - (hull?.maxs[axis] ?? 0) - start[axis];
    const high = box.maxs[axis] - (hull?.mins[axis] ?? 0) - start[axis];
    const step = end[axis] - start[axis];
    if (step === 0 && (low >= 0 || high <= 0)) return undefined;
    if (step === 0) continue;
    const [near, far] = step > 0 ? [low / step, high / step] : [high / step, low / step];
    if (near > enter) [enter, face] = [near, axis];
    leave = Math.min(leave, far);
  }
  if (enter >= leave || enter >= 1 || leave <= 0) return undefined;
  const [startSolid, fraction] = [enter < 0, Math.max(enter, 0)];
  return {
    ...ray,
    entity,
    fraction,
    end: each((axis) => start[axis] + (end[axis] - start[axis]) * fraction),
    normal: each((axis) => (axis === face && !startSolid ? Math.sign(start[axis] - end[axis]) : 0)),
    startSolid,
    allSolid: startSolid && leave >= 1,
    fractionLeftSolid: startSolid ? Math.min(leave, 1) : 0,
  };
}

export class Space {
  /** The map's own solid parts. */
  readonly walls: Box[] = [];
  private readonly entities: Entities;

  constructor(server: Server) {
    this.entities = server.use(Entities);
  }

  get solids(): Entity[] {
    return this.entities.all.filter(
      (entity) =>
        entity.number("m_nSolidType") !== 0 &&
        !(entity.number("m_usSolidFlags") & NOT_SOLID) &&
        entity.number("m_lifeState") === 0,
    );
  }

  isInWall(point: Vector): boolean {
    return this.trace({ start: point, end: point }, () => false).startSolid;
  }

  isOutside(point: Vector): boolean {
    return this.isInWall(point) || point.some((part) => Math.abs(part) > EXTENT);
  }

  /** `stops` is asked only about entities in the way, and never about the world. */
  trace(ray: Ray, stops: (entity: Entity) => boolean, hitsWorld = true): Trace {
    const world = this.entities.find(0);
    const hits = hitsWorld ? [FLOOR, ...this.walls].flatMap((wall) => clip(ray, wall, world) ?? []) : [];
    const reach = Math.min(1, ...hits.map(({ fraction }) => fraction));
    for (const entity of this.solids) {
      const hit = clip(ray, boxOf(entity), entity);
      if (hit && hit.fraction < reach && stops(entity)) hits.push(hit);
    }
    return hits.sort((a, b) => a.fraction - b.fraction).at(0) ?? miss(ray);
  }
}
