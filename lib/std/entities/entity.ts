import {
  AcceptEntityInput,
  EntIndexToEntRef,
  EntRefToEntIndex,
  GetEntProp,
  GetEntPropEnt,
  GetEntPropFloat,
  GetEntPropString,
  GetEntPropVector,
  HasEntProp,
  INVALID_ENT_REFERENCE,
  IsValidEntity,
  PLATFORM_MAX_PATH,
  PropType,
  RemoveEntity,
  SetEntProp,
  SetEntPropEnt,
  SetEntPropFloat,
  SetEntPropVector,
  SetVariantString,
  TeleportEntity,
  type Vector,
} from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { playerAt } from "../players/roster";
import { Vec } from "./vec";

const INTEGER_BYTES = 4;
/** The bits of a reference that hold its slot, in the game that has most. */
const SLOT_MASK = 0x1fff;

/**
 * One entity, from its making to its removal. Whatever takes its slot next is another `Entity`, so it is safe to keep
 * one across timers and `await`. Once it is gone, its props throw an error that says so, and orders are ignored.
 */
export class Entity {
  readonly classname: string;

  /** Plugins do not make these: see `entityAt`, `bodyOf`, `findEntities` and `createEntity`. */
  constructor(readonly reference: number) {
    const name = { value: "" };
    GetEntPropString(reference, PropType.Prop_Data, "m_iClassname", name, PLATFORM_MAX_PATH);
    this.classname = name.value;
  }

  get exists(): boolean {
    return IsValidEntity(this.reference);
  }

  /** What natives take. It throws once the entity is gone, so it never names another. */
  get index(): number {
    const index = EntRefToEntIndex(this.reference);
    if (index === INVALID_ENT_REFERENCE) throw new Error(`This ${this.classname} is gone. Test \`exists\` first.`);
    return index;
  }

  /** The player whose body it is. */
  get player(): Player | undefined {
    return playerAt(EntRefToEntIndex(this.reference));
  }

  get owner(): Entity | undefined {
    return this.entity("m_hOwnerEntity");
  }

  get health(): number {
    return this.int("m_iHealth");
  }

  set health(health: number) {
    this.setInt("m_iHealth", health);
  }

  get origin(): Vec {
    return this.vector("m_vecAbsOrigin");
  }

  set origin(origin: Vec) {
    TeleportEntity(this.index, origin.toArray(), null, null);
  }

  get angles(): Vec {
    return this.vector("m_angRotation");
  }

  set angles(angles: Vec) {
    TeleportEntity(this.index, null, angles.toArray(), null);
  }

  get velocity(): Vec {
    return this.vector("m_vecAbsVelocity");
  }

  set velocity(velocity: Vec) {
    TeleportEntity(this.index, null, null, velocity.toArray());
  }

  has(prop: string): boolean {
    return HasEntProp(this.index, PropType.Prop_Send, prop) || HasEntProp(this.index, PropType.Prop_Data, prop);
  }

  int(prop: string, element = 0): number {
    return GetEntProp(this.index, this.tableOf(prop), prop, INTEGER_BYTES, element);
  }

  setInt(prop: string, value: number, element = 0): void {
    SetEntProp(this.index, this.tableOf(prop), prop, value, INTEGER_BYTES, element);
  }

  float(prop: string, element = 0): float {
    return GetEntPropFloat(this.index, this.tableOf(prop), prop, element);
  }

  setFloat(prop: string, value: float, element = 0): void {
    SetEntPropFloat(this.index, this.tableOf(prop), prop, value, element);
  }

  entity(prop: string, element = 0): Entity | undefined {
    return entityAt(GetEntPropEnt(this.index, this.tableOf(prop), prop, element));
  }

  setEntity(prop: string, value: Entity | undefined, element = 0): void {
    SetEntPropEnt(this.index, this.tableOf(prop), prop, indexOrNone(value), element);
  }

  vector(prop: string, element = 0): Vec {
    const parts: Vector = [0.0, 0.0, 0.0];
    GetEntPropVector(this.index, this.tableOf(prop), prop, parts, element);
    return Vec.of(parts);
  }

  setVector(prop: string, value: Vec, element = 0): void {
    SetEntPropVector(this.index, this.tableOf(prop), prop, value.toArray(), element);
  }

  text(prop: string): string {
    const text = { value: "" };
    GetEntPropString(this.index, this.tableOf(prop), prop, text, PLATFORM_MAX_PATH);
    return text.value;
  }

  /** Sends it an input, as a map would. False if it does not know that one, or is gone. */
  input(name: string, value = "", activator?: Entity): boolean {
    if (!this.exists) return false;
    if (value !== "") SetVariantString(value);
    return AcceptEntityInput(this.index, name, indexOrNone(activator));
  }

  /** The game removes it at the end of the frame. */
  remove(): void {
    if (!this.exists) return;
    if (this.index === 0 || this.player !== undefined)
      throw new Error(`Removing the ${this.classname} would crash the server`);
    RemoveEntity(this.index);
  }

  /** A prop that is sent to clients is written as one, so that they hear of the change. */
  private tableOf(prop: string): PropType {
    if (HasEntProp(this.index, PropType.Prop_Send, prop)) return PropType.Prop_Send;
    if (HasEntProp(this.index, PropType.Prop_Data, prop)) return PropType.Prop_Data;
    throw new Error(`A ${this.classname} has no prop ${prop}`);
  }
}

/** The last entity that was seen in each slot, so that one entity is one object. */
const seen = new Map<number, Entity>();

/** By index or by reference. Any number is allowed; 0 is the world. */
export function entityAt(index: number): Entity | undefined {
  if (index === INVALID_ENT_REFERENCE || !IsValidEntity(index)) return undefined;
  const reference = index < 0 ? index : EntIndexToEntRef(index);
  const known = seen.get(reference & SLOT_MASK);
  if (known !== undefined && known.reference === reference) return known;
  const entity = new Entity(reference);
  seen.set(reference & SLOT_MASK, entity);
  return entity;
}

/** Undefined unless the player is in game. */
export function bodyOf(player: Player): Entity | undefined {
  return player.inGame ? entityAt(player.index) : undefined;
}

/** @internal For a native that takes -1 for none. */
export function indexOrNone(entity: Entity | undefined): number {
  return entity === undefined ? INVALID_ENT_REFERENCE : EntRefToEntIndex(entity.reference);
}
