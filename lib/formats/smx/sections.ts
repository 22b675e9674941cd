import { inflateSync } from "node:zlib";

/** The largest plugin, once unpacked. */
export const MAX_IMAGE_BYTES = 128 * 1024 * 1024;
const MAX_NAME_BYTES = 4096;
const MAX_ROWS = 1_000_000;

const MAGIC = 0x53504646;
const HEADER_BYTES = 24;
const SECTION_ENTRY_BYTES = 12;

export class SmxError extends Error {
  constructor(reason: string) {
    super(`Not a valid .smx file: ${reason}`);
  }
}

/** A stretch of the file, every read of which is checked. */
export class Section {
  private readonly strings = new Map<number, string>();
  private stringBytes = 0;

  constructor(
    readonly name: string,
    private readonly bytes: Buffer,
  ) {}

  get size(): number {
    return this.bytes.length;
  }

  slice(at: number, length: number): Buffer {
    return this.bytes.subarray(this.within(at, length), at + length);
  }

  u8(at: number): number {
    return this.bytes[this.within(at, 1)];
  }

  u16(at: number): number {
    return this.bytes.readUInt16LE(this.within(at, 2));
  }

  u32(at: number): number {
    return this.bytes.readUInt32LE(this.within(at, 4));
  }

  string(at: number): string {
    const known = this.strings.get(at);
    if (known !== undefined) return known;
    const length = this.bytes.subarray(this.within(at, 1), at + MAX_NAME_BYTES).indexOf(0);
    if (length < 0) throw new SmxError(`a name in ${this.name} does not end within ${MAX_NAME_BYTES} bytes`);
    // Names that overlap could otherwise multiply the size of the file.
    this.stringBytes += length;
    if (this.stringBytes > MAX_IMAGE_BYTES) throw new SmxError(`the names in ${this.name} are too large`);
    const text = this.bytes.toString("utf8", at, at + length);
    this.strings.set(at, text);
    return text;
  }

  rows<Row>(rowSize: number, read: (at: number) => Row): Row[] {
    const length = this.size / rowSize;
    if (!Number.isInteger(length)) throw new SmxError(`${this.name} ends in the middle of a row`);
    if (length > MAX_ROWS) throw new SmxError(`${this.name} has more than ${MAX_ROWS} rows`);
    return Array.from({ length }, (_, row) => read(row * rowSize));
  }

  private within(at: number, length: number): number {
    if (at + length > this.size) throw new SmxError(`${this.name} is cut short at byte ${this.size}`);
    return at;
  }
}

function unpack(file: Section): Section {
  const [compression, diskSize, imageSize, packedFrom] = [file.u8(6), file.u32(7), file.u32(11), file.u32(20)];
  if (imageSize > MAX_IMAGE_BYTES) throw new SmxError(`it holds ${imageSize} bytes; the limit is ${MAX_IMAGE_BYTES}`);
  if (compression === 0) return new Section(file.name, file.slice(0, imageSize));
  if (compression !== 1) throw new SmxError(`compression method ${compression} is unknown`);
  if (packedFrom < HEADER_BYTES || packedFrom >= Math.min(diskSize, imageSize)) {
    throw new SmxError("its header gives impossible sizes");
  }
  const packed = file.slice(packedFrom, diskSize - packedFrom);
  try {
    const rest = inflateSync(packed, { maxOutputLength: imageSize - packedFrom });
    return new Section(file.name, Buffer.concat([file.slice(0, packedFrom), rest]));
  } catch {
    throw new SmxError("its compressed part is damaged");
  }
}

/** Unpacks the container, and finds its sections by name. */
export function splitSections(bytes: Uint8Array): { version: number; sections: Map<string, Section> } {
  const file = new Section("the file", Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (file.size < 4 || file.u32(0) !== MAGIC) throw new SmxError("it does not start like a SourcePawn plugin");
  const version = file.u16(4);
  if (version < 0x0101 || version > 0x0107) throw new SmxError(`file version 0x${version.toString(16)} is unknown`);

  const image = unpack(file);
  const sections = new Map<string, Section>();
  for (let index = 0; index < image.u8(15); index++) {
    const entry = HEADER_BYTES + index * SECTION_ENTRY_BYTES;
    const name = image.string(image.u32(16) + image.u32(entry));
    sections.set(name, new Section(name, image.slice(image.u32(entry + 4), image.u32(entry + 8))));
  }
  return { version, sections };
}
