// A regular expression once it is parsed. The compiler imports this file too, so it uses nothing of the runtime.

/** Characters as pairs of a first and a last code point, in order and apart. */
export type Ranges = number[];

export const lastCodePoint = 0x10ffff;
export const unbounded = -1;
export const deepestGroups = 50;

export enum Edge {
  TextStart,
  TextEnd,
  LineStart,
  LineEnd,
  Word,
  NotWord,
}

export interface Repeat {
  kind: "repeat";
  body: Pattern;
  min: number;
  max: number;
  isGreedy: boolean;
}

export interface Look {
  kind: "look";
  body: Pattern;
  isBehind: boolean;
  isNegated: boolean;
}

export type Pattern =
  | { kind: "set"; ranges: Ranges }
  | { kind: "sequence"; parts: Pattern[] }
  | { kind: "choice"; parts: Pattern[] }
  | { kind: "group"; index: number; body: Pattern }
  | { kind: "edge"; edge: Edge }
  | Repeat
  | Look;

export function mayBeEmpty(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "set":
      return false;
    case "sequence":
      return pattern.parts.every(mayBeEmpty);
    case "choice":
      return pattern.parts.some(mayBeEmpty);
    case "group":
      return mayBeEmpty(pattern.body);
    case "repeat":
      return pattern.min === 0 || mayBeEmpty(pattern.body);
    default:
      return true;
  }
}

/** The numbers of the groups in a pattern, in order. */
export function groupsIn(pattern: Pattern): number[] {
  switch (pattern.kind) {
    case "sequence":
    case "choice":
      return pattern.parts.flatMap(groupsIn);
    case "group":
      return [pattern.index, ...groupsIn(pattern.body)];
    case "repeat":
    case "look":
      return groupsIn(pattern.body);
    default:
      return [];
  }
}

/** Sorts and joins pairs that may overlap. */
export function merged(pairs: number[]): Ranges {
  const places = Array.from({ length: pairs.length >> 1 }, (_, index) => index * 2);
  const ranges: Ranges = [];
  for (const place of places.sort((a, b) => pairs[a] - pairs[b])) {
    const last = ranges.length - 1;
    if (last > 0 && pairs[place] <= ranges[last] + 1) ranges[last] = Math.max(ranges[last], pairs[place + 1]);
    else ranges.push(pairs[place], pairs[place + 1]);
  }
  return ranges;
}

export function inverted(ranges: Ranges): Ranges {
  const others: Ranges = [];
  let next = 0;
  for (let place = 0; place < ranges.length; place += 2) {
    if (ranges[place] > next) others.push(next, ranges[place] - 1);
    next = ranges[place + 1] + 1;
  }
  if (next <= lastCodePoint) others.push(next, lastCodePoint);
  return others;
}

/** Without the `u` flag, a class that takes both halves of every surrogate pair takes the characters that they spell. */
export function withWholePairs(ranges: Ranges): Ranges {
  const takesPairs = ranges.some((first, place) => place % 2 === 0 && first <= 0xd800 && ranges[place + 1] >= 0xdfff);
  return takesPairs ? merged([...ranges, 0x10000, lastCodePoint]) : ranges;
}
