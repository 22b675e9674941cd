// SourceMod keeps the address of what `Call_Push…` is given until `Call_Finish`, so the runtime has to hold it.
import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import { call, evaluate, hold, sequence } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { cellTypeOf, describeType } from "../../types/queries.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { expression } from "../expressions/expression.ts";
import { cellOf } from "./cells.ts";
import { optionalCall } from "./intrinsics.ts";

const ofText = ["Call_PushString", "Call_PushStringEx"];
const ofCells = ["Call_PushCellRef", "Call_PushFloatRef", "Call_PushArray", "Call_PushArrayEx"];

/** A call of one of these natives of `lib/sourcemod`, by way of `runtime/pushes.ts`. */
export function heldPush(scope: Scope, name: string, node: ts.CallExpression): Expr | undefined {
  if (!ofText.includes(name) && !ofCells.includes(name)) return undefined;
  const args = node.arguments.map((argument) => expression(scope, argument));
  const typeArgs = ofCells.includes(name) ? [cellOf(args[0].type)] : [];
  if (typeArgs.some((type) => cellTypeOf(type) === "tagged" && type.kind !== "never"))
    refuse(node.arguments[0], refusals.interopType(describeType(args[0].type)));
  return callRuntime(scope, `pushes.${name.replace("Call_P", "p")}`, args, typeArgs, node);
}

/** Lets go of what was pushed, and copies it back, if this native's call ends a call. */
export function releasingPushes(scope: Scope, name: string, value: Expr, at: ts.Node): Expr {
  if ((name !== "Call_Finish" && name !== "Call_Cancel") || isLibraryFile(at.getSourceFile().fileName)) return value;
  const step = (path: string): Stmt => evaluate(call(optionalCall(scope, path), []));
  const statements = [step("pushes.beginCall")];
  const result = hold(scope.func, value, statements);
  return sequence([...statements, step("pushes.endCall")], result);
}
