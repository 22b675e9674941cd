import { integer } from "../read/constants.ts";
import { cellsOf } from "../read/stocks.ts";
import type { Expr, ExprOf } from "../syntax.ts";
import { identifier, Unbindable } from "../write/scope.ts";
import { assignment, step } from "./assignments.ts";
import { call } from "./calls.ts";
import type { Context } from "./context.ts";
import { propertyOf } from "./members.ts";
import { binary, unary } from "./operators.ts";
import {
  asArgument,
  atRank,
  cell,
  isText,
  literal,
  present,
  rankOf,
  target,
  type Shape,
  type Value,
} from "./values.ts";
import { globalOf, initialValue } from "./variables.ts";

export const intShape: Shape = { tag: "int", dimensions: [] };

/** An expression as it is passed or assigned to something of that shape. */
export function valueAs(context: Context, expr: Expr, shape: Shape): Value {
  if (expr.kind === "list") return initialValue(context, shape, expr);
  const value = translate(context, expr);
  const isTail = value.element && value.dimensions.length < shape.dimensions.length;
  return context.types.convert(isTail ? tailOf(value.element!) : value, shape);
}

/** A copy of an array, or the text, from an index on. */
export function tailOf({ of, index }: NonNullable<Value["element"]>): Value {
  const isBytes = of.variable?.storage === "bytes";
  const text =
    index === "0" ? of.text : isBytes ? `${of.variable!.name}.read(${index})` : `${atRank(of)}.slice(${index})`;
  return { ...cell(text, of.tag), dimensions: [0, ...of.dimensions.slice(1)] };
}

function character(context: Context, text: Value, index: string): Value {
  const { variable, store } = text;
  const { scope, progress } = context;
  const isBytes = variable?.storage === "bytes";
  const value = cell(
    isBytes ? `${variable.name}.at(${index})` : `${scope.helper("charAt")}(${text.text}, ${index})`,
    "int",
  );
  value.store = (byte) => {
    if (!store) throw new Unbindable("it writes to a constant text");
    if (!variable) return store(`${scope.helper("withChar")}(${text.text}, ${index}, ${byte})`);
    progress.need(variable.key, "bytes");
    return `${variable.name}.set(${index}, ${byte})`;
  };
  return value;
}

function element(context: Context, expr: ExprOf<"index">): Value {
  const of = present(translate(context, expr.array));
  if (of.dimensions.length === 0 || !expr.index) throw new Unbindable("it indexes what is no array");
  const index = asArgument(valueAs(context, expr.index, intShape));
  const shape = { tag: of.tag, dimensions: of.dimensions.slice(1), isEnumTyped: of.isEnumTyped };
  return {
    ...(isText(of) ? character(context, of, index) : target(`${atRank(of)}[${index}]`, shape)),
    element: { of, index },
  };
}

function fieldOf(context: Context, tag: string, name: string): Shape & { offset: number; cells: number } {
  const field = context.scope.structOf(tag)?.fields.find((each) => each.name === name);
  if (!field) throw new Unbindable(`${tag} has no field ${name}`);
  const { dimensions, offset } = field;
  return { tag: field.tag, dimensions, offset, cells: cellsOf(field, context.scope.include.unit.structSizes) };
}

function member(context: Context, expr: ExprOf<"member">): Value {
  const object = translate(context, expr.object);
  if (!context.scope.structOf(object.tag)) return propertyOf(context, object, expr.name);
  const { tag, dimensions } = fieldOf(context, object.tag, expr.name);
  const isNullable = dimensions.length === 0 && context.types.isHandle(tag);
  return target(`${atRank(object)}.${identifier(expr.name)}`, { tag, dimensions, isNullable });
}

function sizeOf(context: Context, operand: Expr): number {
  const shapeOf = (expr: Expr): Shape => {
    if (expr.kind === "offset") return fieldOf(context, expr.struct, expr.field);
    if (expr.kind === "name" && context.scope.structOf(expr.name)) return { tag: expr.name, dimensions: [] };
    if (expr.kind !== "index") return translate(context, expr);
    const { tag, dimensions } = shapeOf(expr.array);
    return { tag, dimensions: dimensions.slice(1) };
  };
  const { tag, dimensions } = shapeOf(operand);
  const size = dimensions[0] ?? context.scope.structOf(tag)?.size ?? 1;
  if (!size) throw new Unbindable("it takes the size of an array that has none");
  return size;
}

