// Unrolled by the compiler over the fields of the argument's static type, in the order they are declared.

/** Builds `{ a: each(spec.a, "a", 0, context), b: … }`. `each` is a top-level function, and may be generic. */
export declare function mapFields<Result>(
  spec: object,
  each: (field: never, key: string, index: number, context: never) => unknown,
  context?: unknown,
): Result;

/** Builds `[spec.a, spec.b, …]`. */
export declare function fieldValues<T>(spec: object): T[];

/** Builds `["a", "b", …]`. */
export declare function fieldNames(spec: object): string[];
