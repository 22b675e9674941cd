// What the config says about each item.
import type { PropType } from "typepawn/sourcemod";
import { ArgumentError } from "typepawn/std";

export enum Region {
  Start,
  Map,
  End,
}

export const REGIONS: readonly Region[] = [Region.Start, Region.Map, Region.End];
export const UNLIMITED = -1;

const MOST_ITEMS = 256;
const MOST_RULES = 1024;

export interface Specifier {
  readonly table: PropType;
  readonly prop: string;
  readonly value: string;
}

export interface KeyValue {
  readonly key: string;
  readonly value: string;
}

/** In percent of the way through the map, both ends included. */
export interface BanRange {
  readonly from: float;
  readonly to: float;
}

/** Replaced and never changed, so that a second half can be laid out by the rules of the first. */
export interface Item {
  readonly name: string;
  readonly classname: string;
  /** By region. */
  readonly limits: readonly number[];
  readonly specifiers: readonly Specifier[];
  readonly keyValues: readonly KeyValue[];
  readonly bans: readonly BanRange[];
  /** What its unreadable specifiers were about. Without them it would match too much, so it is left alone. */
  readonly unreadable: readonly string[];
}

const items = new Map<string, Item>();
let ruleCount = 0;

function rulesIn(item: Item): number {
  return item.specifiers.length + item.keyValues.length + item.bans.length + item.unreadable.length;
}

export function allItems(): Item[] {
  return [...items.values()];
}

export function hasItem(name: string): boolean {
  return items.has(name);
}

/** The game replaces an `upgrade_spawn` at once. Configs mean its lasers, since the ammo packs are weapons. */
export function lastingClass(classname: string): string {
  return classname === "upgrade_spawn" ? "upgrade_laser_sight" : classname;
}

/** An item that no line has named yet has no limits. */
export function itemNamed(name: string): Item {
  const limits = [UNLIMITED, UNLIMITED, UNLIMITED];
  const classname = lastingClass(name);
  return items.get(name) ?? { name, classname, limits, specifiers: [], keyValues: [], bans: [], unreadable: [] };
}

export function saveItem(item: Item): void {
  if (!items.has(item.name) && items.size >= MOST_ITEMS) {
    throw new ArgumentError(`There is no room for ${item.name}: at most ${MOST_ITEMS} items can be managed.`);
  }
  const count = ruleCount + rulesIn(item) - rulesIn(itemNamed(item.name));
  if (count > MOST_RULES) throw new ArgumentError(`There is no room for this rule: the most is ${MOST_RULES}.`);
  ruleCount = count;
  items.set(item.name, item);
}
