import { remember } from "../../../lib/support/remember.ts";
import type { Global } from "../model.ts";
import { operate } from "../read/constants.ts";
import { includeLimits } from "../read/limits.ts";
import type { Expr, ExprOf } from "../syntax.ts";
import { identifier, Unbindable, type Scope } from "../write/scope.ts";
import { Context } from "./context.ts";
import { translate, valueAs } from "./expressions.ts";
import { asArgument, cell, isText, literal, type Shape, type Value, type Variable } from "./values.ts";

/** The sizes that an array has by what it starts as, where its declaration leaves them out. */
export function completed(context: Context, { tag, dimensions }: Shape, initial: Expr | undefined): number[] {
  if (dimensions.length === 0 || !initial) return dimensions;
  if (initial.kind !== "list")
    return [dimensions[0] || translate(context, initial).dimensions[0] || 0, ...dimensions.slice(1)];
  const inner = dimensions.slice(1);
  const rows =
    inner.length > 0 ? initial.items.map((item) => completed(context, { tag, dimensions: inner }, item)) : [];
  return [
    dimensions[0] || initial.items.length,
    ...inner.map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]), 0)),
  ];
}

/** `{1, 3, ...}` goes on as 5 and 7. */
function progression(items: Value[], length: number): Value[] {
  const [before, last] = [items.at(-2) ?? items.at(-1), items.at(-1)];
  if (typeof before?.constant !== "number" || typeof last?.constant !== "number" || before.constant === last.constant)
    return Array.from({ length: length - items.length }, () => last!);
  const step = { tag: last.tag === "float" ? "float" : "int", value: last.constant - before.constant };
  let next = { ...step, value: last.constant as number | string };
  return Array.from({ length: length - items.length }, () => literal((next = operate("+", next, step)!)));
}

function listValue(context: Context, shape: Shape, { items, continues }: ExprOf<"list">): string {
  const { types } = context;
  const [size, ...dimensions] = shape.dimensions;
  if (shape.dimensions.length === 0 || isText(shape))
    throw new Unbindable(`it starts a ${shape.tag} from a list in braces`);
  const inner = { tag: shape.tag, dimensions };
  const values = items.map((item) => (shape.tag === "any" ? translate(context, item) : valueAs(context, item, inner)));
  if (size > 4 && values.length === 1 && continues && dimensions.length === 0)
    return `new Array<${types.nameOf(inner)}>(${size}).fill(${values[0].text})`;
  if (size > includeLimits.listItems)
    throw new Unbindable(`it spells out an array of more than ${includeLimits.listItems} values`);
  const rest = continues
    ? progression(values, size)
    : Array.from({ length: size - values.length }, () => cell(types.zeroOf(inner), ""));
  return `[${[...values, ...rest].map(asArgument).join(", ")}]`;
}

export function initialValue(context: Context, shape: Shape, initial: Expr | undefined): Value {
  const { types } = context;
  const { tag, dimensions } = shape;
  const made = (text: string): Value => ({ ...cell(text, tag), dimensions });
  if (!initial) return made(types.zeroOf(shape));
  if (initial.kind === "list") return made(listValue(context, shape, initial));
  const value = valueAs(context, initial, shape);
  if (dimensions.length === 0 && types.kindOf(tag) === "struct") throw new Unbindable("it starts a struct as a copy");
  return dimensions.length > 0 && !isText(shape) && value.store ? made(`[...${value.text}]`) : value;
}

/** What follows `let` or `const`. */
export function declarator(context: Context, variable: Variable, initial: string): string {
  const { scope, types } = context;
  const { name, storage } = variable;
  if (storage === "bytes") return `${name} = new ${scope.helper("CharArray")}(${initial})`;
  const type = types.nameOf(variable);
  if (storage === "boxed") return `${name}: ${scope.interop("Ref")}<${type}> = { value: ${initial} }`;
  return /^(-?\d+|".*")$/.test(initial) && !variable.isConst ? `${name} = ${initial}` : `${name}: ${type} = ${initial}`;
}

/** Only a cell or a text that is not in a `Ref` is ever assigned to. */
export function keywordOf({ scope }: Context, variable: Variable): string {
  const isSingle = variable.dimensions.length === 0 ? !scope.structOf(variable.tag) : isText(variable);
  return variable.storage === "plain" && isSingle && !variable.isConst ? "let" : "const";
}

const sizes = new WeakMap<Global, number[]>();

export function globalOf(scope: Scope, global: Global): Variable {
  const context = new Context(scope, global);
  const name = scope.importValue(global);
  const dimensions = remember(sizes, global, () => {
    // Its first value may name it.
    sizes.set(global, global.dimensions);
    return completed(context, global, global.initial.length > 0 ? context.parse(global.initial) : undefined);
  });
  return context.globalVariable(global, name, dimensions);
}

export function writeGlobal(scope: Scope, global: Global): string {
  const context = new Context(scope, global);
  const variable = { ...globalOf(scope, global), name: identifier(global.name) };
  if (variable.dimensions.some((size, at) => !size && !(global.tag === "char" && at === global.dimensions.length - 1)))
    throw new Unbindable("its size is not a known constant");
  const initial = initialValue(
    context,
    variable,
    global.initial.length > 0 ? context.parse(global.initial) : undefined,
  );
  return `${global.isPrivate ? "" : "export "}${keywordOf(context, variable)} ${declarator(context, variable, asArgument(initial))};`;
}
