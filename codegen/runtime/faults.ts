import { describeStack } from "./call-stack";
import { BuiltinError, BuiltinRangeError, BuiltinReferenceError, BuiltinTypeError } from "./error";
import { handlerTop, hasHandlers, isHandler, setThrown, thrown } from "./handlers";
import { bits, setting, type Bytes } from "./intrinsics";
import { faultCells, pendingFault, scratchBytes, scratchSize } from "./layout";
import { FormatEx, strcopy, strlen, ThrowError } from "./natives";
import { bytesOf, newText, textAt } from "./text";

// How the runtime and generated code raise an error of their own. Only the handler makes an object of it: if raising
// could allocate, every function with a check in it would have to keep its references among the roots.

enum Kind {
  Type,
  Range,
  Reference,
}

let pendingKind = Kind.Type;

const pendingMessage = (): Bytes => (setting("handlersStart") - faultCells) << 2;
const pendingSite = (): Bytes => pendingMessage() + scratchSize;

/**
 * The message is in the scratch bytes.
 * @outline
 */
export function raise(kind: Kind): never {
  if (!hasHandlers() || !isHandler(handlerTop)) ThrowError("%s", textAt(scratchBytes));
  pendingKind = kind;
  strcopy(pendingMessage(), scratchSize, scratchBytes);
  describeStack(pendingSite(), (faultCells << 2) - scratchSize);
  throw bits<unknown>(pendingFault);
}

/** @outline */
export function typeError(message: string): never {
  strcopy(scratchBytes, scratchSize, bytesOf(message));
  raise(Kind.Type);
}

/** @outline */
export function referenceError(message: string): never {
  strcopy(scratchBytes, scratchSize, bytesOf(message));
  raise(Kind.Reference);
}

/**
 * The message is a format for the two numbers.
 * @outline
 */
export function rangeError(message: string, first = 0, second = 0): never {
  FormatEx(scratchBytes, scratchSize, bytesOf(message), first, second);
  raise(Kind.Range);
}

function copyOf(bytes: Bytes): string {
  const text = newText(strlen(bytes));
  strcopy(bytesOf(text), text.length + 1, bytes);
  return text;
}

function errorOf(message: string): BuiltinError {
  if (pendingKind === Kind.Type) return new BuiltinTypeError(message);
  return pendingKind === Kind.Range ? new BuiltinRangeError(message) : new BuiltinReferenceError(message);
}

/**
 * If what has come to a handler is a fault, makes its error.
 * @outline
 */
export function catchFault(): void {
  if (thrown !== pendingFault) return;
  const error = errorOf(copyOf(pendingMessage()));
  error.$site = copyOf(pendingSite());
  setThrown(error);
}
