import type { ts } from "ts-morph";
import { clearBlock, copyBlock } from "../../ir/pseudo-natives.ts";
import {
  after,
  binary,
  bool,
  call,
  cast,
  generatedFunction,
  int,
  load,
  sequence,
  store,
  undefinedValue,
} from "../../tree/build.ts";
import type { Argument, Constant, Expr, Func, Setting } from "../../tree/tree.ts";
import { cellTypeOf } from "../../types/queries.ts";
import { floatType, intType, undefinedType } from "../../types/type.ts";
import { cloned } from "../builtins/clone.ts";
import { inspected } from "../builtins/inspect.ts";
import { isHole, unlessHole } from "../checks/holes.ts";
import { fromEntry } from "../checks/taken-out.ts";
import { onceThereAreDoubles } from "../core/doubles.ts";
import { replaceable } from "../core/late.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, recalled } from "../core/world.ts";
import { expression } from "../expressions/expression.ts";
import { retype } from "../values/convert.ts";
import { erase } from "../values/represent.ts";

/** By `module.name`. Each body stays empty unless the plugin turns out to use that module. */
export const optionalCalls = perBuild(() => new Map<string, Func>());

const optionalFunctions = recalled<string, Func>();

export function optionalCall({ world }: Scope, path: string): Func {
  return optionalFunctions(world, path, () => {
    const func = generatedFunction("runIfUsed", world.dispatched, [], undefinedType);
    world.effect(() => optionalCalls(world).set(path, Object.assign(func, { at: world.pass.generated, body: [] })));
    return func;
  });
}

function ifDoubles(scope: Scope, node: ts.CallExpression): Expr {
  const value = expression(scope, node.arguments[1]);
  const type = value.type.kind === "float" ? floatType : value.type;
  const withDoubles = (): Expr => expression(scope, node.arguments[0]);
  return replaceable(scope.world, type, value, withDoubles, (write) => onceThereAreDoubles(scope.world, write));
}

/** A function of `codegen/runtime/intrinsics.ts`. */
export function intrinsic(scope: Scope, name: string, node: ts.CallExpression): Expr {
  if (name === "ifDoubles") return ifDoubles(scope, node);
  const args = node.arguments.map((argument) => expression(scope, argument));
  const [first, second, third] = args;
  const typeArgument = (): Expr["type"] => scope.checkedType(node.typeArguments![0]);
  switch (name) {
    case "load":
      return load(typeArgument(), first, second);
    case "store":
      return store(first, second, third);
    case "loadByte":
      return load(intType, first, int(0), "text");
    case "storeByte":
      return store(first, int(0), second, "text");
    case "clearBlock":
    case "copyBlock":
      return {
        kind: "native",
        type: intType,
        native: name === "clearBlock" ? clearBlock : copyBlock,
        args: [
          ...args.slice(0, -1).map((index): Argument => ({ kind: "slice", array: "heap", index })),
          { kind: "value", value: args.at(-1)! },
        ],
      };
    case "layoutAt":
      return load(intType, first, int(0), "layouts");
    case "bits":
      return cast(first, typeArgument());
    case "keep":
      return sequence([{ kind: "keep", value: first }], undefinedValue);
    case "isTagged":
      return bool(cellTypeOf(typeArgument()) === "tagged");
    case "isHole":
      return isHole(scope, first, second);
    case "unlessHole":
      return unlessHole(scope, first);
    case "erase":
      return erase(scope, first);
    case "restore":
      return fromEntry(scope, first, typeArgument());
    case "narrowed":
      return retype(scope, first, typeArgument());
    case "cloned":
      return cloned(scope, first, node);
    case "inspected":
      return inspected(scope, first, node);
    case "setting":
      return { kind: "setting", type: intType, name: (first as Constant).value as Setting };
    case "markGlobals":
    case "resumeFrame":
    case "rescue":
      return { kind: "linked", type: undefinedType, name, args };
    case "runIfUsed":
      return after(call(optionalCall(scope, (first as Constant).value as string), []), undefinedValue);
    default:
      return binary(name === "uncheckedDivide" ? "/" : "%", first, second);
  }
}
