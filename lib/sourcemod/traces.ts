/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Any, Cell, Handle, Ref, Size, Vector } from "./interop";

export enum RayType {
  RayType_EndPoint = 0,
  RayType_Infinite = 1,
}

export enum TraceType {
  TRACE_EVERYTHING = 0,
  TRACE_WORLD_ONLY = 1,
  TRACE_ENTITIES_ONLY = 2,
  TRACE_EVERYTHING_FILTER_PROPS = 3,
}

export type TraceEntityFilter = (entity: number, contentsMask: number, data: Any) => boolean;

export type TraceEntityEnumerator = (entity: number, data: Any) => boolean;

/** @default entindex -1 */
export declare function TR_GetPointContents(pos: Readonly<Vector>, entindex?: Ref<number>): number;

export declare function TR_GetPointContentsEnt(entindex: number, pos: Readonly<Vector>): number;

export declare function TR_TraceRay(pos: Readonly<Vector>, vec: Readonly<Vector>, flags: number, rtype: RayType): void;

export declare function TR_TraceHull(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  flags: number,
): void;

export declare function TR_EnumerateEntities(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mask: number,
  rtype: RayType,
  enumerator: TraceEntityEnumerator,
  data?: Cell,
): void;

export declare function TR_EnumerateEntitiesHull(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  mask: number,
  enumerator: TraceEntityEnumerator,
  data?: Cell,
): void;

export declare function TR_EnumerateEntitiesSphere(
  pos: Readonly<Vector>,
  radius: float,
  mask: number,
  enumerator: TraceEntityEnumerator,
  data?: Cell,
): void;

export declare function TR_EnumerateEntitiesBox(
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  mask: number,
  enumerator: TraceEntityEnumerator,
  data?: Cell,
): void;

export declare function TR_EnumerateEntitiesPoint(
  pos: Readonly<Vector>,
  mask: number,
  enumerator: TraceEntityEnumerator,
  data?: Cell,
): void;

export declare function TR_TraceRayFilter(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  flags: number,
  rtype: RayType,
  filter: TraceEntityFilter,
  data?: Cell,
  traceType?: TraceType,
): void;

export declare function TR_TraceHullFilter(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  flags: number,
  filter: TraceEntityFilter,
  data?: Cell,
  traceType?: TraceType,
): void;

export declare function TR_ClipRayToEntity(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  flags: number,
  rtype: RayType,
  entity: number,
): void;

export declare function TR_ClipRayHullToEntity(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  flags: number,
  entity: number,
): void;

export declare function TR_ClipCurrentRayToEntity(flags: number, entity: number): void;

export declare function TR_TraceRayEx(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  flags: number,
  rtype: RayType,
): Handle;

export declare function TR_TraceHullEx(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  flags: number,
): Handle;

export declare function TR_TraceRayFilterEx(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  flags: number,
  rtype: RayType,
  filter: TraceEntityFilter,
  data?: Cell,
  traceType?: TraceType,
): Handle;

export declare function TR_TraceHullFilterEx(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  flags: number,
  filter: TraceEntityFilter,
  data?: Cell,
  traceType?: TraceType,
): Handle;

export declare function TR_ClipRayToEntityEx(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  flags: number,
  rtype: RayType,
  entity: number,
): Handle;

export declare function TR_ClipRayHullToEntityEx(
  pos: Readonly<Vector>,
  vec: Readonly<Vector>,
  mins: Readonly<Vector>,
  maxs: Readonly<Vector>,
  flags: number,
  entity: number,
): Handle;

export declare function TR_ClipCurrentRayToEntityEx(flags: number, entity: number): Handle;

/** @leaf */
export declare function TR_GetFraction(hndl?: Handle | null): float;
/** @leaf */
export declare function TR_GetFractionLeftSolid(hndl?: Handle | null): float;
/** @leaf */
export declare function TR_GetStartPosition(hndl: Handle | null, pos: Vector): void;
/** @leaf */
export declare function TR_GetEndPosition(pos: Vector, hndl?: Handle | null): void;
/** @leaf */
export declare function TR_GetEntityIndex(hndl?: Handle | null): number;
/** @leaf */
export declare function TR_GetDisplacementFlags(hndl?: Handle | null): number;
/** @leaf */
export declare function TR_GetSurfaceName(hndl: Handle | null, buffer: Ref<string>, maxlen: Size): void;
/** @leaf */
export declare function TR_GetSurfaceProps(hndl?: Handle | null): number;
/** @leaf */
export declare function TR_GetSurfaceFlags(hndl?: Handle | null): number;
/** @leaf */
export declare function TR_GetPhysicsBone(hndl?: Handle | null): number;
/** @leaf */
export declare function TR_AllSolid(hndl?: Handle | null): boolean;
/** @leaf */
export declare function TR_StartSolid(hndl?: Handle | null): boolean;
/** @leaf */
export declare function TR_DidHit(hndl?: Handle | null): boolean;
/** @leaf */
export declare function TR_GetHitGroup(hndl?: Handle | null): number;
/** @leaf */
export declare function TR_GetHitBoxIndex(hndl?: Handle | null): number;
/** @leaf */
export declare function TR_GetPlaneNormal(hndl: Handle | null, normal: Vector): void;

export declare function TR_PointOutsideWorld(pos: Vector): boolean;
