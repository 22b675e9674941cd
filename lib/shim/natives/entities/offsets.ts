// An entity as bytes. The offsets of props are made up, so a distance that gamedata adds to one leads elsewhere.
import { remember } from "../../../support/remember.ts";
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall, Vector } from "../../core/native-call.ts";
import { cellToFloat, floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import type { PlacedProp } from "./classes.ts";
import { Entities, entityParameter } from "./entities.ts";
import { type Entity, NO_ENTITY } from "./entity.ts";

const LARGEST_OFFSET = 32768;

/** Four bytes of an entity. */
interface Word {
  readonly start: number;
  read(): number;
  write(cell: number): void;
}

function wordIn(
  entity: Entity,
  { name, kind, offset, header = 0, length = 1 }: PlacedProp,
  at: number,
): Word | undefined {
  const position = Math.floor((at - offset - header) / 4);
  const width = kind === "vector" ? 3 : 1;
  if (kind === "string" || position < 0 || position >= length * width) return undefined;
  const [start, element, part] = [offset + header + position * 4, Math.floor(position / width), position % width];
  if (kind === "vector") {
    const parts = (): Vector => entity.get(name, element) as Vector;
    const write = (cell: number): void => entity.set(name, parts().with(part, cellToFloat(cell)) as Vector, element);
    return { start, read: () => floatToCell(parts()[part]), write };
  }
  const [pack, unpack] = kind === "float" ? [floatToCell, cellToFloat] : [Number, Number];
  return {
    start,
    read: () => pack(entity.number(name, element)),
    write: (cell) => entity.set(name, unpack(cell), element),
  };
}

export class EntityBytes {
  /** Whether what lies between the props is blank memory. If not, touching it is an error. */
  hasBlanks = false;
  private readonly blanks = new WeakMap<Entity, Map<number, number>>();

  /** Unsigned, if it has fewer than four bytes. */
  load(entity: Entity, offset: number, size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) {
      const word = this.wordAt(entity, offset + i);
      value |= ((word.read() >> ((offset + i - word.start) * 8)) & 255) << (i * 8);
    }
    return value;
  }

  store(entity: Entity, offset: number, size: number, value: number): void {
    const first = this.wordAt(entity, offset);
    if (size === 4 && first.start === offset) return first.write(value);
    for (let i = 0; i < size; i++) {
      const word = this.wordAt(entity, offset + i);
      const shift = (offset + i - word.start) * 8;
      word.write((word.read() & ~(255 << shift)) | (((value >> (i * 8)) & 255) << shift));
    }
  }

  private wordAt(entity: Entity, offset: number): Word {
    for (const prop of entity.type.props.values()) {
      const word = wordIn(entity, prop, offset);
      if (word) return word;
    }
    if (!this.hasBlanks) throw new NativeError(`The shim has nothing at offset ${offset} of a ${entity.type.netClass}`);
    const cells = this.blanks.get(entity) ?? new Map<number, number>();
    this.blanks.set(entity, cells);
    const start = offset & ~3;
    return { start, read: () => remember(cells, start, () => 0), write: (cell) => void cells.set(start, cell) };
  }
}

function target(call: NativeCall): [Entity, number] {
  const [entity, offset] = [entityParameter(call, 1), call.int(2)];
  if (offset <= 0 || offset > LARGEST_OFFSET) throw new NativeError(`Offset ${offset} is invalid`);
  return [entity, offset];
}

function integerSize(call: NativeCall, n: number): number {
  const size = call.int(n, 4);
  if (![1, 2, 4].includes(size)) throw new NativeError(`Integer size ${size} is invalid`);
  return size;
}

function load(call: NativeCall, size = 4, further = 0): number {
  const [entity, offset] = target(call);
  return call.server.use(EntityBytes).load(entity, offset + further, size);
}

function store(call: NativeCall, value: number, size = 4, further = 0): void {
  const [entity, offset] = target(call);
  call.server.use(EntityBytes).store(entity, offset + further, size, value);
}

export const offsetNatives: NativeTable = {
  GetEntData(call) {
    const value = load(call, integerSize(call, 3));
    // Two bytes have a sign, and one has none.
    return call.int(3) === 2 ? (value << 16) >> 16 : value;
  },
  SetEntData: (call) => store(call, call.int(3), integerSize(call, 4)),
  GetEntDataFloat: (call) => load(call),
  SetEntDataFloat: (call) => store(call, call.int(3)),
  GetEntDataEnt2: (call) => call.server.use(Entities).byHandle(load(call))?.index ?? NO_ENTITY,
  SetEntDataEnt2: (call) => store(call, call.int(3) === NO_ENTITY ? NO_ENTITY : entityParameter(call, 3).handle),
  GetEntDataVector: (call) => call.cells(3, 3).set([0, 4, 8].map((further) => load(call, 4, further))),
  SetEntDataVector: (call) => call.cells(3, 3).forEach((cell, part) => store(call, cell, 4, part * 4)),
};
