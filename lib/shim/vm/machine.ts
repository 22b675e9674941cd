import { CodeFeature } from "../../formats/smx/read.ts";
import { type Argument, NULL_STRING, NULL_VECTOR } from "./arguments.ts";
import type { Activation, Environment } from "./environment.ts";
import { ErrorCode, NativeError, vmError } from "./errors.ts";
import { Heap, STACK_MARGIN } from "./heap.ts";
import { Memory } from "./memory.ts";
import type { Program } from "./program.ts";
import { encode } from "./text.ts";

/** Runs native number `index`, whose parameter count is in the cell at index `base`. */
export type NativeDispatcher = (index: number, base: number) => number;

const MIN_HEAP_BYTES = 16384;
/** Instructions between two looks of the watchdog. */
const TANK = 1 << 20;
const FRAME_BYTES = 12;
const NO_HITS = new Float64Array(0);

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

/** One loaded plugin's memory and registers. The members from `mark` on are there for translated code. */
export class Machine {
  readonly memory: Memory;
  readonly heap: Heap;
  /** For each call depth, the address of the instruction that it is at. */
  readonly positions: Int32Array;
  readonly hits: Float64Array;
  /** Calls of each native, by index. Float arithmetic counts as instructions instead. */
  readonly nativeCalls: Float64Array;
  allNativeCalls = 0;
  /** The frame of the function that is calling a native, as an index into memory. */
  frame = 0;
  fuel = TANK;
  private burnt = 0;
  private deadline = 0;
  private active: Activation | undefined = undefined;

  constructor(
    readonly program: Program,
    private readonly environment: Environment,
    private readonly dispatch: NativeDispatcher,
  ) {
    const { data, memorySize, features, natives } = program.image;
    const dataSize = Math.ceil(data.length / 4) * 4;
    const size = Math.max(Math.ceil(memorySize / 4) * 4, dataSize + MIN_HEAP_BYTES);
    this.memory = new Memory(data, dataSize, size);
    this.heap = new Heap(this.memory, features);
    this.positions = new Int32Array(Math.ceil((size - dataSize) / FRAME_BYTES));
    this.hits = environment.coverage?.countersFor(program) ?? NO_HITS;
    this.nativeCalls = new Float64Array(natives.length);
  }

  /** Instructions run so far, without `break` and `nop`. */
  get instructions(): number {
    return this.burnt + TANK - this.fuel;
  }

  /** The address of the native call that the plugin is in, if any. */
  get position(): number | undefined {
    return this.active && this.positions[this.active.depth];
  }

  /** Whether the rows of an array are stored as addresses, rather than as offsets. */
  get usesDirectArrays(): boolean {
    return (this.program.image.features & CodeFeature.DirectArrays) !== 0;
  }

  variable(name: string): number | undefined {
    return this.program.variables.get(name);
  }

  /** Runs a public function. A `NativeError` from it is reported once, with its trace, and thrown on. */
  invoke(publicIndex: number, args: readonly Argument[]): number {
    const { memory, environment, program, frame, active: outer } = this;
    const { hp, sp } = memory;
    const base = outer ? outer.depth + 1 : 0;
    if (!outer) this.deadline = this.instructions + environment.maxInstructions;
    this.active = { machine: this, base, depth: base - 1, native: -1 };
    environment.activations.push(this.active);
    try {
      const cells = args.map((arg) => this.pass(arg));
      const top = (sp >> 2) - cells.length - 1;
      if (top * 4 < memory.hp + STACK_MARGIN) throw vmError(ErrorCode.StackLow);
      memory.words[top] = cells.length;
      memory.words[top - 1] = outer ? frame << 2 : sp;
      for (let i = 0; i < cells.length; i++) memory.words[top + 1 + i] = cells[i];

      const code = program.codeFor(environment.coverage !== undefined, environment.failures?.functions);
      const result = code.at(program.image.publics[publicIndex].address)(this, top - 2, base);
      args.forEach((arg, i) => this.copyBack(arg, cells[i]));
      return result;
    } catch (caught) {
      const error = isStackOverflow(caught) ? vmError(ErrorCode.StackLow) : caught;
      if (error instanceof NativeError && !error.reported) {
        environment.report(error, this, environment.trace());
        error.reported = true;
      }
      throw error;
    } finally {
      environment.activations.pop();
      this.active = outer;
      this.frame = frame;
      memory.hp = hp;
      memory.sp = sp;
    }
  }

