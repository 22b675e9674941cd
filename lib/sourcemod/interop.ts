// The types that say how a value crosses between TypeScript and SourceMod. The compiler knows them by name.

/** A parameter that the other side may write: `int &x`, `float &x`, `char[] buffer`. */
export interface Ref<T> {
  value: T;
}

/** The size of the nearest buffer or array before it in the parameter list. */
export type Size = number;

/** `char buffer[N]`: a writable string of a fixed size. */
export type Chars<_N extends number> = Ref<string>;

/** `int values[N]`: an array of a fixed size. */
export type Fixed<T, _N extends number> = T[];

/** `float vector[3]`. */
export type Vector = float[];

/** An `any` that a native returns or a callback receives. Read a float from it with `viewAs<float>`. */
export type Any = number;

/** An `any` that a native takes: the value's 32 bits, whatever its kind. */
export type Cell = number | float | boolean | Handle | null;

/** A format string. It must be a constant, or marked `as Format`, so that a player's text is never one by accident. */
export type Format = string;

/**
 * As FormatEx, but the buffer may also be one of the values.
 * @leaf
 */
export declare function Format(buffer: Ref<string>, maxlength: Size, format: Format, ...args: FormatArg[]): number;

/** One of the values after a format string. */
export type FormatArg = string | Cell;

/** One of the values of an `any ...` that has no format. A `Ref<string>` is followed by its size. */
export type Variadic = FormatArg | Readonly<Vector> | Ref<Cell> | Ref<string>;

/** A callback that may also return nothing, which SourceMod takes for 0, or `Plugin_Continue`. */
export type OrVoid<Form extends PluginFunction> = Form | ((...args: Parameters<Form>) => void);

/** An input string that the include declares as `char[]`, without `const`. */
export type MutableString = string;

/** SourcePawn's `Function`: a top-level function, whose own parameter types say how it is called. */
export type PluginFunction = (...args: never[]) => unknown;

/** SourceMod's number for a function, perhaps one of another plugin. It can only be handed to natives. */
export declare class FunctionId {
  private readonly __FunctionId: never;
  /** Zero is null, as with a handle. */
  private readonly __Handle: never;
}

/** A parameter that a function hands on to a native as its callback, and never calls itself. */
export type NativeCallback<Form> = Form & { readonly __nativeCallback?: never };

export const INVALID_HANDLE = null;
export const INVALID_FUNCTION = null;
export const NULL_STRING = null;
export const NULL_VECTOR = null;

/** Something SourceMod holds for the plugin until it is closed. `using` closes it at the end of the block. */
export declare class Handle {
  private readonly __Handle: never;
  /** @native CloseHandle */
  Close(): void;
  // TypeScript lets a subclass hide generic overloads with a method of any form, as SourcePawn lets a methodmap.
  /** @stock Handle_Clone */
  Clone<Copy extends Handle, None extends []>(...none: None): Copy | null;
  /** @stock Handle_Clone */
  Clone<Copy extends Handle, Owner extends [plugin: Handle | null]>(...owner: Owner): Copy | null;
  /** @native CloseHandle */
  [Symbol.dispose](): void;
}

/** @leaf */
declare function CloneHandle(hndl: Handle, plugin: Handle | null): Handle | null;

function Handle_Clone(self: Handle, plugin: Handle | null = null): Handle | null {
  return CloneHandle(self, plugin);
}

/** SourcePawn's `view_as`: the same 32 bits as another kind. */
export declare function viewAs<T extends Cell | object>(value: Cell | object): T;
