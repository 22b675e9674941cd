import type { Vector } from "../../core/native-call.ts";
import type { Entity } from "./entity.ts";

export type PropKind = "integer" | "float" | "entity" | "vector" | "string";

/** A prop of kind "entity" holds a handle: see `Entity.handle`. */
export type PropValue = number | string | Vector;

export interface Prop {
  readonly kind: PropKind;
  /** Whether it is sent to clients (`Prop_Send`), in the datamap (`Prop_Data`), both, or only reached by offset. */
  readonly table: "send" | "data" | "both" | "none";
  /** For an array. */
  readonly length?: number;
  /** A one-bit integer reads back as 0 or 1. */
  readonly flag?: boolean;
  /** Where it lies in the real game's object, if gamedata depends on that. */
  readonly offset?: number;
  /** The map key that sets it, in lower case. */
  readonly key?: string;
  /** For a value that is kept outside the entity. */
  readonly link?: { get(entity: Entity): number; set(entity: Entity, value: number): void };
}

export interface PlacedProp extends Prop {
  readonly name: string;
  readonly offset: number;
}

/** The room given to each value. Offsets are made up unless a prop states its own. */
const STRIDE = 16;

/** The props that entities of one C++ class have. */
export class EntityClass {
  readonly props: ReadonlyMap<string, PlacedProp>;
  private readonly end: number;

  constructor(
    readonly netClass: string,
    props: Readonly<Record<string, Prop>>,
    readonly parent?: EntityClass,
  ) {
    const placed = new Map(parent?.props);
    let end = parent?.end ?? STRIDE;
    for (const [name, prop] of Object.entries(props)) {
      placed.set(name, { offset: end, ...prop, name });
      end += STRIDE * (prop.length ?? 1);
    }
    this.props = placed;
    this.end = end;
  }

  find(name: string, table: "send" | "data"): PlacedProp | undefined {
    const prop = this.props.get(name);
    return prop?.table === table || prop?.table === "both" ? prop : undefined;
  }
}

const LIFE_DEAD = 2;

export const baseEntity = new EntityClass("CBaseEntity", {
  m_iClassname: { kind: "string", table: "data" },
  m_iName: { kind: "string", table: "data", key: "targetname" },
  m_ModelName: { kind: "string", table: "data", key: "model" },
  m_iHammerID: { kind: "integer", table: "data", key: "hammerid" },
  m_spawnflags: { kind: "integer", table: "data", key: "spawnflags" },
  m_fFlags: { kind: "integer", table: "data" },
  m_MoveType: { kind: "integer", table: "data" },
  m_iHealth: { kind: "integer", table: "data", key: "health" },
  m_iMaxHealth: { kind: "integer", table: "data" },
  m_iTeamNum: { kind: "integer", table: "both" },
  m_hOwnerEntity: { kind: "entity", table: "both" },
  m_vecOrigin: { kind: "vector", table: "both", key: "origin" },
  m_vecAbsOrigin: { kind: "vector", table: "data" },
  m_angRotation: { kind: "vector", table: "both", key: "angles" },
  m_vecVelocity: { kind: "vector", table: "data" },
});

export const basePlayer = new EntityClass(
  "CBasePlayer",
  {
    m_iTeamNum: {
      kind: "integer",
      table: "both",
      link: { get: (entity) => entity.client!.team, set: (entity, team) => void (entity.client!.team = team) },
    },
    m_lifeState: {
      kind: "integer",
      table: "both",
      link: {
        get: (entity) => (entity.client!.alive ? 0 : LIFE_DEAD),
        set: (entity, state) => void (entity.client!.alive = state === 0),
      },
    },
    m_iHealth: { kind: "integer", table: "both" },
    m_fFlags: { kind: "integer", table: "both" },
    m_nWaterLevel: { kind: "integer", table: "both" },
    m_flFallVelocity: { kind: "float", table: "both" },
    m_hActiveWeapon: { kind: "entity", table: "both" },
    m_nButtons: { kind: "integer", table: "data" },
    m_afButtonPressed: { kind: "integer", table: "data" },
    m_iFrags: { kind: "integer", table: "data" },
    m_iDeaths: { kind: "integer", table: "data" },
    m_ArmorValue: { kind: "integer", table: "data" },
    m_idrowndmg: { kind: "integer", table: "data" },
    m_idrownrestored: { kind: "integer", table: "data" },
    m_fLastPlayerTalkTime: { kind: "float", table: "data" },
  },
  baseEntity,
);
