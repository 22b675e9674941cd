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

  /** Moves those of the first `count` rows whose value is in the range to the front, and gives their number. */
  narrow(rows: Uint16Array, count: number, least: number, most: number): number {
    const { distances } = this;
    if (!distances) return this.least >= least && this.least <= most ? count : 0;
    const [low, high] = [Math.max(least - this.least, 0), Math.min(most, this.most) - this.least];
    let kept = 0;
    for (let place = 0; place < count; place++) {
      const distance = distances[rows[place]];
      if (distance >= low && distance <= high) rows[kept++] = rows[place];
    }
    return kept;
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

const trigramBits = 14;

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

/** Folded texts, with a set of their trigrams that lets most searches pass the block by. */
export class TextColumn implements SearchedColumn {
  private readonly size: number;
  /** Where many rows have the same text, each text is stored once, and this says which is a row's. */
  private readonly codes?: NumberColumn;
  private readonly bytes: Buffer;
  /** Where each stored text ends. */
  private readonly ends: Uint16Array | Uint32Array;
  private readonly trigrams?: Uint8Array;

  constructor(values: string[]) {
    const distinct = new Map<string, number>();
    const codes = values.map((value) => distinct.get(value) ?? distinct.set(value, distinct.size).size - 1);
    if (distinct.size <= values.length / 2) this.codes = new NumberColumn(codes);
    const stored = this.codes ? [...distinct.keys()] : values;
    const bytes = (this.bytes = ownBytes(`${stored.join("\n")}\n`, "utf8"));
    this.size = values.length;
    this.ends = new (bytes.length < 2 ** 16 ? Uint16Array : Uint32Array)(stored.length);
    for (let place = 0, item = 0; place < bytes.length; place++) if (bytes[place] === 10) this.ends[item++] = place;
    if (bytes.length < 1024) return;
    this.trigrams = new Uint8Array(2 ** trigramBits / 8);
    for (let place = 0; place + 2 < bytes.length; place++) {
      const bit = trigramAt(bytes, place);
      this.trigrams[bit >> 3] |= 1 << (bit & 7);
    }
  }

  mark(term: Term, marks: Uint8Array): boolean {
    const { trigrams, codes, size, ends } = this;
    if (trigrams) for (const bit of term.trigrams) if (!(trigrams[bit >> 3] & (1 << (bit & 7)))) return false;
    if (this.bytes.length <= term.bytes.length) return false;
    const [text, wanted] = [this.bytes.toString("latin1"), term.oneBytePerCharacter];
    let hit = text.indexOf(wanted);
    if (hit < 0) return false;
    const found = codes ? distinctMarks.fill(0) : marks;
    for (let item = 0; hit >= 0; hit = text.indexOf(wanted, ends[item])) {
      while (ends[item] < hit) item++;
      found[item] = 1;
    }
    if (codes) for (let row = 0; row < size; row++) marks[row] |= distinctMarks[codes.at(row)];
    return true;
  }

  values(): string[] {
    const stored = this.bytes.toString().split("\n");
    return Array.from({ length: this.size }, (_, row) => stored[this.codes?.at(row) ?? row]);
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
