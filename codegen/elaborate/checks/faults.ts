import { after, evaluate, sequence, text } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { describeType } from "../../types/queries.ts";
import type { Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { zeroOf } from "../values/represent.ts";

export function typeError(scope: Scope, message: string): Stmt {
  return evaluate(callRuntime(scope, "faults.typeError", [text(message)]));
}

export function usedEarly(scope: Scope, name: string): Stmt {
  return evaluate(callRuntime(scope, "faults.referenceError", [text(`Cannot access '${name}' before initialization`)]));
}

export function wrongValue(scope: Scope, expected: Type, found = "of another type"): Stmt {
  const name = describeType(expected).replaceAll("An object", "an object");
  return typeError(scope, `Expected ${expected.kind === "never" ? "no value" : name}, but the value is ${found}`);
}

/** Stands for a value of type `to`, where `value` is known to be none. */
export function mismatch(scope: Scope, value: Expr, to: Type, found?: string): Expr {
  return after(value, sequence([wrongValue(scope, to, found)], zeroOf(to)));
}
