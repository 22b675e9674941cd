// Compact columns of one block. Their bytes lie outside the JavaScript heap, which the collector lets grow to a
// multiple of what it holds.

export const blockRows = 1024;

/** Whole numbers, each stored as its distance from the least, in as few bytes as the greatest needs. */
export class NumberColumn {
  readonly least: number;
  readonly most: number;
  private readonly distances?: Uint8Array | Uint16Array | Uint32Array | Float64Array;

  constructor(values: number[]) {
    this.least = Math.min(...values);
    this.most = Math.max(...values);
    const span = this.most - this.least;
    if (span === 0) return;
    const Cells =
      span < 2 ** 8 ? Uint8Array : span < 2 ** 16 ? Uint16Array : span < 2 ** 32 ? Uint32Array : Float64Array;
    this.distances = new Cells(values.length);
    for (let row = 0; row < values.length; row++) this.distances[row] = values[row] - this.least;
  }

  at(row: number): number {
    return this.distances ? this.least + this.distances[row] : this.least;
  }
}

export interface SearchedColumn {
  /** Sets `marks[row]` for each row that holds `term`, and says whether any does. */
  mark(term: Term, marks: Uint8Array): boolean;
  values(): string[];
}

/** A `Buffer.from` may share its memory with short-lived buffers, and keep them all. */
function ownBytes(text: string, encoding: "utf8" | "hex"): Buffer {
  const bytes = Buffer.alloc(Buffer.byteLength(text, encoding));
  bytes.write(text, encoding);
  return bytes;
}

/** In `text`, each item ends with `end`. */
function markItems(text: string, end: string, term: string, marks: Uint8Array): boolean {
  let item = 0;
  let itemEnd = -1;
  for (let hit = text.indexOf(term); hit >= 0; hit = text.indexOf(term, itemEnd + 1)) {
    for (; itemEnd < hit; item++) itemEnd = text.indexOf(end, itemEnd + 1);
    marks[item - 1] = 1;
  }
  return item > 0;
}

const trigramBits = 15;

function trigramAt(bytes: Buffer, place: number): number {
  return (
    Math.imul((bytes[place] << 16) | (bytes[place + 1] << 8) | bytes[place + 2], 0x9e3779b1) >>> (32 - trigramBits)
  );
}

const idOrAddress = /^(steam_)?[\d:.]*$/;

/** Writes an ID or an address in hex digits, so that two characters fit a byte. */
function asHex(text: string): string {
  return text.replaceAll("steam_", "a").replaceAll(":", "b").replaceAll(".", "c");
}

/** A text to look for, folded and not empty, in the forms that the columns compare. */
export class Term {
  readonly bytes: Buffer;
  readonly oneBytePerCharacter: string;
  readonly trigrams: number[] = [];
  /** Absent if no ID or address can hold it. */
  readonly hex?: string;
  /** The whole bytes of `hex`, for each of the two halves of a byte in which it can start. */
  readonly packed: Buffer[] = [];

  constructor(readonly text: string) {
    this.bytes = Buffer.from(text);
    this.oneBytePerCharacter = this.bytes.toString("latin1");
    for (let place = 0; place + 2 < this.bytes.length; place++) this.trigrams.push(trigramAt(this.bytes, place));
    const [, opening, digits] = /^([a-z_]*)([\d:.]*)$/.exec(text) ?? [];
    if (digits === "" && "steam_".includes(opening)) this.hex = "a";
    else if (digits && "steam_".endsWith(opening)) this.hex = (opening && "a") + asHex(digits);
    // The end of an ID is its rarest part.
    const rare = this.hex?.slice(-9) ?? "";
    if (rare.length >= 5) this.packed = [rare, rare.slice(1)].map((hex) => Buffer.from(hex, "hex"));
  }

  toJSON(): string {
    return this.text;
  }
}

const distinctMarks = new Uint8Array(blockRows);

/** Folded texts. Each distinct one is stored once, and a set of their trigrams lets most searches pass the block by. */
export class TextColumn implements SearchedColumn {
  private readonly size: number;
  private readonly codes: NumberColumn;
  private readonly bytes: Buffer;
  private readonly trigrams?: Uint8Array;

  constructor(values: string[]) {
    const distinct = new Map<string, number>();
    this.size = values.length;
    this.codes = new NumberColumn(
      values.map((value) => distinct.get(value) ?? distinct.set(value, distinct.size).size - 1),
    );
    this.bytes = ownBytes(`${[...distinct.keys()].join("\n")}\n`, "utf8");
    if (this.bytes.length < 2048) return;
    this.trigrams = new Uint8Array(2 ** trigramBits / 8);
    for (let place = 0; place + 2 < this.bytes.length; place++) {
      const bit = trigramAt(this.bytes, place);
      this.trigrams[bit >> 3] |= 1 << (bit & 7);
    }
  }

  mark(term: Term, marks: Uint8Array): boolean {
    const { trigrams, codes, size } = this;
    if (trigrams && !term.trigrams.every((bit) => trigrams[bit >> 3] & (1 << (bit & 7)))) return false;
    if (this.bytes.length <= term.bytes.length || !this.bytes.includes(term.bytes)) return false;
    markItems(this.bytes.toString("latin1"), "\n", term.oneBytePerCharacter, distinctMarks.fill(0));
    for (let row = 0; row < size; row++) marks[row] |= distinctMarks[codes.at(row)];
    return true;
  }

  values(): string[] {
    const distinct = this.bytes.toString().split("\n");
    return Array.from({ length: this.size }, (_, row) => distinct[this.codes.at(row)]);
  }
}

/** Steam IDs or addresses at half a byte a character. What is neither, such as `BOT`, is kept as text. */
export class DigitColumn implements SearchedColumn {
  private readonly bytes: Buffer;
  private readonly others: TextColumn;

  constructor(values: string[]) {
    const others = values.map((value) => (idOrAddress.test(value) ? "" : value));
    const hex = asHex(values.map((value, row) => (others[row] ? "" : value)).join("f"));
    this.bytes = ownBytes(hex + (hex.length % 2 ? "f" : "ff"), "hex");
    this.others = new TextColumn(others);
  }

  mark(term: Term, marks: Uint8Array): boolean {
    const inOthers = this.others.mark(term, marks);
    if (!term.hex || (term.packed.length > 0 && !term.packed.some((part) => this.bytes.includes(part))))
      return inOthers;
    return markItems(this.bytes.toString("hex"), "f", term.hex, marks) || inOthers;
  }

  values(): string[] {
    const hex = this.bytes.toString("hex");
    const plain = hex.replaceAll("b", ":").replaceAll("c", ".").replaceAll("a", "steam_").split("f");
    return this.others.values().map((other, row) => other || plain[row]);
  }
}
