import { integer } from "../read/constants.ts";
import { hasEffects, type Expr, type ExprOf } from "../syntax.ts";
import { Unbindable } from "../write/scope.ts";
import { ArgumentWriter } from "./arguments.ts";
import { slotOf } from "./callees.ts";
import type { Context } from "./context.ts";
import { translate, valueAs } from "./expressions.ts";
import { binary } from "./operators.ts";
import { asArgument, cell, isText, literal, rankOf, unaryRank, type Value } from "./values.ts";

/** Assigns a cell or a text. */
export function store(context: Context, place: Value, value: Value): Value {
  const { types, progress } = context;
  const { tag, dimensions, isNullable, isEnumTyped, variable } = place;
  if (!place.store) throw new Unbindable("it assigns to what is no variable");
  // The caller must see what is assigned to a parameter that is text.
  if (variable?.isLent) progress.need(variable.key, "boxed");
  const shape = { tag, dimensions, isNullable, isEnumTyped };
  // TypeScript would narrow the variable to what is assigned, and go on believing that after a call has changed it.
  const isWidened = isNullable && dimensions.length === 0 && !(value.isNullable && value.tag === tag);
  const given = isWidened ? types.view(value, shape) : types.convert(value, shape);
  return { ...cell(place.store(asArgument(given)), tag, rankOf("=")), ...shape, isEnumTyped: given.isEnumTyped };
}

function copy(context: Context, place: Value, source: Expr): Value {
  const { tag, dimensions } = place;
  if (dimensions.length > 1) throw new Unbindable("it assigns an array of arrays");
  const { text } = valueAs(context, source, { tag, dimensions });
  const isStruct = dimensions.length === 0;
  return cell(
    isStruct
      ? `${place.text}.fromCells(${text}.toCells())`
      : `${context.scope.helper("copyInto")}(${place.text}, ${text})`,
    "void",
  );
}

/** Whether TypeScript's own `+=` and `++` do to this place what SourcePawn's do. */
function takesCompound({ types }: Context, { isTarget, tag, variable }: Value): boolean {
  return !!isTarget && !variable?.isConst && ["int", "float", "enum"].includes(types.kindOf(tag));
}

function combine(context: Context, written: Expr, operator: string, operand: Value): Value {
  const place = translate(context, written);
  const result = binary(context, operator, place, operand);
  const start = `${place.text} ${operator} `;
  if (
    takesCompound(context, place) &&
    result.text.startsWith(start) &&
    context.types.areAlike(result.tag, place.tag) &&
    operator !== ">>>"
  )
    return cell(`${place.text} ${operator}= ${result.text.slice(start.length)}`, place.tag, rankOf("="));
  if (hasEffects(written)) throw new Unbindable(`it uses ${operator}= on a place that has to be worked out`);
  return store(context, place, result);
}

export function assignment(context: Context, { operator, target, value }: ExprOf<"assign">): Value {
  if (operator) return combine(context, target, operator, translate(context, value));
  const place = translate(context, target);
  if (place.store && context.scope.isCallback(place.tag)) {
    const slot = slotOf(
      { name: "callback", type: `${place.tag} | null`, isOptional: false, isRest: false },
      context.scope,
    );
    const [callback] = new ArgumentWriter(context, [slot], [value]).texts();
    return cell(place.store(callback), "void", rankOf("="));
  }
  if (isText(place)) {
    return store(context, place, valueAs(context, value, { tag: "char", dimensions: [0] }));
  }
  if (place.dimensions.length > 0 || context.scope.structOf(place.tag)) return copy(context, place, value);
  // Writing one byte of a field or of an element reads that place again.
  if (
    place.element &&
    !place.isTarget &&
    !place.element.of.variable &&
    hasEffects(target.kind === "index" && target.array)
  )
    throw new Unbindable("it writes to a text that has to be worked out");
  return store(context, place, translate(context, value));
}

export function step(context: Context, { operator, operand, isPrefix }: ExprOf<"step">): Value {
  const place = translate(context, operand);
  if (takesCompound(context, place))
    return cell(isPrefix ? operator + place.text : place.text + operator, place.tag, unaryRank);
  const one = literal(integer(1));
  const stepped = combine(context, operand, operator[0], one);
  return isPrefix ? stepped : binary(context, operator === "++" ? "-" : "+", stepped, one);
}
