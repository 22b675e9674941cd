import type { ts } from "ts-morph";
import { falseTag, nullTag, shapeAt, trueTag, undefinedTag } from "../../runtime/layout.ts";
import type { Expr, Func, Shape, Stmt } from "../../tree/tree.ts";
import { identityBesideSites } from "../../types/identity.ts";
import { describeType, cellTypeOf, hasFields, isCollection, isNumber, isRawHandle } from "../../types/queries.ts";
import { intType, membersOf, undefinedType, unknownType, type Type } from "../../types/type.ts";
import { callRuntime, generatedScope, runtimeExport } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { asInt } from "../values/represent.ts";
import { isInstance } from "../values/tests.ts";
import { wrongValue } from "./faults.ts";
import * as build from "../../tree/build.ts";

const checkers = recalled<string, Func>();

export const hasTag = (value: Expr, tag: number): Expr => build.binary("==", asInt(value), build.int(tag));

export function isOfRuntimeClass(scope: Scope, value: Expr, module: string, name: string): Expr {
  const declaration = runtimeExport(scope.world, module, name) as ts.ClassDeclaration;
  return isInstance(scope, value, scope.world.classes.classType(scope.world, declaration, []));
}

/** What the array holds is checked when it is read. Whether those cells have tags cannot wait. */
function isFittingArray(scope: Scope, value: Expr, type: Type): Expr {
  const elements = membersOf(type).flatMap((member) => (isCollection(member, "Array") ? member.args : []));
  const layouts = new Set(elements.map((element) => cellTypeOf(element) === "tagged"));
  return layouts.size > 1 || elements.some(({ kind }) => kind === "never")
    ? callRuntime(scope, "values.isArray", [value])
    : callRuntime(scope, "array-layout.claimLayout", [value, build.bool(layouts.has(true))]);
}

/** One test for each kind of value in the type, but for objects and functions. */
function testsFor(scope: Scope, value: Expr, type: Type): Expr[] {
  const isHandle = isRawHandle(type);
  const tests: [(member: Type) => boolean, () => Expr][] = [
    [({ kind }) => kind === "undefined" || isHandle, () => hasTag(value, undefinedTag)],
    [({ kind }) => kind === "null" || isHandle, () => hasTag(value, nullTag)],
    [({ kind }) => kind === "boolean", () => build.or(hasTag(value, falseTag), hasTag(value, trueTag))],
    [(member) => isNumber(member) || member.kind === "handle", () => callRuntime(scope, "values.isNumber", [value])],
    [({ kind }) => kind === "string", () => callRuntime(scope, "values.isString", [value])],
    [(member) => isCollection(member, "Array"), () => isFittingArray(scope, value, type)],
    [(member) => isCollection(member, "Promise"), () => isOfRuntimeClass(scope, value, "task", "Task")],
    [
      (member) => isCollection(member, "Map") || isCollection(member, "Set"),
      () => isOfRuntimeClass(scope, value, "table", "Table"),
    ],
  ];
  return tests.filter(([applies]) => membersOf(type).some(applies)).map(([, test]) => test());
}

function checkerFor({ world, node }: Scope, type: Type, mayBeInteger: boolean): Func {
  const create = (): Func => {
    const func = build.generatedFunction("check", world.dispatched, [unknownType], undefinedType);
    func.title = `check ${describeType(type)}`;
    const scope = generatedScope(world, func, node);
    const value = build.get(func.params[0]);
    const accept = [build.give(build.undefinedValue)];
    func.body = testsFor(scope, value, type).map((test) => build.when(test, accept));
    const refusal = [wrongValue(scope, type)];
    const shape = mayBeInteger
      ? callRuntime(scope, "values.shapeOf", [value])
      : build.load(intType, value, build.int(shapeAt));
    const choice: Stmt = { kind: "switch", value: shape, cases: [], otherwise: refusal, isPartial: true };
    func.body.push(choice);
    world.effect(() => {
      // Exactly the shapes that the type's dispatchers have an arm for.
      const matches: Shape[] = [];
      const known = new Set<Shape>();
      choice.cases = [];
      for (const member of membersOf(type).filter((part) => hasFields(part) || part.kind === "function")) {
        world.flows.watch(member, (arrived) => {
          if (known.size < known.add(arrived).size) matches.push(arrived);
          choice.cases = [{ matches, body: [] }];
        });
      }
    });
    return func;
  };
  return checkers(world, `${type.key} ${mayBeInteger}`, create, identityBesideSites([type]));
}

/** Raises a TypeError unless the tagged value is one of this type. */
export function requireMember(scope: Scope, tagged: Expr, type: Type, mayBeInteger: boolean): Stmt {
  return build.evaluate(build.call(checkerFor(scope, type, mayBeInteger), [tagged]));
}
