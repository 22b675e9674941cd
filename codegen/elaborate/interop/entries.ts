import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Entry, Storage } from "../../ir/ir.ts";
import { tableCell } from "../../ir/pseudo-natives.ts";
import { printableTag, type Parameter, type Signature } from "../../ir/signature.ts";
import {
  countedLoop,
  evaluate,
  generatedFunction,
  get,
  give,
  hold,
  int,
  load,
  sequence,
  set,
  store,
} from "../../tree/build.ts";
import type { Argument, Expr, Func, Stmt, Variable } from "../../tree/tree.ts";
import { describeType, isCollection, withoutNullish } from "../../types/queries.ts";
import { undefinedType, unknownType, type Type } from "../../types/type.ts";
import { callRuntime, generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import type { World } from "../core/world.ts";
import { readMember } from "../expressions/members.ts";
import { buildArray, onArray } from "../values/arrays.ts";
import { makeObject } from "../values/objects.ts";
import { byName, rawTypeOf, readText, storageVariable, writeText } from "../values/storage.ts";
import { fromCell, toCell } from "./cells.ts";

const storageForms: Partial<Record<Parameter["form"], Storage["form"]>> = {
  string: "text",
  buffer: "text",
  array: "cells",
  table: "cells",
  reference: "reference",
};

/** `{ value }`, as the type that the receiving function declares for it. */
export function makeReference(scope: Scope, type: Type, value: (inner: Type) => Expr, at: ts.Node): Expr {
  const object = withoutNullish(type);
  const field = object.kind === "object" ? object.fields().get("value") : undefined;
  if (object.kind !== "object" || !field) refuse(at, refusals.interopType(describeType(type)));
  return makeObject(scope, object, new Map([["value", { value: value(field.type()) }]]), at);
}

interface CallersCells {
  read(index: Expr): Expr;
  write(index: Expr, cell: Expr): Expr;
}

/** A function that SourceMod calls, with its parameters in SourcePawn's forms. */
export class EntryBuilder {
  readonly func: Func;
  readonly scope: Scope;
  readonly statements: Stmt[] = [];
  /** Copies back what the handlers may have changed. */
  readonly afterwards: Stmt[] = [];

  constructor(
    world: World,
    name: string,
    private readonly signature: Signature,
    private readonly at: ts.Node,
    options: Partial<Entry> = {},
  ) {
    const { params, result } = signature;
    const func = generatedFunction(
      name,
      world.dispatched,
      [],
      result.name === "void" ? undefinedType : rawTypeOf(result),
    );
    world.effect(() => (func.at = world.pass.generated));
    const includes = [options.include, result.include, ...params.map(({ tag }) => tag.include)].filter(
      (include) => include !== undefined,
    );
    this.func = Object.assign(func, {
      mayInline: false,
      entry: { resultTag: printableTag(result), isGuarded: true, ...options, includes },
    });
    this.scope = generatedScope(world, func, at);
    func.params = params.map((param) => {
      const variable = storageVariable(this.scope, param, storageForms[param.form] ?? "cell");
      variable.storage!.isConst = param.isConst;
      if (param.form === "callback") variable.storage!.tag = "Function";
      if (param.form === "table") Object.assign(variable.storage!, { tag: "int[]", size: undefined });
      return variable;
    });
  }

  /** The body that runs `work`. It can be asked for again. */
  bodyFor(work: () => Expr): Stmt[] {
    this.statements.length = this.afterwards.length = 0;
    return this.finish(work()).body;
  }

  hold(value: Expr): Expr {
    return hold(this.func, value, this.statements);
  }

  /** The first parameters, as values of these types. */
  receive(types: Type[]): Expr[] {
    return types
      .slice(0, this.func.params.length)
      .map((type, index) => this.hold(this.valueOf(this.signature.params[index], this.func.params[index], type)));
  }

  /** `onError` names the runtime's function for an exception that nothing has caught. */
  finish(result?: Expr, onError = "error.reportUncaught"): Func {
    const { scope, func, statements, signature } = this;
    const isReturned = result && signature.result.name !== "void";
    const returned = isReturned ? [give(this.hold(toCell(scope, result, signature.result, this.at)))] : [];
    if (result && !isReturned) statements.push(evaluate(result));
    const error = scope.temporary(unknownType, "error");
    const handler = [evaluate(callRuntime(scope, onError, [get(error)]))];
    func.body = [{ kind: "catch", body: [...statements, ...this.afterwards, ...returned], error, handler }];
    return func;
  }

  private sizeOf(param: Parameter): Expr {
    if (param.fixedSize !== undefined && param.form !== "table") return int(param.fixedSize);
    return param.sizeAt === undefined
      ? refuse(this.at, refusals.interopType(`${param.name}, which has no size,`))
      : get(this.func.params[param.sizeAt]);
  }

  private valueOf(param: Parameter, variable: Variable, type: Type): Expr {
    const { scope, at } = this;
    if (param.form === "string") return readText(scope, variable);
    if (param.form === "cell") return fromCell(scope, get(variable), param.tag, type);
    if (param.form === "array") return this.arrayOf(param, variable, withoutNullish(type));
    if (param.form === "table") return this.tableOf(param, variable, withoutNullish(type));
    if (param.form !== "buffer" && param.form !== "reference") refuse(at, refusals.interopType(param.name));
    const isText = param.form === "buffer";
    const content = (inner: Type): Expr =>
      isText ? readText(scope, variable) : fromCell(scope, get(variable), param.tag, inner);
    const reference = this.hold(makeReference(scope, type, content, at));
    const changed = readMember(scope, reference, "value", at);
    this.afterwards.push(
      isText
        ? writeText(scope, variable, this.sizeOf(param), changed)
        : evaluate(set(variable, toCell(scope, changed, param.tag, at))),
    );
    return reference;
  }

  private tableOf(param: Parameter, variable: Variable, type: Type): Expr {
    const { scope, func, at } = this;
    const rowType = isCollection(type, "Array") ? type.args[0] : type;
    if (!isCollection(type, "Array") || !isCollection(rowType, "Array"))
      refuse(at, refusals.interopType(describeType(type)));
    const table = this.hold(buildArray(scope, type, [], at));
    const rowAt = (row: Expr): Expr => {
      const cells = Array.from({ length: param.fixedSize! }, (_, column): Expr => {
        const place = [row, int(column)].map((value): Argument => ({ kind: "value", value }));
        return { kind: "native", type: variable.type, native: tableCell, args: [byName(variable), ...place] };
      });
      return buildArray(scope, rowType, cells, at);
    };
    const addRow = (row: Expr): Stmt[] => [evaluate(onArray(scope, "pushOne", table, rowAt(row)))];
    return sequence(countedLoop(func, this.sizeOf(param), addRow), table);
  }

  private arrayOf(param: Parameter, variable: Variable, type: Type): Expr {
    return this.copiedArray(param, type, this.sizeOf(param), {
      read: (index) => load(variable.type, int(0), index, variable),
      write: (index, cell) => store(int(0), index, cell, variable),
    });
  }

  /** An array with the caller's cells, which get its values back unless the parameter is `const`. */
  copiedArray(param: Parameter, type: Type, size: Expr, cells: CallersCells): Expr {
    const { scope, func, at } = this;
    if (!isCollection(type, "Array")) refuse(at, refusals.interopType(describeType(type)));
    const array = this.hold(callRuntime(scope, "array-store.newArray", [size], type.args));
    const cellAt = (index: Expr): Expr => fromCell(scope, cells.read(index), param.tag, type.args[0]);
    const copyOut = (index: Expr): Stmt[] => [
      evaluate(cells.write(index, toCell(scope, onArray(scope, "element", array, index), param.tag, at))),
    ];
    if (!param.isConst) this.afterwards.push(...countedLoop(func, size, copyOut));
    return sequence(
      countedLoop(func, size, (index) => [evaluate(onArray(scope, "poke", array, index, cellAt(index)))]),
      array,
    );
  }
}
