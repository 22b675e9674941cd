import type { Vector } from "../../core/native-call.ts";
import type { Entity } from "./entity.ts";

/** One hit: the engine's `CTakeDamageInfo`. */
export interface Harm {
  readonly amount: number;
  /** `DMG_` bits. */
  readonly type: number;
  readonly attacker: Entity | undefined;
  /** What touched the victim: a rocket, or for a bullet the attacker. */
  readonly inflictor: Entity | undefined;
  readonly weapon: Entity | undefined;
  readonly force: Vector;
  readonly position: Vector;
  /** The game's own kind of hit, such as a backstab. */
  readonly custom: number;
}

export function harmOf(given: Partial<Harm>): Harm {
  const { amount = 0, type = 0, attacker, inflictor = attacker, weapon, custom = 0 } = given;
  const { force = [0, 0, 0], position = [0, 0, 0] } = given;
  return { amount: Math.fround(amount), type, attacker, inflictor, weapon, force, position, custom };
}

export function suicideBy(player: Entity): Harm {
  return harmOf({ attacker: player });
}
