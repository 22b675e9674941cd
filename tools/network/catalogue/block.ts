import { blockRows, DigitColumn, NumberColumn, TextColumn, type SearchedColumn, type Term } from "./columns.ts";
import { listOrder, type Entry, type Key } from "./entry.ts";

const numberFields = ["bid", "created", "state", "ends", "length", "type", "aid", "sid"] as const;
export type NumberField = (typeof numberFields)[number];
export type TextField = "authid" | "ip" | "name" | "reason";

/** Met by a row that has the term in one of the fields, or that is one of `ids`. */
export interface Clause {
  term?: Term;
  fields?: TextField[];
  ids?: IdSet;
}

/** A row must meet every part. */
export interface Criteria {
  clauses: Clause[];
  ranges: { field: NumberField; least: number; most: number }[];
  except?: IdSet;
}

export function blockNumber(bid: number): number {
  return Math.floor(bid / blockRows);
}

/** Row numbers that the database picked, and the blocks that they fall in. */
export class IdSet {
  readonly ids: Set<number>;
  readonly blocks: Set<number>;

  constructor(ids: number[]) {
    this.ids = new Set(ids);
    this.blocks = new Set(ids.map(blockNumber));
  }

  toJSON(): number[] {
    return [...this.ids];
  }
}

const everyRow = Uint16Array.from({ length: blockRows }, (_, row) => row);
const noRow = new Uint16Array(0);
const kept = new Uint16Array(blockRows);
/** All zero between two uses. */
const marks = new Uint8Array(blockRows);

/** Puts those of the first `count` rows that are marked into `kept`, and gives their number. */
function keepMarked(rows: Uint16Array, count: number): number {
  let left = 0;
  for (let place = 0; place < count; place++) if (marks[rows[place]] === 1) kept[left++] = rows[place];
  marks.fill(0);
  return left;
}

/** From 1 to 1,024 entries in list order. It never changes, so what was counted in it stays true. */
export class Block {
  readonly size: number;
  readonly newest: Key;
  readonly oldest: Key;
  /** When its next row runs out. */
  readonly goodUntil: number;
  readonly numbers: Record<NumberField, NumberColumn>;
  private readonly texts: Record<TextField, SearchedColumn>;

  constructor(unordered: Entry[]) {
    const entries = [...unordered].sort(listOrder);
    const columns = numberFields.map((field) => [field, new NumberColumn(entries.map((entry) => entry[field]))]);
    this.numbers = Object.fromEntries(columns);
    this.texts = {
      authid: new DigitColumn(entries.map(({ authid }) => authid)),
      ip: new DigitColumn(entries.map(({ ip }) => ip)),
      name: new TextColumn(entries.map(({ name }) => name)),
      reason: new TextColumn(entries.map(({ reason }) => reason)),
    };
    this.size = entries.length;
    this.newest = this.keyAt(0);
    this.oldest = this.keyAt(this.size - 1);
    this.goodUntil = Math.min(...entries.map(({ ends }) => ends || Infinity));
  }

  keyAt(row: number): Key {
    return { created: this.numbers.created.at(row), bid: this.numbers.bid.at(row) };
  }

  entries(): Entry[] {
    const { authid, ip, name, reason } = this.texts;
    const [authids, ips, names, reasons] = [authid, ip, name, reason].map((column) => column.values());
    const { bid, created, state, ends, length, type, aid, sid } = this.numbers;
    return authids.map((_, row) => ({
      bid: bid.at(row),
      created: created.at(row),
      state: state.at(row),
      ends: ends.at(row),
      length: length.at(row),
      type: type.at(row),
      aid: aid.at(row),
      sid: sid.at(row),
      authid: authids[row],
      ip: ips[row],
      name: names[row],
      reason: reasons[row],
    }));
  }

  /** How many rows were created at `time` or later. */
  countSince(time: number): number {
    if (this.oldest.created >= time) return this.size;
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.numbers.created.at(middle) >= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private markClause({ term, fields = [], ids }: Clause): boolean {
    let any = false;
    if (term) for (const field of fields) any = this.texts[field].mark(term, marks) || any;
    if (!ids) return any;
    const { bid } = this.numbers;
    const number = blockNumber(bid.least);
    if (number === blockNumber(bid.most) && !ids.blocks.has(number)) return any;
    for (let row = 0; row < this.size; row++) if (ids.ids.has(bid.at(row))) marks[row] = 1;
    return true;
  }

  /** The places of the rows that match. The next call, on any block, overwrites them. */
  matching({ clauses, ranges, except }: Criteria): Uint16Array {
    const { numbers } = this;
    for (const { field, least, most } of ranges)
      if (numbers[field].most < least || numbers[field].least > most) return noRow;
    let count = this.size;
    let rows: Uint16Array = everyRow;
    for (const clause of clauses) {
      if (!this.markClause(clause)) return noRow;
      count = keepMarked(rows, count);
      rows = kept;
    }
    if (rows === everyRow) kept.set(everyRow);
    for (const { field, least, most } of ranges) count = numbers[field].narrow(kept, count, least, most);
    const left = kept.subarray(0, count);
    return except ? left.filter((row) => !except.ids.has(numbers.bid.at(row))) : left;
  }
}
