// What an include file declares, with SourcePawn's old and new syntax brought to one form.

import type { Token } from "./read/lexer.ts";

export interface Place {
  file: string;
  line: number;
}

/** `tag` is `int`, `float`, `bool`, `char` for a string, or the name of an enum or methodmap. */
export interface Constant {
  tag: string;
  value: number | string;
}

/** `"null"` stands for all its spellings, `"zeros"` for `{0, 0}`, and `"unknown"` for what is not a constant. */
export type Default = Constant | "null" | "zeros" | "unknown";

export interface Parameter {
  name: string;
  tag: string;
  isConst: boolean;
  byReference: boolean;
  variadic: boolean;
  /** One entry for each `[]`: its size, 0 if it has none, NaN if the size is not a known constant. */
  dimensions: number[];
  default?: Default;
  /** The default as it is written. */
  written?: Token[];
}

export interface Signature {
  returns: string;
  returnsArray: boolean;
  parameters: Parameter[];
}

export interface Named extends Place {
  name: string;
  doc?: string;
  deprecated?: string;
}

export interface Native extends Named, Signature {
  kind: "native";
  /** The name SourceMod binds: `Menu.AddItem` for a member, or the target of `= Alias`. */
  native: string;
  isStatic?: boolean;
}

export interface Forward extends Named, Signature {
  kind: "forward";
}

export interface EnumMember extends Named {
  constant: Constant;
}

export interface Enum extends Named {
  kind: "enum";
  members: EnumMember[];
}

export interface Property extends Named {
  tag: string;
  getter?: string;
  setter?: string;
}

export interface Methodmap extends Named {
  kind: "methodmap";
  parent?: string;
  methods: Native[];
  properties: Property[];
}

/** A `typedef` or `functag` has one signature; a `typeset` or `funcenum` has several. */
export interface Callback extends Named {
  kind: "callback";
  signatures: (Signature & { doc?: string })[];
}

export interface NamedConstant extends EnumMember {
  kind: "constant";
}

export interface PublicVariable extends Named {
  kind: "variable";
  tag: string;
}

/** An `__ext_` or `__pl_` block. */
export interface Dependency extends Named {
  kind: "extension" | "library";
  binary: string;
}

/** A function with a body. A member's name is `Class.Method` or `Class.Property.get`. */
export interface Stock extends Named, Signature {
  kind: "stock";
  body: Token[];
  role?: "method" | "static" | "constructor" | "accessor";
  /** Whether it is `static`, and so its file's own. */
  isPrivate?: boolean;
  isPublic?: boolean;
}

/** A variable that the plugin itself holds. */
export interface Global extends Named {
  kind: "global";
  tag: string;
  dimensions: number[];
  isConst: boolean;
  isPrivate: boolean;
  initial: Token[];
}

/** An `enum struct`. Its methods are stocks. Offsets and the size are in cells. */
export interface Struct extends Named {
  kind: "struct";
  fields: (Parameter & { offset: number })[];
  size: number;
}

/** Something that has no TypeScript declaration. */
export interface Unbound extends Named {
  kind: "unbound";
  what: "stock" | "macro" | "variable" | "struct" | "constant" | "native" | "forward" | "callback type" | "parent of";
  reason?: string;
}

export type TypeDeclaration = Enum | Methodmap | Callback;
export type Declaration =
  Native | Forward | TypeDeclaration | NamedConstant | PublicVariable | Dependency | Stock | Global | Struct | Unbound;

/** An include file and all that it includes. */
export interface Unit {
  declarations: Declaration[];
  /** Each file that was read, with the files it includes. */
  includes: Map<string, string[]>;
  /** The `#include`s that were not found. */
  missing: (Place & { name: string })[];
  optionalNatives: Set<string>;
  /** The types that are written as `Tag:` somewhere. */
  oldTags: Set<string>;
  constant(name: string): Constant | undefined;
  /** An enum's name may stand for the value after its last. */
  enumSizes: Map<string, number>;
  structSizes: Map<string, number>;
}

export function unbound({ name, file, line, deprecated }: Named, what: Unbound["what"], reason?: string): Unbound {
  return { kind: "unbound", name, file, line, deprecated, what, reason };
}
