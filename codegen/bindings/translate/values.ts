// A translated expression: its TypeScript text, and what SourcePawn takes it for.
import type { Constant } from "../model.ts";
import { floatLiteral } from "../write/signatures.ts";
import type { Storage } from "./progress.ts";

export interface Shape {
  /** `char` with one dimension is text, and `null` stands for all of null's spellings. */
  tag: string;
  /** 0 where the size is not known. */
  dimensions: number[];
  /** Whether its TypeScript type includes null. */
  isNullable?: boolean;
  /** Whether its TypeScript type is an enum. Locals are plain numbers, which TypeScript does not narrow. */
  isEnumTyped?: boolean;
}

export interface Variable extends Shape {
  name: string;
  key: string;
  storage: Storage;
  isConst?: boolean;
  /** Whether it is a `Cell`, whose bits have to be asked for. */
  isAnyCell?: boolean;
  /** Whether it is a parameter whose caller sees what is written to it. */
  isLent?: boolean;
  /** What a `const` stands for, which may then size an array. */
  constant?: number | string;
}

export interface Value extends Shape {
  text: string;
  /** How tightly the text binds. */
  rank: number;
  constant?: number | string;
  /** The text inside its `viewAs`, if it is one. */
  unviewed?: string;
  /** The integer behind a `view_as<bool>`, which SourcePawn does not make 0 or 1. */
  bits?: Value;
  variable?: Variable;
  /** Gives the expression that assigns to it. */
  store?: (text: string) => string;
  /** Whether TypeScript can assign to its text. */
  isTarget?: boolean;
  /** Passed as an array, `list[2]` is the array from there on. */
  element?: { of: Value; index: string };
}

const binaryRanks = [",", "=", "?", "||", "&&", "|", "^", "&", "=== !==", "< <= > >=", "<< >> >>>", "+ -", "* / %"];
export const rankOf = (operator: string): number => binaryRanks.findIndex((each) => each.split(" ").includes(operator));
export const unaryRank = binaryRanks.length;
export const tightRank = unaryRank + 1;

export const cell = (text: string, tag: string, rank = tightRank): Value => ({ text, tag, rank, dimensions: [] });
export const nothing = cell("null", "null");
export const isText = ({ tag, dimensions }: Shape): boolean => tag === "char" && dimensions.length === 1;

/** The text, in brackets unless it binds at least so tightly. */
export const atRank = ({ text, rank }: Value, least = tightRank): string => (rank < least ? `(${text})` : text);
export const asArgument = (value: Value): string => atRank(value, rankOf("="));

export function infix(left: Value, operator: string, right: Value, tag: string): Value {
  const rank = rankOf(operator);
  return cell(`${atRank(left, rank)} ${operator} ${atRank(right, rank + 1)}`, tag, rank);
}

export function literal({ tag, value }: Constant): Value {
  if (typeof value === "string") {
    const [constant] = value.split("\0");
    return { ...cell(JSON.stringify(constant), "char"), dimensions: [Buffer.byteLength(value) + 1], constant };
  }
  const text = tag === "float" ? floatLiteral(value) : String(tag === "bool" ? value !== 0 : value);
  return {
    ...cell(text, ["float", "bool"].includes(tag) ? tag : "int", value < 0 ? unaryRank : tightRank),
    constant: value,
  };
}

export const target = (text: string, shape: Shape): Value => ({
  ...shape,
  text,
  rank: tightRank,
  isTarget: true,
  store: (value) => `${text} = ${value}`,
});

/** A text or a vector that may be `NULL_STRING` or `NULL_VECTOR`, as the empty one that those are. */
export function present(value: Value): Value {
  if (!value.isNullable || value.dimensions.length === 0) return value;
  const text = `(${atRank(value)} ?? ${isText(value) ? '""' : "[0.0, 0.0, 0.0]"})`;
  return { tag: value.tag, dimensions: value.dimensions, text, rank: tightRank };
}
