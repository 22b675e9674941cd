import type { Server } from "../../core/server.ts";
import { hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities, MAX_EDICTS } from "../entities/entities.ts";
import type { Entity } from "../entities/entity.ts";
import { EntityBytes } from "../entities/offsets.ts";

/** Every entity and every block has this much room. */
export const BLOCK_BYTES = 0x1_0000;
const FIRST_ENTITY = 0x1000_0000;
const FIRST_BLOCK = 0x2000_0000;

/** The game's address space: its entities, and blank blocks that stand for its code and its other objects. */
export class GameMemory {
  private readonly bytes = new Map<number, number>();
  private end = FIRST_BLOCK;

  constructor(private readonly server: Server) {}

  /** The address of so many zeros. */
  allocate(size = BLOCK_BYTES): number {
    const address = this.end;
    this.end += Math.max(1, Math.ceil(size / BLOCK_BYTES)) * BLOCK_BYTES;
    return address;
  }

  addressOf({ index }: Entity): number {
    return FIRST_ENTITY + index * BLOCK_BYTES;
  }

  /** The entity that the address lies in. */
  entityAt(address: number): Entity | undefined {
    const index = Math.floor((address - FIRST_ENTITY) / BLOCK_BYTES);
    return index >= 0 && index < MAX_EDICTS ? this.server.use(Entities).find(index) : undefined;
  }

  load(address: number, size = 4): number {
    const entity = this.entityAt(address);
    if (entity) return this.server.use(EntityBytes).load(entity, address % BLOCK_BYTES, size);
    return this.read(address, size).reduce((value, byte, i) => value | (byte << (i * 8)), 0);
  }

  store(address: number, value: number, size = 4): void {
    const entity = this.entityAt(address);
    if (entity) return this.server.use(EntityBytes).store(entity, address % BLOCK_BYTES, size, value);
    this.write(
      address,
      Array.from({ length: size }, (_, i) => (value >> (i * 8)) & 255),
    );
  }

  read(address: number, length: number): number[] {
    this.check(address, length);
    return Array.from({ length }, (_, i) => this.bytes.get(address + i) ?? 0);
  }

  write(address: number, bytes: readonly number[]): void {
    this.check(address, bytes.length);
    bytes.forEach((byte, i) => this.bytes.set(address + i, byte));
  }

  isUntouched(address: number): boolean {
    return !this.bytes.has(address);
  }

  private check(address: number, length: number): void {
    if (address >= FIRST_BLOCK && address + length <= this.end) return;
    throw new NativeError(`The shim has no memory at 0x${hex(address)}. A real server might crash.`);
  }
}