function conditional(context: Context, expr: ExprOf<"conditional">): Value {
  const { types } = context;
  const test = types.test(translate(context, expr.test));
  const arms = [expr.then, expr.otherwise].map((arm) => translate(context, arm));
  const model =
    arms.find(({ dimensions }) => dimensions.length > 0) ??
    arms.find(({ tag }) => tag === "float") ??
    arms.find(({ tag }) => !["null", "any"].includes(tag)) ??
    arms[0];
  const isMixed = model.tag === "bool" && arms.some(({ tag }) => tag !== "bool");
  const isArray = model.dimensions.length > 0;
  const shape: Shape = {
    tag: isMixed ? "int" : model.tag,
    dimensions: model.dimensions.map((size) => (isText(model) ? 0 : size)),
    isNullable: (isArray || types.isHandle(model.tag)) && arms.some((arm) => arm.isNullable || arm.tag === "null"),
  };
  const [then, otherwise] = arms.map((arm) => {
    const isTail = arm.element && arm.dimensions.length < shape.dimensions.length;
    return asArgument(types.convert(isTail ? tailOf(arm.element!) : arm, shape));
  });
  const text = `${atRank(test, rankOf("||"))} ? ${then} : ${otherwise}`;
  // TypeScript gives it the type of its arms, which may be two constants.
  return { ...cell(text, shape.tag, rankOf("?")), ...shape, isEnumTyped: types.areAlike(shape.tag, "int") };
}

function view(context: Context, { tag, operand }: ExprOf<"view">): Value {
  const { types } = context;
  if (operand.kind === "list") return initialValue(context, { tag, dimensions: [operand.items.length] }, operand);
  const value = translate(context, operand);
  if (value.dimensions.length > 0)
    return { ...types.convert(value, { tag, dimensions: value.dimensions }), tag: value.tag };
  // The same variable, if it is then assigned to or passed by reference.
  if (types.areAlike(tag, value.tag))
    return value.isEnumTyped && tag !== value.tag
      ? { ...types.plain(value), tag, isEnumTyped: false }
      : { ...value, tag };
  return { ...types.convert(value, { tag, dimensions: [] }), tag, bits: tag === "bool" ? value : undefined };
}

function named(context: Context, name: string): Value {
  const local = context.local(name);
  if (local) return context.read(local);
  const entry = context.entry(name);
  return entry?.kind === "global" ? context.read(globalOf(context.scope, entry)) : context.constant(name);
}

export function translate(context: Context, expr: Expr): Value {
  switch (expr.kind) {
    case "literal":
      return literal(expr.constant);
    case "name":
      return named(context, expr.name);
    case "unary":
      return unary(context, expr.operator, translate(context, expr.operand));
    case "step":
      return step(context, expr);
    case "binary":
      return binary(context, expr.operator, translate(context, expr.left), translate(context, expr.right));
    case "assign":
      return assignment(context, expr);
    case "conditional":
      return conditional(context, expr);
    case "call":
      return call(context, expr);
    case "newArray": {
      const shape = { tag: expr.tag, dimensions: expr.sizes.map(() => 0) };
      const sizes = expr.sizes.map((size) => asArgument(valueAs(context, size, intShape)));
      return { ...cell(context.types.zeroOf(shape, sizes), expr.tag), ...shape };
    }
    case "index":
      return element(context, expr);
    case "member":
      return member(context, expr);
    case "offset":
      return literal(integer(fieldOf(context, expr.struct, expr.field).offset));
    case "view":
      return view(context, expr);
    case "sizeof":
      return literal(integer(sizeOf(context, expr.operand)));
    case "list":
      throw new Unbindable("it has a list in braces whose type is not known");
  }
}
