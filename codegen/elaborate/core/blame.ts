import type { ts } from "ts-morph";
import { CompileError, diagnosticOn } from "../../diagnostics/compile-error.ts";
import { isInRuntime } from "./runtime.ts";

let userCode: ts.Node | undefined;

/** `at`, or if that is in the runtime, the code that it is being compiled for. */
export function userCodeBehind(at: ts.Node): ts.Node {
  return isInRuntime(at) ? (userCode ?? at) : at;
}

/** The runtime's generic code can fail only for the types that it is given, so the fault is the caller's. */
export function blamingCaller<T>(node: ts.Node, caller: ts.Node, work: () => T): T {
  const previous = userCode;
  userCode = caller;
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CompileError) || !isInRuntime(node) || isInRuntime(caller)) throw error;
    throw new CompileError(error.diagnostics.map((found) => diagnosticOn(caller, found)));
  } finally {
    userCode = previous;
  }
}
