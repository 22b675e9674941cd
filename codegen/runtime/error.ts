import { doubleToText } from "./double-text";
import { typeError } from "./faults";
import { bits, ifDoubles } from "./intrinsics";
import { ThrowError, ThrowNativeError } from "./natives";
import { isDouble } from "./values";

// The compiler uses each class here for the global of the same name without `Builtin`.

export class BuiltinError {
  name = "Error";
  cause: unknown;
  /** Where it was first thrown. */
  $site: string | undefined;
  /** It stands for an error that SourceMod has logged. */
  $isLogged = false;

  constructor(
    public message = "",
    options?: { cause?: unknown },
  ) {
    this.cause = options?.cause;
  }

  toString(): string {
    return this.name === "" || this.message === "" ? this.name + this.message : `${this.name}: ${this.message}`;
  }
}

export class BuiltinTypeError extends BuiltinError {
  override name = "TypeError";
}

export class BuiltinRangeError extends BuiltinError {
  override name = "RangeError";
}

export class BuiltinReferenceError extends BuiltinError {
  override name = "ReferenceError";
}

export class BuiltinSyntaxError extends BuiltinError {
  override name = "SyntaxError";
}

export class BuiltinURIError extends BuiltinError {
  override name = "URIError";
}

export class BuiltinEvalError extends BuiltinError {
  override name = "EvalError";
}

let lastSite = "";

export function noteThrow(error: unknown, site: string): unknown {
  lastSite = site;
  if (error instanceof BuiltinError) error.$site ??= site;
  return error;
}

export function unknownToText(value: unknown): string {
  if (value instanceof BuiltinError) return value.toString();
  if (typeof value === "string") return value;
  if (isDouble(value)) return ifDoubles(doubleToText(bits<double>(value)), "");
  if (typeof value === "number" || typeof value === "boolean") return `${bits<number | float | boolean>(value)}`;
  if (value === undefined) return "undefined";
  if (value === null) return "null";
  typeError("Only primitives and errors have a text form once their type is unknown");
}

/** Like `unknownToText`, but it cannot fail, and it keeps the printing of floats out of plugins that have none. */
function describe(error: unknown): string {
  if (error instanceof BuiltinError) return error.toString();
  return typeof error === "string" ? error : `a value of type ${typeof error}`;
}

export function isLogged(error: unknown): boolean {
  return error instanceof BuiltinError && error.$isLogged;
}

/** @outline */
export function reportUncaught(error: unknown): void {
  if (isLogged(error)) return;
  const site = (error instanceof BuiltinError ? error.$site : undefined) ?? lastSite;
  ThrowError("Uncaught %s%s", describe(error), site === "" ? "" : ` (thrown at ${site})`);
}

export function failNative(error: unknown): void {
  const nativeError = 23;
  ThrowNativeError(nativeError, "%s", error instanceof BuiltinError ? error.message : describe(error));
}
