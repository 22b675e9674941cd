// A SourcePawn signature in the form that docs/authors/natives.md describes.
import type { Callback, Parameter, Signature } from "../model.ts";
import { describedIn } from "./comments.ts";
import { identifier, Unbindable, type Scope } from "./scope.ts";

export interface Part {
  name: string;
  type: string;
  isOptional: boolean;
  isRest: boolean;
}

export interface WrittenSignature {
  parts: Part[];
  parameters: string;
  returns: string;
  /** For the doc comment. */
  tags: string[];
}

/** A plugin calls a native, and SourceMod calls a handler. */
export type Role = "native" | "handler";

const saysNull = (text: string | undefined): boolean => /\bnull|INVALID_HANDLE/i.test(text ?? "");
const isCount = (each: Parameter): boolean => each.tag === "int" && !each.byReference && each.dimensions.length === 0;
const isText = (each: Parameter): boolean => each.tag === "char" && each.dimensions.length === 1;
const needsSize = (each: Parameter): boolean => each.dimensions[0] === 0 && !(isText(each) && each.isConst);

/** Includes say only through names which integer is a buffer's size. */
export function findSize(parameters: Parameter[], at: number): number {
  const sizeName = isText(parameters[at]) ? /len|size|max|bytes/i : /len|size|max|num|count|total/i;
  const isSize = (each: Parameter): boolean => isCount(each) && sizeName.test(each.name);
  // The results of a vote give each count just before its table.
  if (parameters[at].dimensions.length > 1 && at > 0 && isSize(parameters[at - 1])) return at - 1;
  for (let next = at + 1; next < parameters.length && parameters[next].dimensions.length === 0; next++) {
    if (isSize(parameters[next])) return next;
  }
  // A size may also come first, unless it follows a buffer of its own.
  const isFree = (index: number): boolean =>
    index === 0 || !needsSize(parameters[index - 1]) || findSize(parameters, index - 1) !== index;
  const before = parameters.slice(0, at).findLastIndex(isSize);
  return before >= 0 && isFree(before) ? before : -1;
}

export function floatLiteral(value: number): string {
  let digits = 1;
  while (Math.fround(Number(value.toPrecision(digits))) !== value && digits < 9) digits++;
  return String(Number(value.toPrecision(digits))).replace(/^(-?\d+)(?=e|$)/, "$1.0");
}

class SignatureWriter {
  private readonly parameters: Parameter[];
  private readonly names: string[] = [];
  private readonly sizes: number[];
  private readonly tags: string[] = [];

  constructor(
    private readonly signature: Signature,
    private readonly described: Map<string, string>,
    private readonly role: Role,
    private readonly scope: Scope,
  ) {
    this.parameters = signature.parameters;
    for (const { name, variadic } of this.parameters) {
      let unique = variadic ? "args" : identifier(name);
      while (this.names.includes(unique)) unique += "_";
      this.names.push(unique);
    }
    this.sizes = this.parameters.map((each, at) => (needsSize(each) ? findSize(this.parameters, at) : -1));
  }

  write(): WrittenSignature {
    const defaults = this.parameters.map((_, at) => this.defaultOf(at));
    const lastRequired = this.parameters.findLastIndex((each, at) => !each.variadic && defaults[at] === undefined);
    const parts = this.parameters.map((each, at): Part => {
      const name = this.names[at];
      if (each.variadic && this.role === "handler") throw new Unbindable("it takes any number of arguments");
      if (each.variadic) return { name, type: `${this.variadicType(each)}[]`, isOptional: false, isRest: true };
      if (![-1, at + 1].includes(this.sizes[at])) this.tags.push(`@size ${name} ${this.names[this.sizes[at]]}`);
      if (at > lastRequired && defaults[at]) this.tags.push(`@default ${name} ${defaults[at]}`);
      return { name, type: this.typeOf(each, at), isOptional: at > lastRequired, isRest: false };
    });
    const parameters = parts.map(
      ({ name, type, isOptional, isRest }) => `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: ${type}`,
    );
    return { parts, parameters: parameters.join(", "), returns: this.result(), tags: this.tags };
  }

  /** What `@default` should say: `""` if nothing, and `undefined` if the caller must give the value. */
  private defaultOf(at: number): string | undefined {
    const parameter = this.parameters[at];
    const given = parameter.default;
    if (this.role === "handler" || given === undefined || given === "unknown") return undefined;
    if (typeof given === "string" || !given.value) return "";
    // A size of -1 means "whatever it takes", and a buffer cannot be made for that.
    if (this.sizes.includes(at)) return undefined;
    if (typeof given.value === "string") {
      const text = JSON.stringify(given.value);
      return parameter.isConst && !/\\[bfu]|@|\*\/|\s\s/.test(text) ? text : undefined;
    }
    if (parameter.tag === "bool") return "true";
    if (given.tag !== "float") return String(given.value);
    return parameter.tag === "float" ? floatLiteral(given.value) : undefined;
  }

