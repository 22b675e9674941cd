// A stock's parameters, in the forms that a native's have.
import type { Parameter, Stock } from "../model.ts";
import { Unbindable, type Scope } from "../write/scope.ts";
import { findSize, type Part } from "../write/signatures.ts";
import { shapeOf, slotOf, type Callee } from "./callees.ts";
import { Context, localName } from "./context.ts";
import { isText, type Variable } from "./values.ts";
import { declarator, initialValue } from "./variables.ts";

export interface Received {
  part: Part;
  /** The default, as TypeScript. */
  initial?: string;
  variable?: Variable;
  /** The statement that makes the variable, if the parameter itself cannot be it. */
  prologue?: string;
}

const isNull = ({ default: given }: Parameter): boolean => given === "null";

/** `char[]` without `const` is a buffer if it has a size, or if the body writes to it. */
function isBuffer(context: Context, { parameters }: Stock, at: number): boolean {
  const { isConst, dimensions, name } = parameters[at];
  return (
    !isConst &&
    (dimensions[0] > 0 || findSize(parameters, at) >= 0 || context.progress.storageOf(context.keyFor(name)) !== "plain")
  );
}

function typeOf(context: Context, stock: Stock, at: number): string {
  const { scope, types } = context;
  const parameter = stock.parameters[at];
  const { tag, dimensions, isConst, byReference } = parameter;
  const orNull = isNull(parameter) ? " | null" : "";
  if (parameter.variadic) return `${scope.interop("FormatArg")}[]`;
  if (isText(parameter)) {
    if (isBuffer(context, stock, at)) return `${scope.interop("Ref")}<string>`;
    return stock.parameters[at + 1]?.variadic ? scope.interop("Format") : `string${orNull}`;
  }
  if (types.kindOf(tag) === "callback") {
    if (byReference || dimensions.length > 0) throw new Unbindable(`${parameter.name} holds functions`);
    return `${scope.interop("NativeCallback")}<${scope.resolve(tag).text}>${orNull}`;
  }
  const type = types.nameOf({
    tag,
    dimensions,
    isEnumTyped: true,
    isNullable: dimensions.length === 0 && types.isHandle(tag),
  });
  if (dimensions.length === 0)
    return byReference ? `${scope.interop("Ref")}<${type}>` : tag === "any" ? scope.interop("Cell") : type;
  if (tag !== "float" || dimensions.join() !== "3") return isConst ? `readonly ${type}` : type;
  return (isConst ? `Readonly<${scope.interop("Vector")}>` : scope.interop("Vector")) + orNull;
}

function partsOf(context: Context, stock: Stock): Part[] {
  return stock.parameters.map(({ name, variadic, written }, at) => ({
    name: variadic ? "args" : localName(name),
    type: typeOf(context, stock, at),
    isOptional: written !== undefined,
    isRest: variadic,
  }));
}

export function resultOf({ types, scope }: Context, { returns, returnsArray }: Stock): string {
  if (returns === "void") return "void";
  if (returns === "any" && !returnsArray) return scope.interop("Any");
  const dimensions = returnsArray ? [0] : [];
  return types.nameOf({
    tag: returns,
    dimensions,
    isEnumTyped: true,
    isNullable: !returnsArray && types.isHandle(returns),
  });
}

/** As a method's declaration has them: a default before a parameter that has none cannot be marked `?`. */
export function declaredParts(scope: Scope, stock: Stock): Part[] {
  const parts = partsOf(new Context(scope, stock), stock);
  const lastRequired = parts.findLastIndex((part) => !part.isOptional && !part.isRest);
  return parts.map((part, at) =>
    part.isOptional && at < lastRequired ? { ...part, type: `${part.type} | undefined` } : part,
  );
}

export function stockCallee(scope: Scope, stock: Stock): Callee {
  scope.checkBound(stock);
  const slots = declaredParts(scope, stock).map((part, at) => {
    const slot = slotOf(part, scope, stock.parameters[at]);
    // A list in braces is filled up to the parameter's size.
    return slot.form === "value" ? { ...slot, dimensions: stock.parameters[at].dimensions } : slot;
  });
  return { slots, result: shapeOf(resultOf(new Context(scope, stock), stock), scope) };
}

function receive(context: Context, parameter: Parameter, part: Part): Received {
  const { scope, progress } = context;
  const slot = slotOf(part, scope);
  const { tag, isConst, written } = parameter;
  const { name } = part;
  const key = context.keyFor(parameter.name);
  const dimensions = parameter.dimensions.map((size) => size || 0);
  const facts = { name, key, tag, dimensions, isConst, isNullable: slot.isNullable, isEnumTyped: true };
  if (slot.form === "variadic") return { part };
  if (slot.form === "callback") return { part, initial: written && "null", variable: { ...facts, storage: "plain" } };
  const initial = written && initialValue(context, facts, context.parse(written)).text;
  if (slot.form !== "value") {
    const received = { part, initial: initial && `{ value: ${initial} }` };
    if (progress.storageOf(key) !== "bytes") return { ...received, variable: { ...facts, storage: "boxed" } };
    const prologue = `using ${name}$ = new ${scope.helper("EditedText")}(${name});`;
    return { ...received, prologue, variable: { ...facts, name: `${name}$`, storage: "bytes" } };
  }
  const variable = context.variable({ ...facts, isAnyCell: part.type === "Cell", isLent: isText(parameter) });
  if (variable.storage === "plain") return { part, initial, variable };
  const own = { ...variable, name: `${name}$` };
  return { part, initial, variable: own, prologue: `const ${declarator(context, own, name)};` };
}

/** Makes the parameters known to the body. */
export function receiveParameters(context: Context, stock: Stock): Received[] {
  return partsOf(context, stock).map((part, at) => {
    const received = receive(context, stock.parameters[at], part);
    if (received.variable) context.declare(stock.parameters[at].name, received.variable);
    return received;
  });
}
