import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { primitiveTag, type Parameter } from "../../ir/signature.ts";
import {
  binary,
  cast,
  conditional,
  evaluate,
  get,
  hold,
  initialize,
  int,
  load,
  sequence,
  store,
  text,
} from "../../tree/build.ts";
import type { Argument, Expr, Stmt } from "../../tree/tree.ts";
import { isPlainNumber } from "../../types/number-leaves.ts";
import {
  cellTypeOf,
  describeType,
  has,
  hasFields,
  isCollection,
  isNullish,
  withoutNullish,
} from "../../types/queries.ts";
import { intType, membersOf, stringType, type CollectionType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { readMember, writeMember } from "../expressions/members.ts";
import { onArray } from "../values/arrays.ts";
import { retype } from "../values/convert.ts";
import { asInt, erase, zeroOf } from "../values/represent.ts";
import { byName, readText, storageVariable, textSlice, writeText, rawTypeOf } from "../values/storage.ts";
import { isAbsent, lengthOf } from "../values/tests.ts";
import { fromCell, toCell } from "./cells.ts";
import { asCellType } from "./doubles.ts";
import { checkFormat } from "./handed-on.ts";
import { nullString, nullVector } from "./public-variables.ts";

const mostSpreadValues = 16;

const isLeftOut = (value: Expr): boolean => membersOf(value.type).every(isNullish);

/** An array or an object has no one cell to stand for it. */
function checkPlain(type: Type, at: ts.Node): void {
  if (membersOf(type).some((member) => hasFields(member) || ["collection", "function"].includes(member.kind)))
    refuse(at, refusals.interopType(describeType(type)));
}

/** Turns values into a native's arguments, gathering the code that must run before and after the call. */
export class Marshaller {
  readonly before: Stmt[] = [];
  private readonly afterwards: Stmt[] = [];

  constructor(private readonly scope: Scope) {}

  hold(value: Expr): Expr {
    return hold(this.scope.func, value, this.before);
  }

  /** `value` has been held. `size` is the argument that gives a buffer's or an array's size. */
  pass(param: Parameter, value: Expr, size: Expr | undefined, at: ts.Node): Argument {
    if (param.form === "string") return this.text(param, value, at);
    if (param.form === "bytes") return { kind: "slice", array: "text", index: asInt(value) };
    if (param.form === "cell") return { kind: "value", value: this.cell(param, value, at) };
    if (!isLeftOut(value) && membersOf(value.type).some(isNullish))
      refuse(at, refusals.interopType(describeType(value.type)));
    if (param.form === "buffer") return this.buffer(param, value, size, at);
    if (param.form === "reference") return this.reference(param, value, at);
    return param.fixedSize === undefined ? this.array(param, value, size, at) : this.fixedArray(param, value, at);
  }

  cell(param: Parameter, value: Expr, at: ts.Node): Expr {
    return this.hold(toCell(this.scope, value, param.tag, at, Number(param.defaultValue ?? 0)));
  }

  /** One of the values of an `any ...`, which has only its own type to go by. `next` is the one after it. */
  variadic(param: Parameter, value: Expr, next: Expr | undefined, at: ts.Node): Argument {
    const { scope } = this;
    const { type } = value;
    if (type.kind === "string") return textSlice(scope, this.kept(value));
    if (isCollection(type, "Array")) return this.array({ ...param, tag: primitiveTag("float") }, value, int(3), at);
    const content = hasFields(type) ? type.fields().get("value")?.type() : undefined;
    if (content?.kind === "string") {
      if (next?.type.kind !== "int") refuse(at, refusals.interopType("A Ref<string> that no size follows"));
      return this.buffer(param, value, next, at);
    }
    checkPlain(content ?? type, at);
    // Nothing says as which of its kinds the bits that come back are meant.
    if (content && cellTypeOf(asCellType(content)) === "tagged")
      refuse(at, refusals.interopType(`Ref<${describeType(content)}>`));
    if (content) return this.reference({ ...param, name: "referenced" }, value, at);
    if (!has(type, "string")) return { kind: "value", value: this.cell(param, value, at) };
    return textSlice(scope, this.kept(callRuntime(scope, "marshal.pack", [erase(scope, value)])));
  }

  spread(array: Expr, at: ts.Node): Argument[] {
    const { scope } = this;
    checkPlain((array.type as CollectionType).args[0], at);
    const packed = this.kept(
      callRuntime(scope, "marshal.packArguments", [array, int(mostSpreadValues)], (array.type as CollectionType).args),
    );
    const addressAt = (index: number): Expr => callRuntime(scope, "marshal.packedArgument", [packed, int(index)]);
    return Array.from({ length: mostSpreadValues }, (_, index) => ({
      kind: "slice",
      array: "text",
      index: addressAt(index),
    }));
  }

  around(call: Expr): Expr {
    const statements = [...this.before];
    const result = hold(this.scope.func, call, statements);
    return sequence([...statements, ...this.afterwards], result);
  }

  private kept(value: Expr): Expr {
    const held = this.hold(value);
    this.afterwards.push({ kind: "keep", value: held });
    return held;
  }

  private text(param: Parameter, value: Expr, at: ts.Node): Argument {
    const { scope } = this;
    if (param.isFormat) checkFormat(scope, value, at);
    if (value.type.kind === "null") return byName(nullString(scope.world));
    const fallback = text(String(param.defaultValue ?? ""));
    if (isLeftOut(value)) return textSlice(scope, fallback);
    if (value.type.kind === "string") return textSlice(scope, this.kept(value));
    return textSlice(scope, this.kept(conditional(isAbsent(scope, value), fallback, retype(scope, value, stringType))));
  }

  private buffer(param: Parameter, reference: Expr, size: Expr | undefined, at: ts.Node): Argument {
    const { scope } = this;
    const content = isLeftOut(reference) ? text("") : readMember(scope, reference, "value", at);
    const deliver = (written: Expr): void => {
      if (!isLeftOut(reference)) this.afterwards.push(evaluate(writeMember(scope, reference, "value", written, at)));
    };
    if (param.fixedSize !== undefined) {
      const variable = storageVariable(scope, param, "text");
      this.before.push(writeText(scope, variable, int(param.fixedSize), content));
      deliver(readText(scope, variable));
      return byName(variable);
    }
    // With no size, the native can only change the text in place.
    const held = size ? content : this.hold(content);
    const room = size ?? binary("+", lengthOf(held), int(1));
    const buffer = this.kept(callRuntime(scope, "text.openBuffer", [held, room]));
    deliver(callRuntime(scope, "text.closeBuffer", [buffer]));
    return textSlice(scope, buffer);
  }

  private reference(param: Parameter, reference: Expr, at: ts.Node): Argument {
    const { scope } = this;
    const variable = storageVariable(scope, param, "cell");
    const content = isLeftOut(reference) ? reference : readMember(scope, reference, "value", at);
    this.before.push(initialize(variable, toCell(scope, content, param.tag, at, Number(param.defaultValue ?? 0))));
    if (!isLeftOut(reference)) {
      this.afterwards.push(
        evaluate(writeMember(scope, reference, "value", fromCell(scope, get(variable), param.tag, content.type), at)),
      );
    }
    return byName(variable);
  }

  /** An array of doubles is made of 32-bit numbers instead, if that is what it was written as. */
  private awaitsCells({ tag }: Parameter, { elements, args }: CollectionType): boolean {
    const { numbers } = this.scope.world;
    const places = (elements ?? args).filter(isPlainNumber);
    if (tag.name === "float") for (const place of places) if (place.isTentative) numbers.confirmFloat(place);
    const doubles = places.filter(({ kind }) => kind === "double");
    const kindOf = (place: Type): "int" | "float" =>
      (tag.name === "any" ? asCellType(place).kind : tag.name) === "float" ? "float" : "int";
    return doubles.length > 0 && doubles.every((place) => numbers.pin(place, kindOf(place)));
  }

  private checkedArray(param: Parameter, array: Expr, at: ts.Node): CollectionType {
    const type = withoutNullish(array.type);
    if (isCollection(type, "Array") && this.awaitsCells(param, type)) return type;
    if (!isCollection(type, "Array") || (cellTypeOf(type.args[0]) === "tagged" && type.args[0].kind !== "never")) {
      refuse(at, refusals.interopType(describeType(type)));
    }
    const [element] = type.args;
    if (
      param.tag.name !== "any" &&
      element.kind !== "never" &&
      (element.kind === "float") !== (param.tag.name === "float")
    ) {
      refuse(at, refusals.arrayLayout(describeType(type), `${param.tag.name}[]`));
    }
    return type;
  }

  private makeRoom(param: Parameter, array: Expr, length: Expr): void {
    this.before.push(evaluate(onArray(this.scope, param.isConst ? "requireLength" : "padWithZeros", array, length)));
  }

  private array(param: Parameter, given: Expr, size: Expr | undefined, at: ts.Node): Argument {
    const { scope } = this;
    const array = isLeftOut(given)
      ? this.hold(callRuntime(scope, "array-store.newArray", [int(0)], [rawTypeOf(param.tag)]))
      : given;
    this.checkedArray(param, array, at);
    if (size) this.makeRoom(param, array, size);
    // The array may get another store while the native runs plugin code.
    this.kept(onArray(scope, "storeOf", array));
    return { kind: "slice", array: "heap", index: onArray(scope, "cellsOf", array) };
  }

  /** SourcePawn takes no part of a larger array here, so the cells are copied. */
  private fixedArray(param: Parameter, array: Expr, at: ts.Node): Argument {
    const { scope } = this;
    const isVector = param.fixedSize === 3 && param.tag.name === "float";
    if (isVector && (array.type.kind === "null" || (isLeftOut(array) && param.isConst)))
      return byName(nullVector(scope.world));
    const variable = storageVariable(scope, param, "cells");
    const indexes = Array.from({ length: param.fixedSize! }, (_, index) => int(index));
    const copyIn = (valueAt: (index: Expr) => Expr): number =>
      this.before.push(...indexes.map((index) => evaluate(store(int(0), index, valueAt(index), variable))));
    if (isLeftOut(array)) copyIn(() => zeroOf(variable.type));
    else {
      const [element] = this.checkedArray(param, array, at).args;
      this.makeRoom(param, array, int(indexes.length));
      copyIn((index) => onArray(scope, "peek", array, index));
      const copyOut = (index: Expr): Stmt =>
        evaluate(onArray(scope, "setElement", array, index, cast(load(intType, int(0), index, variable), element)));
      if (!param.isConst) this.afterwards.push(...indexes.map(copyOut));
    }
    return byName(variable);
  }
}
