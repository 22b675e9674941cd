import { DataPack, type DataPackPos, StringMap } from "typepawn/sourcemod";
import { RecordReader } from "../../common/records";
import { hasTime, nextTurn } from "../pace";

const NONE = -1;
/** Each item is the number of the last before it with the same key, its length and its record. */
const VALUES_EACH = 3;
/** SourceMod frees a pack in a time that grows with the square of its length: 80 ms for 10,000 items. */
const PACK_BITS = 7;
const ITEMS_A_PACK = 1 << PACK_BITS;
/** A `StringMap` grows all at once, which for a large one takes milliseconds. */
const INDEXES = 16;

function noIndexes(): (StringMap | null)[] {
  return new Array<StringMap | null>(INDEXES).fill(null);
}

function indexFor(key: string): number {
  return key === "" ? 0 : key.charCodeAt(key.length - 1) % INDEXES;
}

async function closeInTurns(packs: DataPack[], indexes: (StringMap | null)[]): Promise<void> {
  for (const pack of packs) {
    if (!hasTime()) await nextTurn();
    pack.Close();
  }
  for (const index of indexes) {
    if (index === null) continue;
    if (!hasTime()) await nextTurn();
    index.Close();
  }
}

/** A list in SourceMod's memory, which grows with it, and not in the plugin's heap, which cannot. Clear it after use. */
export class PackedList<T> {
  length = 0;
  private packs: DataPack[] = [];
  /** The number of the last item with each key. */
  private indexes = noIndexes();

  constructor(
    private readonly encode: (item: T) => string,
    private readonly read: (reader: RecordReader) => T,
  ) {}

  /** Not after any reading. */
  push(key: string, item: T): void {
    if (this.length === this.packs.length * ITEMS_A_PACK) this.packs.push(new DataPack());
    const pack = this.packs[this.packs.length - 1];
    const record = this.encode(item);
    pack.WriteCell(this.lastWith(key));
    pack.WriteCell(record.length);
    pack.WriteString(record);
    const index = this.indexes[indexFor(key)] ?? new StringMap();
    this.indexes[indexFor(key)] = index;
    index.SetValue(key, this.length++);
  }

  at(index: number): T {
    return this.read(new RecordReader(this.recordAt(index)));
  }

  forEach(take: (item: T) => void): void {
    for (let index = 0; index < this.length; index++) take(this.at(index));
  }

  forEachWith(key: string, take: (item: T) => void): void {
    const found: number[] = [];
    for (let index = this.lastWith(key); index !== NONE; index = this.seek(index).ReadCell()) found.push(index);
    for (const index of found.reverse()) take(this.at(index));
  }

  /** A long list takes several frames. If either is cleared meanwhile, they differ. */
  async equals(other: PackedList<T>): Promise<boolean> {
    const { length } = this;
    for (let index = 0; index < length; index++) {
      if (!hasTime()) await nextTurn();
      if (this.length !== length || other.length !== length) return false;
      if (this.recordAt(index) !== other.recordAt(index)) return false;
    }
    return other.length === length;
  }

  /** It is empty from now on, and gives its memory back over some frames. */
  clear(): void {
    const { packs, indexes } = this;
    this.length = 0;
    this.packs = [];
    this.indexes = noIndexes();
    void closeInTurns(packs, indexes);
  }

  private lastWith(key: string): number {
    const last = { value: NONE };
    const index = this.indexes[indexFor(key)];
    return index !== null && index.GetValue(key, last) ? last.value : NONE;
  }

  /** Gives the item's pack, at its first value. */
  private seek(index: number): DataPack {
    const pack = this.packs[index >> PACK_BITS];
    pack.Position = ((index & (ITEMS_A_PACK - 1)) * VALUES_EACH) as DataPackPos;
    return pack;
  }

  private recordAt(index: number): string {
    const pack = this.seek(index);
    pack.ReadCell();
    const record = { value: "" };
    const bytes: number = pack.ReadCell();
    pack.ReadString(record, bytes + 1);
    return record.value;
  }
}
