import { ThrowError } from "./natives";

// How the runtime and generated code raise an error of their own. None of these allocates.

/** @outline */
export function typeError(message: string): never {
  ThrowError("%s", message);
}

/** @outline */
export function rangeError(message: string): never {
  ThrowError("%s", message);
}

/** @outline */
export function referenceError(message: string): never {
  ThrowError("%s", message);
}
