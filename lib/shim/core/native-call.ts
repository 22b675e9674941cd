import { cellToFloat, floatToCell, hex } from "../vm/cells.ts";
import { ErrorCode, NativeError, vmError } from "../vm/errors.ts";
import type { Memory } from "../vm/memory.ts";
import type { Client } from "./client.ts";
import { formatText } from "./format.ts";
import type { HandleOptions, HandleTraits, HandleType } from "./handles.ts";
import type { Callback, Plugin } from "./plugin.ts";
import type { Server } from "./server.ts";

export type Vector = [number, number, number];

/** For the natives that word their errors about a client in their own way. `%d` stands for the index. */
export interface Complaints {
  readonly invalid?: string;
  readonly absent?: string;
}

/** The commonest of the other wordings. */
export const INVALID_INDEX: Complaints = { invalid: "Invalid client index %d" };

const complaint = (text: string, index: number): NativeError => new NativeError(text.replace("%d", String(index)));

/** One call of a native. Parameters count from 1, as in `GetNativeCell`; a method's `this` is the first. */
export class NativeCall {
  readonly memory: Memory;
  readonly server: Server;

  constructor(
    readonly plugin: Plugin,
    /** The index in memory of the cell that holds the count; the parameters follow it. */
    private readonly base: number,
  ) {
    this.memory = plugin.memory;
    this.server = plugin.server;
  }

  get count(): number {
    return this.memory.words[this.base];
  }

  /** A cell or an address. One that an older include did not pass yet gives `fallback`. */
  int(n: number, fallback = 0): number {
    return n <= this.count ? this.memory.words[this.base + n] : fallback;
  }

  bool(n: number, fallback = false): boolean {
    return this.int(n, Number(fallback)) !== 0;
  }

  float(n: number): number {
    return cellToFloat(this.int(n));
  }

  string(n: number): string {
    return this.memory.readString(this.address(n));
  }

  /** For a native that keeps only a string's address: gives what is there by the time that it is read. */
  laterString(n: number): () => string {
    const [memory, address] = [this.memory, this.address(n)];
    return () => memory.readString(address);
  }

  /** A live view of a string's bytes, without the terminator, and no more than `limit`. */
  bytes(n: number, limit?: number): Buffer {
    return this.memory.readBytes(this.address(n), limit);
  }

  /** Fills an output buffer of `size` bytes, and returns the number written. See `Memory.writeString`. */
  setString(n: number, size: number, text: string | Uint8Array, cut?: "character" | "byte"): number {
    return this.memory.writeString(this.address(n), size, text, cut);
  }

  /** A live view of an array. */
  cells(n: number, count: number): Int32Array {
    return this.memory.cells(this.address(n), count);
  }

  /** A cell passed by reference, as every variadic one is. */
  ref(n: number): number {
    return this.memory.read(this.address(n));
  }

  /** Does nothing if an older include did not pass this parameter yet. */
  setRef(n: number, cell: number | boolean): void {
    if (n <= this.count) this.memory.write(this.int(n), Number(cell));
  }

  vector(n: number): Vector {
    const [x, y, z] = this.cells(n, 3);
    return [cellToFloat(x), cellToFloat(y), cellToFloat(z)];
  }

  setVector(n: number, vector: readonly number[]): void {
    this.cells(n, 3).set(vector.map(floatToCell));
  }

  isNullString(n: number): boolean {
    return this.int(n) === this.plugin.machine.variable("NULL_STRING");
  }

  isNullVector(n: number): boolean {
    return this.int(n) === this.plugin.machine.variable("NULL_VECTOR");
  }

  /** Formats parameter `n` with those after it, as into a buffer of `size` bytes. */
  format(n: number, size = 2048): string {
    return formatText(this, this.bytes(n), n + 1, size);
  }

  /** Formats in the language of a client, or of the server for 0. */
  formatFor(client: number, n: number, size?: number): string {
    this.server.translator.target = client;
    return this.format(n, size);
  }

  callback(n: number): Callback {
    const callback = this.optionalCallback(n);
    if (!callback) throw new NativeError(`Invalid function id (${hex(this.int(n)).toUpperCase()})`);
    return callback;
  }

  /** As `callback`, with the error worded as the menu and database natives word it. */
  handler(n: number): Callback {
    const callback = this.optionalCallback(n);
    if (!callback) throw new NativeError(`Function id ${hex(this.int(n))} is invalid`);
    return callback;
  }

  /** Undefined for `INVALID_FUNCTION`. */
  optionalCallback(n: number): Callback | undefined {
    return this.plugin.callbackById(this.int(n));
  }

  /** `invalid` is for a native that words the error unlike the others of its type. */
  handle<T>(n: number, type: HandleType<T>, invalid?: HandleTraits<T>["invalid"]): T {
    return this.server.handles.read(this.int(n), type, invalid);
  }

  /** Makes a handle that the calling plugin owns. */
  newHandle<T>(type: HandleType<T>, value: T, options?: HandleOptions): number {
    return this.server.handles.create(type, value, this.plugin, options);
  }

  /** Whoever is in a slot, which may be empty. */
  slot(n: number, complaints: Complaints = {}): Client | undefined {
    const index = this.int(n);
    const { invalid = "Client index %d is invalid" } = complaints;
    if (index < 1 || index > this.server.game.maxClients) throw complaint(invalid, index);
    return this.server.clients.get(index);
  }

  /** A connected client. */
  client(n: number, complaints: Complaints = {}): Client {
    const client = this.slot(n, complaints);
    if (!client) throw complaint(complaints.absent ?? "Client %d is not connected", this.int(n));
    return client;
  }

  clientInGame(n: number, complaints: Complaints = {}): Client {
    const client = this.slot(n, complaints);
    if (!client?.inGame) throw complaint(complaints.absent ?? "Client %d is not in game", this.int(n));
    return client;
  }

  private address(n: number): number {
    if (n > this.count) throw vmError(ErrorCode.Parameter);
    return this.int(n);
  }
}
