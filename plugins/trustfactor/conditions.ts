// `[required][+optional][count]`. Other plugins parse while they start, perhaps before this one, so it keeps no state.
import { parseInteger } from "typepawn/std";
import { countOf, lettersOf, readLetters } from "./flags";

export interface Condition {
  required: number;
  optional: number;
  /** How many of the optional flags are needed. */
  count: number;
}

/** What `*` stands for. It has always left out `c`, and owners' counts rest on that. */
const STAR = 0xfff;
/** Callers test conditions with code of their own, so one that must fail requires a flag that nobody has. */
const IMPOSSIBLE = 1 << 30;

export interface Parsed {
  condition: Condition;
  /** How many bytes made sense. */
  read: number;
  /** What is wrong, if the text is mistyped. Nobody then meets the condition. */
  fault: string | undefined;
}

function readSet(text: string, start: number): { flags: number; end: number } {
  return text.charAt(start) === "*" ? { flags: STAR, end: start + 1 } : readLetters(text, start);
}

function mistyped(read: number, fault: string): Parsed {
  return { condition: { required: IMPOSSIBLE, optional: 0, count: 0 }, read, fault };
}

function conditionOf(first: number, second: number | undefined, count: number | undefined): Condition {
  if (count === undefined || count < 0) return { required: first | (second ?? 0), optional: 0, count: 0 };
  if (count === 0) return { required: first, optional: 0, count: 0 };
  if (second === undefined) return { required: 0, optional: first, count };
  const optional = second & ~first;
  return { required: first, optional, count: first === 0 ? count : Math.min(count, countOf(optional)) };
}

export function parseCondition(text: string): Parsed {
  const first = readSet(text, text.length - text.trimStart().length);
  const second = text.charAt(first.end) === "+" ? readSet(text, first.end + 1) : undefined;
  const end = second?.end ?? first.end;
  if (second?.flags === 0) return mistyped(end, "flags must follow the +");
  const rest = text.slice(end).trim();
  const count = parseInteger(rest);
  if (rest !== "" && count === undefined) return mistyped(end, `"${rest}" is neither flags in lower case nor a count`);
  if (first.flags === 0 && second === undefined && (count ?? 0) !== 0)
    return mistyped(text.length, "a count needs flags before it");
  return { condition: conditionOf(first.flags, second?.flags, count), read: text.length, fault: undefined };
}

function spell(flags: number): string {
  return flags === STAR ? "*" : lettersOf(flags);
}

/** What it gives is parsed as a condition that the same players meet. */
export function spellCondition({ required, optional, count }: Condition): string {
  if ((required & IMPOSSIBLE) !== 0) return "!";
  if (optional === 0 || count === 0) return spell(required);
  if (count < 0 || count >= countOf(optional)) return `${spell(required)}+${spell(optional)}-1`;
  return `${required === 0 ? "" : `${spell(required)}+`}${spell(optional)}${count}`;
}
