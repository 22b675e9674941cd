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
  /** Bytes before the first element: a timer has a pointer there. */
  readonly header?: number;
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

  /** Whether it is that class, or derives from it. */
  is(other: EntityClass): boolean {
    return this === other || (this.parent?.is(other) ?? false);
  }

  find(name: string, table: "send" | "data"): PlacedProp | undefined {
    const prop = this.props.get(name);
    return prop?.table === table || prop?.table === "both" ? prop : undefined;
  }
}

type PropNames = Partial<Record<PropKind | "flag" | "timer", string>>;

/** Declares many props at once, by kind: `{ integer: "m_iClip1 m_iAmmo[32]" }`. A timer is a duration and an end. */
export function propsIn(table: Prop["table"], names: PropNames): Record<string, Prop> {
  const special: Record<string, Prop> = {
    flag: { kind: "integer", table, flag: true },
    timer: { kind: "float", table, length: 2, header: 4 },
  };
  const props = Object.entries(names).flatMap(([kind, list]) =>
    [...list.matchAll(/(\w+)(?:\[(\d+)\])?/g)].map(([, name, length]): [string, Prop] => {
      const prop = special[kind] ?? { kind: kind as PropKind, table };
      return [name, length ? { ...prop, length: Number(length) } : prop];
    }),
  );
  return Object.fromEntries(props);
}
