// What the compiler provides to the runtime alone. Nothing here checks anything.

/** An offset into the heap's bytes, passed to a native as a `char[]`. */
export type Bytes = number;

export declare function load<T>(object: unknown, offset: number): T;
export declare function store<T>(object: unknown, offset: number, value: T): void;
export declare function loadByte(offset: Bytes): number;
export declare function storeByte(offset: Bytes, value: number): void;
/** These two take indexes of the heap, and a constant number of cells. */
export declare function clearBlock(first: number, cells: number): void;
export declare function copyBlock(to: number, from: number, cells: number): void;
export declare function layoutAt(index: number): number;

/** The same 32 bits under another type. An address held as a number does not keep its object alive. */
export declare function bits<T>(value: unknown): T;
/** Keeps an object alive up to this point. */
export declare function keep(value: unknown): void;
export declare function isTagged<_T>(): boolean;
/** Whether an element inside an array was never written, and the cell of one that must have been. */
export declare function isHole<T>(array: readonly T[], index: number): boolean;
export declare function unlessHole<T>(cell: T): T;

/** Tags a value for a container that hands it back through `restore` under the same type. */
export declare function erase(value: unknown): unknown;
export declare function restore<T>(value: unknown): T;
/** The value as what a type guard has said that it is. This one is checked. */
export declare function narrowed<T>(value: unknown): T;
/** The value as the console shows it inside another, by the type that it has here. */
export declare function inspected(value: unknown): string;
/** What `structuredClone` makes of a value inside another. */
export declare function cloned<T>(value: T): T;

/** The first in a plugin that has doubles. Any other plugin has the second, and links nothing of the first. */
export declare function ifDoubles<T>(value: T, otherwise: T): T;

export declare function setting(
  name:
    | "heapStart"
    | "heapEnd"
    | "marksStart"
    | "rootsEnd"
    | "handlersStart"
    | "handlersEnd"
    | "heapKilobytes"
    | "collectAlways"
    | "showAllocations",
): number;

export declare function markGlobals(): void;
export declare function resumeFrame(frame: unknown): void;
/** Runs the handler that a record of this shape stands for. */
export declare function rescue(shape: number, record: number): void;
/** Calls the function, or does nothing in a plugin that has no other use for its module. */
export declare function runIfUsed(
  path:
    | "jobs.runJobs"
    | "table.mendTable"
    | "timers.mendTimers"
    | "timers.sink"
    | "weak-table.hideWeakEntries"
    | "weak-table.markWeakEntries",
): void;

export declare function uncheckedDivide(a: number, b: number): number;
export declare function uncheckedRemainder(a: number, b: number): number;
