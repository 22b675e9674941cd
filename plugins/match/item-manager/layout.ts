// Choosing where the items are to be, and making the map agree.
import { GetRandomInt, RemoveEntity } from "typepawn/sourcemod";
import { type Item, REGIONS, UNLIMITED } from "./items";
import { create, keyOf, type Placement, placementOf } from "./placement";
import { survey } from "./survey";
import { isBanned } from "./terrain";

export type Layout = Map<Item, readonly Placement[]>;

/** What became of one item, by region. */
export interface Tally {
  readonly item: Item;
  readonly kept: number[];
  readonly removed: number[];
}

function atMost(limit: number, candidates: Placement[]): Placement[] {
  if (limit === UNLIMITED) return candidates;
  while (candidates.length > limit) candidates.splice(GetRandomInt(0, candidates.length - 1), 1);
  return candidates;
}

function choose(item: Item, entities: readonly number[]): Placement[] {
  const allowed = entities
    .map((entity) => placementOf(item, entity))
    .filter(({ origin }) => !isBanned(origin, item.bans));
  const chosen: Placement[] = [];
  for (const region of REGIONS) {
    const inRegion = allowed.filter((placement) => placement.region === region);
    for (const placement of atMost(item.limits[region], inRegion)) chosen.push(placement);
  }
  return chosen;
}

/** What has no limit stays as the map made it. The rest is made anew, so that both halves get the very same things. */
function arrange(item: Item, entities: readonly number[], wanted: readonly Placement[]): Tally {
  const tally: Tally = { item, kept: [0, 0, 0], removed: [0, 0, 0] };
  const unseen = new Map<string, Placement[]>();
  for (const placement of wanted) {
    const key = keyOf(placement);
    unseen.set(key, [...(unseen.get(key) ?? []), placement]);
  }
  const standing = new Set<Placement>();
  for (const entity of entities) {
    const placement = placementOf(item, entity);
    const match = unseen.get(keyOf(placement))?.pop();
    if (match === undefined) tally.removed[placement.region]++;
    if (match !== undefined && item.limits[match.region] === UNLIMITED) standing.add(match);
    else RemoveEntity(entity);
  }
  for (const placement of wanted) {
    if (standing.has(placement) || create(item, placement)) tally.kept[placement.region]++;
  }
  return tally;
}

/** Lays the items out as `layout` has them. For those it lacks, places are chosen and added to it. */
export function layOut(items: readonly Item[], layout: Layout): Tally[] {
  const tallies: Tally[] = [];
  for (const [item, entities] of survey(items)) {
    const wanted = layout.get(item) ?? choose(item, entities);
    layout.set(item, wanted);
    tallies.push(arrange(item, entities, wanted));
  }
  return tallies;
}
