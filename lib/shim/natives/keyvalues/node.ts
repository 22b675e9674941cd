import { truncateToCell } from "../../vm/cells.ts";
import { asciiLower } from "../../vm/text.ts";
import { atoi, parseInteger, printFloat, strtod } from "../text/c-library.ts";

/** SourceMod's `KvDataTypes`. */
export enum KvType {
  None = 0,
  String = 1,
  Int = 2,
  Float = 3,
  Color = 6,
  UInt64 = 7,
}

export type KvValue =
  | { type: KvType.None }
  | { type: KvType.String; data: string }
  | { type: KvType.Int | KvType.Float | KvType.Color; data: number }
  | { type: KvType.UInt64; data: bigint };

/** A key of Valve's KeyValues. Siblings are chained, so that a key moved to on its own still knows the next. */
export class KvNode {
  value: KvValue = { type: KvType.None };
  first: KvNode | undefined;
  next: KvNode | undefined;
  private spelling = "";
  /** The name in lower case, kept because a search goes through every sibling. */
  private key = "";

  constructor(
    name: string,
    public usesEscapes = false,
  ) {
    this.name = name;
  }

  get name(): string {
    return this.spelling;
  }

  set name(name: string) {
    this.spelling = name;
    this.key = asciiLower(name);
  }

  get children(): KvNode[] {
    const children: KvNode[] = [];
    for (let child = this.first; child; child = child.next) children.push(child);
    return children;
  }

  set children(children: KvNode[]) {
    this.first = children[0];
    children.forEach((child, index) => (child.next = children[index + 1]));
  }

  /** Names match in any letter case, `/` steps into a section, and the empty name is this key itself. */
  find(path: string, create = false): KvNode | undefined {
    if (path === "") return this;
    const [name] = path.split("/", 1);
    const wanted = asciiLower(name);
    let child = this.first;
    let last: KvNode | undefined;
    for (; child && child.key !== wanted; child = child.next) last = child;
    if (!child && create) {
      child = new KvNode(name, this.usesEscapes);
      if (last) last.next = child;
      else this.first = child;
      this.value = { type: KvType.None };
    }
    return child?.find(path.slice(name.length + 1), create);
  }

  copy(): KvNode {
    const copy = new KvNode(this.name, this.usesEscapes);
    copy.value = this.value;
    copy.children = this.children.map((child) => child.copy());
    return copy;
  }

  /** Undefined for a section or a colour. */
  get text(): string | undefined {
    const { value } = this;
    if (value.type === KvType.None || value.type === KvType.Color) return undefined;
    return value.type === KvType.Float ? printFloat(value.data) : String(value.data);
  }

  get int(): number {
    const { value } = this;
    if (value.type === KvType.None || value.type === KvType.UInt64) return 0;
    return value.type === KvType.String ? atoi(value.data) : truncateToCell(value.data);
  }

  get float(): number {
    const { value } = this;
    if (value.type === KvType.None || value.type === KvType.Color) return 0;
    return value.type === KvType.String ? strtod(value.data).value : Number(value.data);
  }

  get uint64(): bigint {
    const { value } = this;
    if (value.type === KvType.UInt64) return value.data;
    return value.type === KvType.String ? parseInteger(value.data, 10).value : BigInt(this.int);
  }
}
