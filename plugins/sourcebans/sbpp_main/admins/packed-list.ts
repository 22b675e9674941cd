import { DataPack } from "typepawn/sourcemod";
import { RecordReader, RecordWriter } from "../../common/records";

/** A list in SourceMod's memory, which grows with it, and not in the plugin's heap, which cannot. Close it after use. */
export class PackedList<T> {
  length = 0;
  private readonly pack = new DataPack();

  constructor(
    private readonly write: (writer: RecordWriter, item: T) => void,
    private readonly read: (reader: RecordReader) => T,
  ) {}

  /** Not after any reading. */
  push(item: T): void {
    const writer = new RecordWriter();
    this.write(writer, item);
    const record = writer.finish();
    this.pack.WriteCell(record.length);
    this.pack.WriteString(record);
    this.length++;
  }

  /** Gives a function that gives each item in turn, and then undefined. Only the newest such function works. */
  cursor(): () => T | undefined {
    this.pack.Reset();
    return () => (this.pack.IsReadable() ? this.read(new RecordReader(this.nextRecord())) : undefined);
  }

  forEach(take: (item: T) => void): void {
    const next = this.cursor();
    for (let item = next(); item !== undefined; item = next()) take(item);
  }

  equals(other: PackedList<T>): boolean {
    if (this.length !== other.length) return false;
    this.pack.Reset();
    other.pack.Reset();
    for (let left = this.length; left > 0; left--) if (this.nextRecord() !== other.nextRecord()) return false;
    return true;
  }

  clear(): void {
    this.pack.Reset(true);
    this.length = 0;
  }

  close(): void {
    this.pack.Close();
  }

  private nextRecord(): string {
    const record = { value: "" };
    const bytes: number = this.pack.ReadCell();
    this.pack.ReadString(record, bytes + 1);
    return record.value;
  }
}
