import { DataPack, type DataPackPos, StringMap } from "typepawn/sourcemod";
import { RecordReader } from "../../common/records";
import { hasTime, nextTurn } from "../pace";

const NONE = -1;
/** Each item is the number of the last before it with the same key, its length and its record. */
const VALUES_EACH = 3;

/** A list in SourceMod's memory, which grows with it, and not in the plugin's heap, which cannot. Close it after use. */
export class PackedList<T> {
  length = 0;
  private readonly pack = new DataPack();
  private readonly lastByKey = new StringMap();

  constructor(
    private readonly encode: (item: T) => string,
    private readonly read: (reader: RecordReader) => T,
  ) {}

  /** Not after any reading. */
  push(key: string, item: T): void {
    const { pack } = this;
    const record = this.encode(item);
    pack.WriteCell(this.lastWith(key));
    pack.WriteCell(record.length);
    pack.WriteString(record);
    this.lastByKey.SetValue(key, this.length++);
  }

  at(index: number): T {
    return this.read(new RecordReader(this.recordAt(index)));
  }

  forEach(take: (item: T) => void): void {
    for (let index = 0; index < this.length; index++) take(this.at(index));
  }

  forEachWith(key: string, take: (item: T) => void): void {
    const found: number[] = [];
    for (let index = this.lastWith(key); index !== NONE; index = this.seek(index)) found.push(index);
    for (const index of found.reverse()) take(this.at(index));
  }

  /** A long list takes several frames. If either is closed meanwhile, they differ. */
  async equals(other: PackedList<T>): Promise<boolean> {
    const { length } = this;
    for (let index = 0; index < length; index++) {
      if (!hasTime()) await nextTurn();
      if (this.length !== length || other.length !== length) return false;
      if (this.recordAt(index) !== other.recordAt(index)) return false;
    }
    return other.length === length;
  }

  clear(): void {
    this.pack.Reset(true);
    this.lastByKey.Clear();
    this.length = 0;
  }

  /** It is empty from then on. */
  close(): void {
    this.length = 0;
    this.pack.Close();
    this.lastByKey.Close();
  }

  private lastWith(key: string): number {
    const last = { value: NONE };
    return this.lastByKey.GetValue(key, last) ? last.value : NONE;
  }

  /** Gives the item's first value. */
  private seek(index: number): number {
    this.pack.Position = (index * VALUES_EACH) as DataPackPos;
    return this.pack.ReadCell();
  }

  private recordAt(index: number): string {
    this.seek(index);
    const record = { value: "" };
    const bytes: number = this.pack.ReadCell();
    this.pack.ReadString(record, bytes + 1);
    return record.value;
  }
}
