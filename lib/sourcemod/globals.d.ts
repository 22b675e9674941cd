/** A 32-bit float. A plain `number` is a 32-bit integer. */
type float = number & { readonly __float?: never };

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
