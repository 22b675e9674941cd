import { hex } from "../vm/cells.ts";
import { NativeError } from "../vm/errors.ts";
import type { Plugin } from "./plugin.ts";

export enum HandleError {
  None = 0,
  Changed = 1,
  Type = 2,
  Freed = 3,
  Index = 4,
  Access = 5,
}

export interface HandleTraits<T> {
  /** The error for a bad handle, which is given in hexadecimal. Default: `Invalid Handle H (error: N)`. */
  invalid?(handle: string, error: HandleError): string;
  /** Whether a handle of another type is reported as `Access`, not `Type`; SourceMod does so for a few. */
  readonly guarded?: boolean;
  /** A handle of this type can also be read as one of the parent type. */
  readonly parent?: HandleType<unknown>;
  /** Runs when the last handle to the value is freed. */
  destroy?(value: T): void;
  /** The cells stored in the value, any of which may be a handle. For finding leaks. */
  holds?(value: T): Iterable<number>;
  /** Whether the value does its job even if the plugin forgets the handle, as a timer does. For finding leaks. */
  busy?(value: T): boolean;
}

export class HandleType<T> {
  constructor(
    readonly name: string,
    readonly traits: HandleTraits<T> = {},
  ) {}

  is(other: HandleType<unknown>): boolean {
    return other === this || (this.traits.parent?.is(other) ?? false);
  }
}

export interface HandleOptions {
  /** Whether plugins may close it. Default: true if a plugin owns it. */
  readonly closable?: boolean;
  /** Default: true. */
  readonly cloneable?: boolean;
  /** Whether a plugin may close its own clone of it. Default: true. */
  readonly clonesClosable?: boolean;
}

export interface HandleEntry extends Required<HandleOptions> {
  readonly id: number;
  readonly type: HandleType<unknown>;
  /** Shared among clones. */
  readonly target: { readonly value: unknown; handles: number };
  readonly owner: Plugin | undefined;
  /** Where the owner was when it asked for the handle. */
  readonly origin: number | undefined;
}

const INDEX_BITS = 20;
const INDEX_MASK = (1 << INDEX_BITS) - 1;
const MAX_SERIAL = 0xfff;

/** The handle table. As in SourceMod, a handle is a serial number above a slot index, and slots are reused. */
export class Handles {
  private readonly slots: (HandleEntry | undefined)[] = [undefined];
  private readonly freeSlots: number[] = [];
  private serial = 0;
  /** Cells that pending work will hand back to a plugin. */
  readonly kept = new Set<{ readonly cell: number }>();

  /** `owner` is undefined for a handle that the server lends to plugins and frees itself. */
  create<T>(type: HandleType<T>, value: T, owner: Plugin | undefined, options: HandleOptions = {}): number {
    return this.add(type, { value, handles: 0 }, owner, options);
  }

  clone(entry: HandleEntry, owner: Plugin): number {
    return this.add(entry.type, entry.target, owner, {
      closable: entry.clonesClosable,
      clonesClosable: entry.clonesClosable,
    });
  }

  /** The entry for `id`, or why there is none. */
  lookUp(id: number, type?: HandleType<unknown>): HandleEntry | HandleError {
    const index = id & INDEX_MASK;
    if (index === 0 || index >= this.slots.length) return HandleError.Index;
    const entry = this.slots[index];
    if (!entry) return HandleError.Freed;
    if (entry.id !== id) return HandleError.Changed;
    if (!type || entry.type.is(type)) return entry;
    return type.traits.guarded ? HandleError.Access : HandleError.Type;
  }

  find<T>(id: number, type: HandleType<T>): T | undefined {
    const entry = this.lookUp(id, type);
    return typeof entry === "number" ? undefined : (entry.target.value as T);
  }

  /** Throws the type's native error unless `id` is a live handle of that type. */
  read<T>(id: number, type: HandleType<T>, invalid = type.traits.invalid): T {
    const entry = this.lookUp(id, type);
    if (typeof entry !== "number") return entry.target.value as T;
    throw new NativeError(invalid?.(hex(id), entry) ?? `Invalid Handle ${hex(id)} (error: ${entry})`);
  }

  /** Frees a handle whoever owns it. Does nothing if it is already gone. */
  free(id: number): void {
    const entry = this.lookUp(id);
    if (typeof entry === "number" || entry.target.handles === 0) return;
    // The handle stays readable while its value is destroyed, as callbacks run from there may use it.
    if (--entry.target.handles === 0) entry.type.traits.destroy?.(entry.target.value);
    this.slots[id & INDEX_MASK] = undefined;
    this.freeSlots.push(id & INDEX_MASK);
  }

  /** Lends a handle to plugins for the length of `use`. */
  lend<T, Result>(type: HandleType<T>, value: T, use: (handle: number) => Result): Result {
    const handle = this.create(type, value, undefined, { cloneable: false });
    try {
      return use(handle);
    } finally {
      this.free(handle);
    }
  }

  /** Says that `cell`, if it is a handle, is not leaked until the returned function is called. */
  keep(cell: number): () => void {
    const token = { cell };
    this.kept.add(token);
    return () => void this.kept.delete(token);
  }

  get all(): HandleEntry[] {
    return this.slots.filter((entry) => entry !== undefined);
  }

  ownedBy(plugin: Plugin): HandleEntry[] {
    return this.all.filter((entry) => entry.owner === plugin);
  }

  private add(
    type: HandleType<unknown>,
    target: HandleEntry["target"],
    owner: Plugin | undefined,
    { closable = owner !== undefined, cloneable = true, clonesClosable = true }: HandleOptions,
  ): number {
    const index = this.freeSlots.pop() ?? this.slots.length;
    if (index > INDEX_MASK) throw new NativeError("Out of handles");
    this.serial = (this.serial % MAX_SERIAL) + 1;
    const id = (this.serial << INDEX_BITS) | index;
    target.handles++;
    this.slots[index] = {
      id,
      type,
      target,
      owner,
      closable,
      cloneable,
      clonesClosable,
      origin: owner?.machine.position,
    };
    return id;
  }
}
