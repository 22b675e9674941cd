import { bits, erase, restore } from "./intrinsics";
import { argumentAt, detailsOf, hasNames, type Match } from "./regexp-match";

// Named groups are an object with keys. They are apart from the rest of a match, for plugins that have no such objects.

type Groups = Record<string, string | undefined>;

export function groups(match: unknown): Groups | undefined {
  const details = detailsOf(match);
  if (!details || !hasNames(details.names)) return undefined;
  if (details.groups === undefined) {
    const made: Groups = {};
    details.names.forEach((name, group) => {
      if (name !== "") made[name] = bits<Match>(match)[group];
    });
    details.groups = erase(made);
  }
  return restore<Groups>(details.groups);
}

/** All that a function that gives the replacement gets, from this place on. */
export function argumentsFrom(match: Match, place: number): unknown[] {
  const all: unknown[] = [];
  while (all.length < match.length + 2) all.push(argumentAt(match, all.length));
  const named = groups(bits<unknown>(match));
  if (named) all.push(named);
  return all.slice(place);
}

export function anyArgumentAt(match: Match, place: number): unknown {
  return argumentsFrom(match, place).at(0);
}
