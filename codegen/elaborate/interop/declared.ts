import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { libraryFolder, runtimeFolder } from "../../frontend/resolve.ts";
import { hasTag } from "../../frontend/syntax.ts";
import { primitiveTag } from "../../ir/signature.ts";
import { undefinedValue } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, describeType } from "../../types/queries.ts";
import { membersOf } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { expression } from "../expressions/expression.ts";
import { resultTypeOf } from "../expressions/inference.ts";
import { jsonIntrinsic } from "../json/data.ts";
import { isObjectLike } from "../values/tests.ts";
import { broadcast } from "./broadcasts.ts";
import { fromCell, toCell } from "./cells.ts";
import { addHandler } from "./forwards.ts";
import { intrinsic } from "./intrinsics.ts";
import { addLoadHandler } from "./load-handlers.ts";
import { callNative } from "./native-call.ts";
import { loadPhrases } from "./phrases.ts";
import { describePlugin } from "./plugin-info.ts";
import { heldPush, releasingPushes } from "./pushes.ts";
import { reflect } from "./reflection.ts";
import { callStockMember, checkIsNoStock } from "./stocks.ts";
import { nativeOf } from "../values/storage.ts";

function viewAs(scope: Scope, call: ts.CallExpression): Expr {
  const any = primitiveTag("any");
  const value = expression(scope, call.arguments[0]);
  const type = scope.checkedType(call);
  const misfit = cellTypeOf(type) === "tagged" ? type : membersOf(value.type).find(isObjectLike);
  if (misfit) refuse(call, refusals.interopType(describeType(misfit)));
  return fromCell(scope, toCell(scope, value, any, call), any, type);
}

/** A call of something that has no body: a native, a forward, or what the compiler itself provides. */
export function callDeclared(scope: Scope, declaration: ts.Declaration, call: ts.CallExpression): Expr {
  if (!ts.isFunctionDeclaration(declaration) && !ts.isMethodDeclaration(declaration)) {
    refuse(call, refusals.unsupportedSyntax("Calling a declared variable", "Declare it as a function."));
  }
  const file = declaration.getSourceFile().fileName;
  const name = declaration.name!.getText();
  if (file === `${runtimeFolder}/intrinsics.ts`) return intrinsic(scope, name, call);
  if (file === `${runtimeFolder}/json-intrinsics.ts`) return jsonIntrinsic(scope, name, call);
  if (file === `${libraryFolder}/sourcemod/reflect.ts`) return reflect(scope, name, call);
  if (file === `${libraryFolder}/sourcemod/interop.ts` && name === "viewAs") return viewAs(scope, call);
  if (file === `${libraryFolder}/sourcemod/plugin.ts`) {
    if (name === "isLateLoad") return callRuntime(scope, "marshal.isLateLoad", []);
    if (name === "collectGarbageIfNear") return callRuntime(scope, "heap.collectIfNear", []);
    describePlugin(scope, call);
    return undefinedValue;
  }
  if (ts.isFunctionDeclaration(declaration)) {
    if (hasTag(declaration, "phrases")) return loadPhrases(scope, declaration, call);
    if (hasTag(declaration, "forward") && name === "AskPluginLoad2") return addLoadHandler(scope, declaration, call);
    if (hasTag(declaration, "forward")) return addHandler(scope, declaration, call);
    if (hasTag(declaration, "broadcast")) return broadcast(scope, declaration, call);
  }
  const written = ts.isMethodDeclaration(declaration)
    ? callStockMember(scope, declaration, call.arguments, call)
    : file === `${libraryFolder}/sourcemod/functions.ts` && heldPush(scope, name, call);
  if (written) return written;
  const isOverloaded = scope.checker.getTypeAtLocation(declaration).getCallSignatures().length > 1;
  const chosen = isOverloaded
    ? (scope.checker.getResolvedSignature(call)!.declaration as typeof declaration)
    : declaration;
  const native = nativeOf(scope.world, chosen);
  checkIsNoStock(scope, native, chosen);
  const result = scope.translate(resultTypeOf(scope.checker, chosen), call);
  return releasingPushes(scope, native.name, callNative(scope, native, call.arguments, result, call), call);
}