  private typeOf(parameter: Parameter, at: number): string {
    const { name, tag, dimensions } = parameter;
    if (dimensions.length > 1) return this.tableType(parameter, at);
    if (Number.isNaN(dimensions[0])) throw new Unbindable(`the size of ${name} is not a known constant`);
    if (this.sizes.includes(at)) return this.scope.interop("Size");
    const described = this.described.get(`param ${name}`);
    const orNull = (type: string, isNullable: boolean): string => (isNullable ? `${type} | null` : type);
    const takesNull = (spelling: string): boolean =>
      this.role === "native" && (parameter.default === "null" || !!described?.includes(spelling));
    if (isText(parameter)) return orNull(this.textType(parameter, at), parameter.isConst && takesNull("NULL_STRING"));
    if (tag === "any" && this.role === "native" && dimensions.length === 0 && !parameter.byReference) {
      return this.scope.interop("Cell");
    }

    const declared = this.scope.declarationOf(tag);
    if (this.role === "native" && declared?.kind === "callback") checkCallback(declared, this.scope);
    const { text, kind } = this.scope.resolve(tag);
    if (kind === "callback" && (dimensions.length > 0 || parameter.byReference))
      throw new Unbindable(`${name} holds functions`);
    if (kind === "callback" && this.role === "handler") return `${this.scope.interop("FunctionId")} | null`;
    if (tag === "Function") return `${text} | ${this.scope.interop("FunctionId")} | null`;
    if (dimensions.length > 0) {
      return orNull(
        this.arrayType(parameter, text),
        tag === "float" && dimensions[0] === 3 && takesNull("NULL_VECTOR"),
      );
    }
    if (parameter.byReference) return `${this.scope.interop("Ref")}<${orNull(text, kind === "handle")}>`;
    if (kind === "callback") return orNull(text, takesNull("INVALID_FUNCTION"));
    const isUndescribed = this.role === "native" && described === undefined;
    return orNull(text, kind === "handle" && (parameter.default !== undefined || isUndescribed || saysNull(described)));
  }

  private tableType({ name, tag, dimensions }: Parameter, at: number): string {
    // The tables of a vote's results have two columns, which most includes leave unsaid.
    const columns = dimensions[1] || (/^(client|item)_info$/.test(name) ? 2 : 0);
    if (this.role === "native" || tag !== "int" || dimensions.length > 2 || !columns || this.sizes[at] < 0)
      throw new Unbindable(`${name} is an array of arrays`);
    return `readonly Readonly<${this.scope.interop("Fixed")}<number, ${columns}>>[]`;
  }

  private variadicType({ tag }: Parameter): string {
    // An enum is the only named type that spcomp holds the values to.
    const resolved = /^[A-Z]/.test(tag) ? this.scope.resolve(tag) : undefined;
    if (resolved?.kind === "value") return resolved.text;
    const before = this.parameters.at(-2);
    return this.scope.interop(before && isText(before) && before.isConst ? "FormatArg" : "Variadic");
  }

  private textType({ name, isConst, dimensions }: Parameter, at: number): string {
    if (isConst) return this.parameters[at + 1]?.variadic ? this.scope.interop("Format") : "string";
    if (dimensions[0] > 0) return `${this.scope.interop("Chars")}<${dimensions[0]}>`;
    const changesInPlace =
      this.role === "native" && /\b(trim|modify)\b/i.test(this.described.get(`param ${name}`) ?? "");
    return this.sizes[at] >= 0 || changesInPlace
      ? `${this.scope.interop("Ref")}<string>`
      : this.scope.interop("MutableString");
  }

  private arrayType({ tag, isConst, dimensions: [size] }: Parameter, element: string): string {
    if (size === 0) return isConst ? `readonly ${element}[]` : `${element}[]`;
    const isVector = tag === "float" && size === 3;
    const type = isVector ? this.scope.interop("Vector") : `${this.scope.interop("Fixed")}<${element}, ${size}>`;
    return isConst ? `Readonly<${type}>` : type;
  }

  private result(): string {
    const { returns, returnsArray } = this.signature;
    if (returnsArray) throw new Unbindable("it returns an array");
    if (returns === "void") return "void";
    const { text, kind } = this.scope.isCallback(returns)
      ? { text: "", kind: "callback" }
      : this.scope.resolve(returns);
    if (kind === "callback" && this.role === "handler") throw new Unbindable("it returns a function");
    if (kind === "callback") return `${this.scope.interop("FunctionId")} | null`;
    const described = this.described.get("return");
    const canFail = described === undefined || saysNull(described) || /\b(fail|error|not|no|if)/i.test(described);
    return kind === "handle" && canFail ? `${text} | null` : text;
  }
}

/** Whether `long` is `short` with further parameters. */
export function isStartOf(short: Signature, long: Signature): boolean {
  const typeOf = (parameter: Parameter): string => JSON.stringify({ ...parameter, name: "", written: undefined });
  return (
    short.returns === long.returns &&
    short.parameters.length < long.parameters.length &&
    short.parameters.every((parameter, at) => typeOf(parameter) === typeOf(long.parameters[at]))
  );
}

/** Throws `Unbindable` unless some form of the callback type can be written. */
export function checkCallback({ name, signatures }: Callback, scope: Scope): void {
  for (const signature of signatures) {
    try {
      return void writeSignature(signature, undefined, "handler", scope);
    } catch (error) {
      if (!(error instanceof Unbindable)) throw error;
    }
  }
  throw new Unbindable(`${name} is not bound`);
}

/** Throws `Unbindable` if a type has no TypeScript form. */
export function writeSignature(
  signature: Signature,
  doc: string | undefined,
  role: Role,
  scope: Scope,
): WrittenSignature {
  return new SignatureWriter(signature, describedIn(doc), role, scope).write();
}
