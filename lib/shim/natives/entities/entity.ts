import type { Client } from "../../core/client.ts";
import type { Vector } from "../../core/native-call.ts";
import type { EntityClass, PlacedProp, PropValue } from "./classes.ts";

export const INDEX_BITS = 12;
export const NO_ENTITY = -1;

export enum MoveType {
  None = 0,
  Walk = 2,
  NoClip = 8,
  Observer = 10,
}

/** Nothing here moves with a parent, so each pair is one value. */
const relativeTwins = new Map([
  ["m_vecAbsOrigin", "m_vecOrigin"],
  ["m_angAbsRotation", "m_angRotation"],
  ["m_vecAbsVelocity", "m_vecVelocity"],
]);

function zeroOf(prop: PlacedProp): PropValue {
  if (prop.kind === "string") return "";
  if (prop.kind === "vector") return [0, 0, 0];
  return prop.kind === "entity" ? NO_ENTITY : 0;
}

function parseKeyValue(prop: PlacedProp, text: string): PropValue {
  if (prop.kind === "string") return text;
  const [x = 0, y = 0, z = 0] = text
    .trim()
    .split(/\s+/, 3)
    .map((word) => Math.fround(parseFloat(word) || 0));
  if (prop.kind === "vector") return [x, y, z];
  return prop.kind === "float" ? x : Math.trunc(x);
}

export class Entity {
  /** Every key that it was given, in order, whether or not a prop stands for it. */
  readonly keyValues: [key: string, value: string][] = [];
  /** Every input that it accepted, in order, with its parameter. */
  readonly inputs: [input: string, value: string][] = [];
  edictFlags = 0;
  spawned = false;
  /** Killed, and gone at the end of the frame. */
  dying = false;
  private readonly values = new Map<string, PropValue[]>();

  constructor(
    readonly index: number,
    private readonly serial: number,
    classname: string,
    readonly type: EntityClass,
    readonly client?: Client,
  ) {
    this.set("m_iClassname", classname);
  }

  /** What another entity's prop holds to point at this one. */
  get handle(): number {
    return (this.serial << INDEX_BITS) | this.index;
  }

  get classname(): string {
    return this.text("m_iClassname");
  }

  get origin(): Vector {
    return this.get("m_vecOrigin") as Vector;
  }

  set origin(origin: Vector) {
    this.set("m_vecOrigin", origin);
  }

  get(name: string, element = 0): PropValue {
    const prop = this.prop(name);
    return prop.link?.get(this) ?? this.values.get(prop.name)?.[element] ?? zeroOf(prop);
  }

  number(name: string, element = 0): number {
    return this.get(name, element) as number;
  }

  text(name: string): string {
    return this.get(name) as string;
  }

  set(name: string, value: PropValue | boolean | Entity | undefined, element = 0): void {
    const prop = this.prop(name);
    let plain = value instanceof Entity ? value.handle : (value ?? NO_ENTITY);
    if (typeof plain === "boolean" || prop.flag) plain = plain ? 1 : 0;
    if (prop.link) return prop.link.set(this, plain as number);
    const elements = this.values.get(prop.name) ?? [];
    elements[element] = plain;
    this.values.set(prop.name, elements);
  }

  /** As a map's text does. Keys may be in any letter case. */
  setKeyValue(key: string, value: string): void {
    this.keyValues.push([key, value]);
    const prop = [...this.type.props.values()].find((candidate) => candidate.key === key.toLowerCase());
    if (prop) this.set(prop.name, parseKeyValue(prop, value));
  }

  private prop(name: string): PlacedProp {
    const prop = this.type.props.get(relativeTwins.get(name) ?? name);
    if (!prop) throw new Error(`A ${this.type.netClass} has no prop ${name}`);
    return prop;
  }
}
