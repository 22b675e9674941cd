/**
 * @include sdktools
 * @extension SDKTools sdktools.ext
 */

import type { Fixed, OrVoid, Vector } from "./interop";
import type { EntityOutput } from "./sdktools";

export declare function GetPlayerResourceEntity(): number;

export declare function UnhookSingleEntityOutput(
  entity: number,
  output: string,
  callback: OrVoid<EntityOutput>,
): boolean;

/** @default activator -1 */
export declare function FireEntityOutput(caller: number, output: string, activator?: number, delay?: float): void;

export declare function GetTeamEntity(teamIndex: number): number;

export declare function SetEntityCollisionGroup(entity: number, collisionGroup: number): void;

export declare function EntityCollisionRulesChanged(entity: number): void;

/** @default owner -1 */
export declare function SetEntityOwner(entity: number, owner?: number): void;

export declare function LookupEntityAttachment(entity: number, name: string): number;

export declare function GetEntityAttachment(
  entity: number,
  attachment: number,
  origin: Vector,
  angles: Vector,
): boolean;

/** @leaf */
export declare function SetVariantVector3D(vec: Readonly<Vector>): void;
/** @leaf */
export declare function SetVariantPosVector3D(vec: Readonly<Vector>): void;
/** @leaf */
export declare function SetVariantColor(color: Readonly<Fixed<number, 4>>): void;
