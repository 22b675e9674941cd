/** A 32-bit float, as natives and vectors have them. */
type float = number & { readonly __float?: never };
/** A 64-bit number, as in Node. A plain `number` becomes one by itself once a fraction or a large value reaches it. */
type double = number & { readonly __double?: never };

declare const console: {
  /** Prints a line to the server console. */
  log(...values: unknown[]): void;
  info(...values: unknown[]): void;
  debug(...values: unknown[]): void;
  /** Prints a value to the depth given, or with `null` all of it. */
  dir(value: unknown, options?: { depth: number | null }): void;
  /** Writes a line to SourceMod's error log. */
  error(...values: unknown[]): void;
  warn(...values: unknown[]): void;
};

declare function setTimeout(callback: (nothing: undefined) => void, milliseconds?: number | float): number;
declare function setInterval(callback: () => void, milliseconds?: number | float): number;
declare function clearTimeout(timer: number | null | undefined): void;
declare function clearInterval(timer: number | null | undefined): void;
declare function queueMicrotask(callback: () => void): void;
/** A deep copy of plain data: objects, arrays, maps and sets. */
declare function structuredClone<T>(value: T): T;
