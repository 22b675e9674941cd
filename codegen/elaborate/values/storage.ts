import type { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { readNative, type NativeDeclaration } from "../../interop/read-signature.ts";
import type { Storage } from "../../ir/ir.ts";
import { printableTag, type Native, type Parameter, type Tag } from "../../ir/signature.ts";
import { binary, evaluate, hold, int, local, sequence } from "../../tree/build.ts";
import type { Argument, Expr, Stmt, Variable } from "../../tree/tree.ts";
import { floatType, intType, type Type } from "../../types/type.ts";
import { callRuntime, runtimeExport } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perWorld, type World } from "../core/world.ts";

// Variables in SourcePawn's own forms, and the copying of text between them and the heap.

const natives = perWorld(() => new Map<ts.Node, Map<string, Native>>());

export function nativeOf(world: World, declaration: NativeDeclaration, access?: "get" | "set"): Native {
  const halves = remember(natives(world), declaration, () => new Map<string, Native>());
  return remember(halves, access ?? "", () => readNative(world.checker, declaration, access));
}

/** A native that the runtime declares, as `module.Name`. */
export function runtimeNative(world: World, path: string): Native {
  const [module, name] = path.split(".");
  return nativeOf(world, runtimeExport(world, module, name) as ts.FunctionDeclaration);
}

export function rawCall(scope: Scope, path: string, ...args: (Argument | Expr)[]): Expr {
  const native = runtimeNative(scope.world, path);
  const passed = args.map((value): Argument => ("type" in value ? { kind: "value", value } : value));
  return { kind: "native", type: rawTypeOf(native.result), native, args: passed };
}

export function storageVariable(scope: Scope, param: Parameter, form: Storage["form"]): Variable {
  const storage = { form, tag: printableTag(param.tag), size: param.fixedSize };
  return { ...local(scope.func, param.name, rawTypeOf(param.tag)), storage };
}

export const byName = (variable: Variable): Argument => ({ kind: "variable", variable });

/** The string must be kept alive for as long as the native can see it. */
export function textSlice(scope: Scope, text: Expr): Argument {
  if (text.kind === "constant" && typeof text.value === "string") return { kind: "literal", text: text.value };
  return { kind: "slice", array: "text", index: callRuntime(scope, "text.bytesOf", [text]) };
}

export function readText(scope: Scope, variable: Variable): Expr {
  const setup: Stmt[] = [];
  const length = hold(scope.func, rawCall(scope, "natives.strlen", byName(variable)), setup);
  const text = hold(scope.func, callRuntime(scope, "text.newText", [length]), setup);
  const size = binary("+", length, int(1));
  return sequence(
    [...setup, evaluate(rawCall(scope, "natives.strcopy", textSlice(scope, text), size, byName(variable)))],
    text,
  );
}

export function writeText(scope: Scope, variable: Variable, size: Expr, text: Expr): Stmt {
  return evaluate(rawCall(scope, "natives.strcopy", byName(variable), size, textSlice(scope, text)));
}

/** The type under which a cell with this tag is held, before anything is known about its meaning. */
export function rawTypeOf(tag: Tag): Type {
  return tag.name === "float" ? floatType : intType;
}
