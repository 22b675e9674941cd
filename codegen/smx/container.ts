import { cellBytes, NameTable } from "./bytes.ts";
import { pack } from "./pack.ts";

const magic = 0x53504646;
const fileVersion = 0x0102;
const compressed = 1;
const headerBytes = 24;
const sectionEntryBytes = 12;

export type Section = [name: string, content: Buffer];

/** The sections of one group are packed together. */
export function packSections(groups: Section[][]): Uint8Array {
  const sections = new Map(groups.flat());
  const names = new NameTable();
  const nameOffsets = [...sections.keys()].map((name) => names.offsetOf(name));
  const namesAt = headerBytes + sections.size * sectionEntryBytes;
  const contentAt = namesAt + names.bytes().length;
  let end = contentAt;
  const entries = [...sections.values()].flatMap(({ length }, index) => [
    nameOffsets[index],
    (end += length) - length,
    length,
  ]);
  const packed = pack(
    groups.map((group) => (group.length === 1 ? group[0][1] : Buffer.concat(group.map(([, content]) => content)))),
  );

  const header = Buffer.alloc(headerBytes);
  header.writeUInt32LE(magic, 0);
  header.writeUInt16LE(fileVersion, 4);
  header.writeUInt8(compressed, 6);
  header.writeUInt32LE(contentAt + packed.length, 7);
  header.writeUInt32LE(end, 11);
  header.writeUInt8(sections.size, 15);
  header.writeUInt32LE(namesAt, 16);
  header.writeUInt32LE(contentAt, 20);
  return Buffer.concat([header, cellBytes(entries), names.bytes(), packed]);
}
