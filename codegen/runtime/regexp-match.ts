import { newArray, peek, poke } from "./array-store";
import { bits, load, store } from "./intrinsics";
import { capacityAt, lengthAt, storeAt } from "./layout";
import { copyRange } from "./text";

// A match is an array of its groups. What else it knows lies in the last cell of the array's store, past its end.

export type Match = (string | undefined)[];

export class MatchDetails {
  groups: unknown;

  constructor(
    readonly index: number,
    readonly input: string,
    readonly names: string[],
  ) {}
}

export function groupText(text: string, slots: number[], group: number): string | undefined {
  return slots[group * 2] < 0 ? undefined : copyRange(text, slots[group * 2], slots[group * 2 + 1]);
}

export function matchOf(text: string, slots: number[], names: string[]): Match {
  const match = newArray<string | undefined>(names.length + 1);
  store(match, lengthAt, names.length);
  for (let group = 0; group < names.length; group++) poke(match, group, groupText(text, slots, group));
  poke(bits<unknown[]>(match), names.length, bits<unknown>(new MatchDetails(slots[0], text, names)));
  return match;
}

/** The array has tagged cells. */
export function detailsOf(array: unknown): MatchDetails | undefined {
  const capacity = load<number>(load<number>(array, storeAt), capacityAt);
  const last = capacity > bits<unknown[]>(array).length ? peek(bits<unknown[]>(array), capacity - 1) : undefined;
  return last instanceof MatchDetails ? bits<MatchDetails>(last) : undefined;
}

export function index(match: unknown): number | undefined {
  return detailsOf(match)?.index;
}

export function input(match: unknown): string | undefined {
  return detailsOf(match)?.input;
}

export function hasNames(names: string[]): boolean {
  return names.some((name) => name !== "");
}

/** What a function that gives the replacement gets in this place, short of the named groups. */
export function argumentAt(match: Match, place: number): string | number | undefined {
  if (place < match.length) return match[place];
  return place === match.length
    ? index(bits<unknown>(match))
    : place === match.length + 1
      ? input(bits<unknown>(match))
      : undefined;
}
