import { bitsToDouble } from "../ir/arithmetic.ts";
import type { Expr, Meaning, Program } from "../ir/ir.ts";
import { smallIntegerBias, stringHeader } from "../runtime/layout.ts";
import { aside, docLines } from "./comments.ts";
import type { Listing } from "./listing.ts";
import { cellLiteral, integerLiteral, quote } from "./literals.ts";
import { identifier, type Names } from "./names.ts";

export interface Printed {
  text: string;
  tag: string;
  /** Whether it needs parentheses as an operand. */
  isLoose?: boolean;
}

interface Named {
  name: string;
  meaning: Meaning;
}

const headings: Record<Meaning["kind"], string> = {
  member: "Members of enums.",
  constant: "Constants.",
  field: "Fields: how far each lies from the start of its object.",
  shape: "Shapes: the first cell of an object, which says what it is.",
  static: "Where the texts and function values are that exist from the start. AskPluginLoad2 writes them.",
};
const tagNames = ["undefined", "null", "false", "true"];
const bias: Meaning = { kind: "constant", name: "smallIntegerBias", value: smallIntegerBias };
/** A constant that is further than this from its meaning is better shown as a number. */
const nearby = 1024;

const plus = (text: string, more: number): string =>
  more === 0 ? text : `${text} ${more < 0 ? "-" : "+"} ${Math.abs(more)}`;

function firstWords(text: string): string {
  const words = text.replace(/\{\w+\}|%[-\d.]*\w/g, " ").match(/\w+/g);
  return words?.slice(0, 3).join("_").slice(0, 32) ?? (text === "" ? "empty" : "symbols");
}

/** With a capital, which no local has. */
function ownerName(owner: string): string {
  const plain =
    identifier(owner)
      .replace(/^[\d_]+/, "")
      .slice(0, 24) || "Object";
  return plain[0].toUpperCase() + plain.slice(1);
}

function spokenNumber(value: number): string {
  return (Object.is(value, -0) ? "-0" : String(value)).replaceAll("-", "minus_").replace("+", "").replace(".", "_");
}

/** Gives numbers their names. Whatever it prints, spcomp folds to the same number. */
export class Constants {
  private readonly used: Named[] = [];
  /** A static by its address, and the rest by their names in the source. */
  private readonly namesakes = new Map<string | number, Named[]>();
  private usesBytes = false;

  constructor(
    private readonly names: Names,
    private readonly program: Program,
  ) {}

  /** No name in the includes has two underscores inside it, or starts with `k_`. */
  private wanted({ kind, name, owner = "", value }: Meaning): [prefix: string, rest: string] {
    if (kind === "constant") return ["k_", name];
    if (kind === "shape") return ["Shape__", name];
    if (kind !== "static") return [`${ownerName(owner)}__`, name];
    const content = this.program.statics.get(value)!;
    if (typeof content === "bigint") return ["Number__", spokenNumber(bitsToDouble(content))];
    return typeof content === "string"
      ? ["Text__", firstWords(content)]
      : ["Function__", this.program.shapes[content].name];
  }

  name(meaning: Meaning): string {
    const { kind, owner, name, value } = meaning;
    const key = kind === "static" ? value : name;
    const namesakes = this.namesakes.get(key) ?? this.namesakes.set(key, []).get(key)!;
    for (const { name: given, meaning: other } of namesakes)
      if (kind === "static" || (other.value === value && other.kind === kind && other.owner === owner)) return given;
    const [prefix, rest] = this.wanted(meaning);
    const named = { name: this.names.of(meaning, rest, prefix), meaning };
    namesakes.push(named);
    this.used.push(named);
    return named.name;
  }

  staticAt(value: number): string {
    return this.name({ kind: "static", value, name: "" });
  }

  shape(value: number): string {
    const meaning = this.program.shapes[value] as Meaning | undefined;
    return meaning ? this.name(meaning) : integerLiteral(value);
  }

  /** A text's address, or a place in its header or its bytes, with what it says. */
  private nearStatic(meaning: Meaning, value: number): string | undefined {
    const content = this.program.statics.get(meaning.value);
    if (typeof content !== "string") return value === meaning.value ? this.name(meaning) : undefined;
    const [cell, byte] = [value - meaning.value, value - (meaning.value + stringHeader) * 4];
    const isInHeader = cell >= 0 && cell <= stringHeader;
    if (!isInHeader && (byte < 0 || byte > Buffer.byteLength(content))) return undefined;
    const name = this.name(meaning);
    const shown = name === `Text__${content}` || content === "" ? name : `${name} ${aside(quote(content))}`;
    this.usesBytes ||= !isInHeader;
    return isInHeader ? plus(shown, cell) : plus(`TS_BYTES(${name})${shown.slice(name.length)}`, byte);
  }

  private spell(value: number, meaning: Meaning | undefined, isTagged: boolean): string | undefined {
    if (meaning?.kind === "static") return this.nearStatic(meaning, value);
    if (isTagged && value >= 0 && value < tagNames.length)
      return this.name({ kind: "constant", name: tagNames[value], value });
    if (meaning && Math.abs(value - meaning.value) < nearby) return plus(this.name(meaning), value - meaning.value);
    if (meaning?.value === value + smallIntegerBias) return `${this.name(meaning)} - ${this.name(bias)}`;
    if (Math.abs(value + smallIntegerBias) < nearby) return `${value + smallIntegerBias} - ${this.name(bias)}`;
    return value === smallIntegerBias ? this.name(bias) : undefined;
  }

  print(
    { value, meaning, type }: Extract<Expr, { kind: "constant" }>,
    tag: string,
    isTagged = type === "tagged",
  ): Printed {
    // Where the includes' own enum is wanted, so is its own member.
    if (meaning?.isBound && meaning.owner === tag && meaning.value === value) return { text: meaning.name, tag };
    const isInteger = ["int", "any", "char"].includes(tag);
    const text = tag === "float" || tag === "bool" ? undefined : this.spell(value, meaning, isTagged && isInteger);
    if (text === undefined) return { text: cellLiteral(value, tag), tag, isLoose: value < 0 };
    return isInteger
      ? { text, tag, isLoose: text.includes(" ") && / [-+] \w+$/.test(text) }
      : { text: `view_as<${tag}>(${text})`, tag };
  }

  /** A macro, unlike an enum, must come before its uses. */
  get macros(): string[] {
    return this.usesBytes
      ? ["// Where a text's characters are in g_text.", `#define TS_BYTES(%1) (((%1) + ${stringHeader}) * 4)`]
      : [];
  }

  get isEmpty(): boolean {
    return this.used.length === 0;
  }

  /** Declares the names that have been used. */
  declare(listing: Listing): void {
    for (const [kind, heading] of Object.entries(headings)) {
      const group = this.used.filter(({ meaning }) => meaning.kind === kind);
      if (group.length === 0) continue;
      const ownerOf = ({ meaning }: Named): string => meaning.owner ?? "";
      group.sort(
        (a, b) =>
          Number(ownerOf(a) > ownerOf(b)) - Number(ownerOf(a) < ownerOf(b)) || a.meaning.value - b.meaning.value,
      );
      listing.lines(["", `// ${heading}`]);
      listing.block("enum", undefined, () => {
        for (const { name, meaning } of group)
          listing.lines([...docLines(meaning.doc), `${name} = ${integerLiteral(meaning.value)},`]);
      });
    }
  }
}
