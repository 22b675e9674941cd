export const NULL_STRING = Symbol("NULL_STRING");
export const NULL_VECTOR = Symbol("NULL_VECTOR");

/**
 * What a plugin function can be given. A number is a cell (see `floatToCell`). An `Int32Array` is an array or a
 * reference and a `Uint8Array` a character buffer; both are copied back afterwards, unless wrapped in `copyOf`.
 * `rows` is an array of two dimensions.
 */
export type Argument =
  | number
  | boolean
  | string
  | Int32Array
  | Uint8Array
  | { readonly copyOf: Int32Array | Uint8Array }
  | { readonly rows: readonly (readonly number[])[] }
  | typeof NULL_STRING
  | typeof NULL_VECTOR;
