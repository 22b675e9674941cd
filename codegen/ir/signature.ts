import type { ts } from "ts-morph";

/** A SourcePawn type name. */
export interface Tag {
  name: string;
  /** `int`, `float`, `bool`, `any`, `char` and `void` need no declaration. */
  isPrimitive: boolean;
  /** The include of SourceMod's that declares it, if one does. */
  include?: string;
}

export interface Parameter {
  name: string;
  /**
   * `string` is text that is only read, `buffer` text that may be written, and `bytes` an offset into the heap,
   * which only the runtime uses. A `table` is an array of arrays, each of `fixedSize` cells.
   */
  form: "cell" | "string" | "buffer" | "bytes" | "reference" | "array" | "table" | "variadic" | "callback";
  tag: Tag;
  isConst: boolean;
  isOptional: boolean;
  isFormat?: boolean;
  fixedSize?: number;
  /** The position of the parameter that gives this one's size. */
  sizeAt?: number;
  node?: ts.ParameterDeclaration;
  defaultValue?: number | string | boolean;
}

export interface Signature {
  params: Parameter[];
  result: Tag;
}

export interface Native extends Signature {
  /** As SourceMod knows it: `Name`, `Class.Method` or `Class.Property.get`. */
  name: string;
  /** Methods and accessors take the handle as their first parameter. */
  style: "function" | "constructor" | "static" | "method" | "getter" | "setter";
  /** Whether it never runs plugin code. */
  isLeaf: boolean;
  /** How many parameters come before its `...`, if it is declared without one and says so. */
  fixedCount?: number;
  isOptional: boolean;
  include?: string;
  dependency?: Dependency;
}

export function primitiveTag(name: string): Tag {
  return { name, isPrimitive: true };
}

/** The name to write in a `.sp`, which includes nothing but SourceMod's own files. */
export function printableTag(tag: Tag): string {
  return tag.isPrimitive || tag.include ? tag.name : "int";
}

/** A parameter as an include declares it. */
export function declareParameter(param: Parameter, tagName: string, name = param.name): string {
  const { form, fixedSize } = param;
  if (form === "variadic") return "any ...";
  if (form === "callback") return `Function ${name}`;
  if (form === "cell") return `${tagName} ${name}`;
  if (form === "reference") return `${tagName} &${name}`;
  const prefix = param.isConst ? `const ${tagName}` : tagName;
  if (form === "table") return `${prefix}[][] ${name}`;
  return fixedSize === undefined ? `${prefix}[] ${name}` : `${prefix} ${name}[${fixedSize}]`;
}

/** The forwards that the compiler writes for every plugin. */
export const startForwards = ["AskPluginLoad2", "OnPluginStart"];

export interface Dependency {
  kind: "extension" | "library";
  name: string;
  file: string;
  /** The plugin loads without it, whatever `plugin()` says. */
  ifPresent?: boolean;
}
