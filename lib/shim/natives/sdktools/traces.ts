import type { Native, NativeTable } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { entityParameter } from "../entities/entities.ts";
import { type Entity, NO_ENTITY } from "../entities/entity.ts";
import { boxOf, clip, miss, type Ray, rayAlong, Space, type Trace } from "./space.ts";

/** All that is solid here has these contents. */
const CONTENTS_SOLID = 1;
const RAY_INFINITE = 1;
const [WORLD_ONLY, ENTITIES_ONLY] = [1, 2];

const traceType = new HandleType<Trace>("TraceRay", {
  invalid: (handle, error) => `Invalid Handle ${handle} (error ${error})`,
});

/** What the natives without a handle work on. */
class LastTrace {
  ray: Ray = { start: [0, 0, 0], end: [0, 0, 0] };
  trace = miss(this.ray);
}

/** The way that a native's first parameters give, their mask, and the number of the parameter after them. */
type Way = (call: NativeCall) => [ray: Ray, mask: number, next: number];

const line: Way = (call) => {
  const [start, end] = [call.vector(1), call.vector(2)];
  return [call.int(4) === RAY_INFINITE ? rayAlong(start, end) : { start, end }, call.int(3), 5];
};
const hull: Way = (call) => {
  const box = { mins: call.vector(3), maxs: call.vector(4) };
  return [{ start: call.vector(1), end: call.vector(2), hull: box }, call.int(5), 6];
};
const lastWay: Way = (call) => [call.server.use(LastTrace).ray, call.int(1), 2];

type Tracer = (call: NativeCall, ray: Ray, mask: number, next: number) => Trace;

const unfiltered: Tracer = (call, ray) => call.server.use(Space).trace(ray, () => true);
const filtered: Tracer = (call, ray, mask, next) => {
  const [filter, data, kind] = [call.callback(next), call.int(next + 1), call.int(next + 2)];
  const stops = ({ index }: Entity): boolean => kind !== WORLD_ONLY && filter.call(index, mask, data) !== 0;
  return call.server.use(Space).trace(ray, stops, kind !== ENTITIES_ONLY);
};
const clipped: Tracer = (call, ray, _, next) => {
  const entity = entityParameter(call, next, "Entity %d is invalid");
  if (entity.index === 0) return call.server.use(Space).trace(ray, () => false);
  return clip(ray, boxOf(entity), entity) ?? miss(ray);
};

/** A native that keeps its result, and its `Ex` twin that gives a handle to it. */
function pair(name: string, way: Way, tracer: Tracer): NativeTable {
  const run = (call: NativeCall): Pick<LastTrace, "ray" | "trace"> => {
    const [ray, mask, next] = way(call);
    return { ray, trace: mask & CONTENTS_SOLID ? tracer(call, ray, mask, next) : miss(ray) };
  };
  return {
    [name]: (call) => void Object.assign(call.server.use(LastTrace), run(call)),
    [`${name}Ex`]: (call) => call.newHandle(traceType, run(call).trace),
  };
}

function enumerate(call: NativeCall, next: number, isMet: (entity: Entity) => boolean): void {
  const enumerator = call.callback(next);
  for (const { index } of call.server.use(Space).solids.filter(isMet)) {
    if (enumerator.call(index, call.int(next + 1)) === 0) return;
  }
}

function along(way: Way): Native {
  return (call) => {
    const [ray, , next] = way(call);
    call.server.use(LastTrace).ray = ray;
    enumerate(call, next, (entity) => clip(ray, boxOf(entity), entity) !== undefined);
  };
}

/** How far an entity is from the box between two parameters. */
function gap(call: NativeCall, low: number, high: number, entity: Entity): number {
  const [{ mins, maxs }, from, to] = [boxOf(entity), call.vector(low), call.vector(high)];
  return Math.hypot(...from.map((_, axis) => Math.max(mins[axis] - to[axis], from[axis] - maxs[axis], 0)));
}

function traceOf(call: NativeCall, n = 1): Trace {
  return call.int(n) === 0 ? call.server.use(LastTrace).trace : call.handle(n, traceType);
}

/** A box has no surface, no bones and no parts. */
const plain: Native = (call) => void traceOf(call);

export const traceNatives: NativeTable = {
  ...pair("TR_TraceRay", line, unfiltered),
  ...pair("TR_TraceHull", hull, unfiltered),
  ...pair("TR_TraceRayFilter", line, filtered),
  ...pair("TR_TraceHullFilter", hull, filtered),
  ...pair("TR_ClipRayToEntity", line, clipped),
  ...pair("TR_ClipRayHullToEntity", hull, clipped),
  ...pair("TR_ClipCurrentRayToEntity", lastWay, clipped),
  TR_EnumerateEntities: along(line),
  TR_EnumerateEntitiesHull: along(hull),
  TR_EnumerateEntitiesSphere: (call) => enumerate(call, 4, (entity) => gap(call, 1, 1, entity) <= call.float(2)),
  TR_EnumerateEntitiesBox: (call) => enumerate(call, 4, (entity) => gap(call, 1, 2, entity) === 0),
  TR_EnumerateEntitiesPoint: (call) => enumerate(call, 3, (entity) => gap(call, 1, 1, entity) === 0),

  TR_GetFraction: (call) => floatToCell(traceOf(call).fraction),
  TR_GetFractionLeftSolid: (call) => floatToCell(traceOf(call).fractionLeftSolid),
  TR_GetStartPosition: (call) => call.setVector(2, traceOf(call).start),
  TR_GetEndPosition: (call) => call.setVector(1, traceOf(call, 2).end),
  TR_GetPlaneNormal: (call) => call.setVector(2, traceOf(call).normal),
  TR_GetEntityIndex: (call) => traceOf(call).entity?.index ?? NO_ENTITY,
  TR_DidHit: (call) => traceOf(call).fraction < 1,
  TR_StartSolid: (call) => traceOf(call).startSolid,
  TR_AllSolid: (call) => traceOf(call).allSolid,
  TR_GetSurfaceName: (call) =>
    void call.setString(2, call.int(3), traceOf(call).entity?.index ? "**studio**" : "**empty**"),
  TR_GetHitGroup: plain,
  TR_GetHitBoxIndex: plain,
  TR_GetPhysicsBone: plain,
  TR_GetSurfaceProps: plain,
  TR_GetSurfaceFlags: plain,
  TR_GetDisplacementFlags: plain,

  TR_PointOutsideWorld: (call) => call.server.use(Space).isOutside(call.vector(1)),
  TR_GetPointContents(call) {
    call.setRef(2, 0);
    return call.server.use(Space).isInWall(call.vector(1));
  },
  TR_GetPointContentsEnt: (call) => gap(call, 2, 2, entityParameter(call, 1, "Entity %d is invalid")) === 0,
};
