/** Little-endian on every machine. */
export function cellBytes(cells: ArrayLike<number>): Buffer {
  const bytes = Buffer.alloc(cells.length * 4);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (let index = 0; index < cells.length; index++) view.setInt32(index * 4, cells[index], true);
  return bytes;
}

/** Strings that end in NUL, each stored once. */
export class NameTable {
  private readonly offsets = new Map<string, number>();
  private size = 0;

  offsetOf(name: string): number {
    if (!this.offsets.has(name)) {
      this.offsets.set(name, this.size);
      this.size += Buffer.byteLength(name) + 1;
    }
    return this.offsets.get(name)!;
  }

  bytes(): Buffer {
    return Buffer.from([...this.offsets.keys()].map((name) => `${name}\0`).join(""));
  }
}