  private pass(arg: Argument): number {
    if (typeof arg === "number") return arg;
    if (typeof arg === "boolean") return Number(arg);
    if (arg === NULL_STRING || arg === NULL_VECTOR) {
      const address = this.variable(arg.description ?? "");
      if (address === undefined) throw new NativeError(`Target plugin has no ${arg.description}.`, ErrorCode.NotFound);
      return address;
    }
    if (typeof arg === "object" && "rows" in arg) return this.heap.newTable(arg.rows);
    const source = typeof arg === "string" ? encode(`${arg}\0`) : "copyOf" in arg ? arg.copyOf : arg;
    const address = this.heap.allocate(4 + Math.ceil(source.byteLength / 4) * 4) + 4;
    if (source instanceof Int32Array) this.memory.words.set(source, address >> 2);
    else this.memory.bytes.set(source, address);
    return address;
  }

  private copyBack(arg: Argument, address: number): void {
    if (arg instanceof Int32Array) arg.set(this.memory.words.subarray(address >> 2, (address >> 2) + arg.length));
    else if (arg instanceof Uint8Array) arg.set(this.memory.bytes.subarray(address, address + arg.length));
  }

  /** Notes where the plugin is, for the trace of an error that may follow. */
  mark(depth: number, address: number): Activation {
    const active = this.active as Activation;
    active.depth = depth;
    this.positions[depth] = address;
    return active;
  }

  native(index: number, sp: number, depth: number, address: number): number {
    const active = this.mark(depth, address);
    this.memory.sp = sp << 2;
    this.nativeCalls[index]++;
    this.allNativeCalls++;
    active.native = index;
    if (this.environment.failures?.strikes(active, depth, "native", this.program.image.natives[index])) {
      throw new NativeError("This call was made to fail", ErrorCode.Native);
    }
    const result = this.dispatch(index, sp);
    active.native = -1;
    return result;
  }

  /** Whether the call that has entered a function at `depth` is one that must fail. */
  mustFail(name: string, depth: number): boolean {
    const active = this.active as Activation;
    return depth > active.base && this.environment.failures?.strikes(active, depth - 1, "function", name) === true;
  }

  heapAt(sp: number, depth: number, address: number): Heap {
    this.mark(depth, address);
    this.memory.sp = sp << 2;
    return this.heap;
  }

  load(at: number, width: number, sp: number, depth: number, address: number): number {
    const { memory } = this;
    if (!this.isMapped(at, width, sp)) this.fail(ErrorCode.MemoryAccess, depth, address);
    if (width === 1) return memory.bytes[at];
    if (width === 2) return memory.bytes.readUInt16LE(at);
    return at & 3 ? memory.bytes.readInt32LE(at) : memory.words[at >> 2];
  }

  store(at: number, width: number, value: number, sp: number, depth: number, address: number): void {
    const { memory } = this;
    if (!this.isMapped(at, width, sp)) this.fail(ErrorCode.MemoryAccess, depth, address);
    if (width === 1) memory.bytes[at] = value;
    else if (width === 2) memory.bytes.writeUInt16LE(value & 0xffff, at);
    else if (at & 3) memory.bytes.writeInt32LE(value, at);
    else memory.words[at >> 2] = value;
  }

  private isMapped(at: number, width: number, sp: number): boolean {
    return at >= sp << 2 ? at + width <= this.memory.size : at >= 0 && at < this.memory.hp;
  }

  refuel(depth: number, address: number): void {
    this.burnt = this.instructions;
    this.fuel = TANK;
    if (this.burnt <= this.deadline) return;
    // SourcePawn's watchdog starts over, so a caller that outlives the error has the full time again.
    this.deadline = this.burnt + this.environment.maxInstructions;
    this.fail(ErrorCode.Timeout, depth, address);
  }

  fail(code: ErrorCode, depth: number, address: number): never {
    this.mark(depth, address);
    throw vmError(code);
  }

  outOfBounds(index: number, last: number, depth: number, address: number): never {
    this.mark(depth, address);
    const limit = last === 0x7fffffff ? "" : `, limit ${last + 1}`;
    throw new NativeError(`Array index out-of-bounds (index ${index}${limit})`, ErrorCode.ArrayBounds);
  }
}
