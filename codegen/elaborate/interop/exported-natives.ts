import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { hasTag } from "../../frontend/syntax.ts";
import { readSignature } from "../../interop/read-signature.ts";
import { primitiveTag, type Parameter, type Signature } from "../../ir/signature.ts";
import { binary, cast, conditional, evaluate, get, give, int, not, undefinedValue, when } from "../../tree/build.ts";
import type { Expr, Func } from "../../tree/tree.ts";
import { filterMembers } from "../../types/queries.ts";
import { intType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import { perBuild, type World } from "../core/world.ts";
import { instantiate } from "../declarations/functions.ts";
import { callWithValues } from "../expressions/arguments.ts";
import { readMember } from "../expressions/members.ts";
import { onArray } from "../values/arrays.ts";
import { convert } from "../values/convert.ts";
import { noteParameters } from "./any-cells.ts";
import { fromCell, toCell } from "./cells.ts";
import { EntryBuilder, makeReference } from "./entries.ts";
import { rawCall, rawTypeOf } from "../values/storage.ts";

/** These can be called before the top level has run. */
export const statelessNatives = perBuild((): Func[] => []);

const cellParameter = (name: string, tag: Parameter["tag"]): Parameter => ({
  name,
  tag,
  form: "cell",
  isConst: false,
  isOptional: false,
});

const nativeCall: Signature = {
  params: [
    cellParameter("caller", { name: "Handle", isPrimitive: false, include: "sourcemod" }),
    cellParameter("count", primitiveTag("int")),
  ],
  result: primitiveTag("any"),
};

function readArray(builder: EntryBuilder, param: Parameter, position: Expr, size: Expr, type: Type): Expr {
  const { scope } = builder;
  const length = builder.hold(size);
  const cells = builder.hold(callRuntime(scope, "api-natives.readNativeCells", [position, length]));
  const array = builder.copiedArray(param, type, length, {
    read: (index) => cast(onArray(scope, "peek", cells, index), rawTypeOf(param.tag)),
    write: (index, cell) => onArray(scope, "poke", cells, index, cast(cell, intType)),
  });
  if (!param.isConst)
    builder.afterwards.push(evaluate(callRuntime(scope, "api-natives.writeNativeCells", [position, cells])));
  return array;
}

function readParameter(builder: EntryBuilder, param: Parameter, index: number, type: Type, at: ts.Node): Expr {
  const { scope, afterwards } = builder;
  const position = int(index + 1);
  const text = (): Expr => callRuntime(scope, "api-natives.readNativeText", [position]);
  const cell = (native: string, at = position): Expr => rawCall(scope, `api-natives.${native}`, at);
  if (param.form === "cell") return fromCell(scope, cell("GetNativeCell"), param.tag, type);
  if (param.form === "string") return text();
  const size =
    param.fixedSize === undefined
      ? param.sizeAt !== undefined && cell("GetNativeCell", int(param.sizeAt + 1))
      : int(param.fixedSize);
  if (param.form === "array" && size && !param.isOptional) return readArray(builder, param, position, size, type);
  const isText = param.form === "buffer" && size;
  if (param.isOptional || (!isText && param.form !== "reference"))
    refuse(at, refusals.interopType(`The parameter ${param.name}`));

  const content = (inner: Type): Expr =>
    isText ? text() : fromCell(scope, cell("GetNativeCellRef"), param.tag, inner);
  const reference = builder.hold(makeReference(scope, type, content, at));
  const changed = readMember(scope, reference, "value", at);
  const written = isText
    ? callRuntime(scope, "api-natives.writeNativeText", [position, changed, size])
    : rawCall(scope, "api-natives.SetNativeCellRef", position, toCell(scope, changed, param.tag, at));
  afterwards.push(evaluate(written));
  return reference;
}

/** The function that SourceMod calls when another plugin calls this `@native`. */
export function exportedNativeEntry(world: World, declaration: ts.FunctionDeclaration): Func {
  const signature = readSignature(world.checker, declaration);
  if (declaration.typeParameters) refuse(declaration, refusals.interopType("A generic function"));
  const target = instantiate(world, declaration, new Map(), declaration);
  const builder = new EntryBuilder(world, `${target.func.name}.native`, nativeCall, declaration);
  const { scope, func } = builder;
  noteParameters(scope, signature.params, declaration, target.params);
  // Natives exist from loading, but top-level statements give the plugin its state only when it starts.
  if (hasTag(declaration, "stateless")) statelessNatives(world).push(target.func);
  else builder.statements.push(when(not(callRuntime(scope, "marshal.started", [])), [give(int(0))]));
  const values = signature.params.map((param, index) => {
    const node = declaration.parameters[index];
    const fallback = target.defaults[index];
    if (node.initializer && !fallback)
      refuse(node.initializer, refusals.notConstant("The default of a native's parameter"));
    const declared = target.params[index] ?? refuse(node, refusals.interopType("A rest parameter"));
    const type = fallback ? filterMembers(declared, ({ kind }) => kind !== "undefined") : declared;
    const given = readParameter(builder, param, index, type, node);
    if (!param.isOptional) return builder.hold(given);
    // A plugin compiled against an older include passes fewer arguments.
    const isGiven = binary(">", get(func.params[1]), int(index));
    return builder.hold(
      conditional(isGiven, convert(scope, given, type, node), convert(scope, fallback ?? undefinedValue, type, node)),
    );
  });
  const result = callWithValues(scope, target, values, declaration);
  return builder.finish(toCell(scope, result, signature.result, declaration), "error.failNative");
}
