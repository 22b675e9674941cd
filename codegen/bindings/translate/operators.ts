import type { Constant } from "../model.ts";
import { integer, operate } from "../read/constants.ts";
import { Unbindable } from "../write/scope.ts";
import type { Context } from "./context.ts";
import { asArgument, atRank, cell, infix, literal, unaryRank, type Value } from "./values.ts";

const comparisons: Record<string, string | undefined> = {
  "==": "===",
  "!=": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

function constantOf({ tag, constant }: Value): Constant | undefined {
  if (tag === "null") return integer(0);
  return constant === undefined ? undefined : { tag: tag === "float" || tag === "char" ? tag : "int", value: constant };
}

/** Beside a float an integer is converted, but an `any` is taken for one. */
function asFloat({ types, scope }: Context, value: Value): Value {
  if (value.tag === "float" || value.tag === "any") return types.convert(value, { tag: "float", dimensions: [] });
  if (typeof value.constant === "number") return literal({ tag: "float", value: Math.fround(value.constant) });
  return cell(`${scope.importProvided("float")}(${asArgument(types.plain(value))})`, "float");
}

export function unary(context: Context, operator: string, operand: Value): Value {
  const { types } = context;
  if (operator === "!") {
    const test = types.test(operand);
    if (test.constant !== undefined) return literal({ tag: "bool", value: Number(!test.constant) });
    return operand.tag === "bool"
      ? cell(`!${atRank(test)}`, "bool", unaryRank)
      : binary(context, "==", operand, literal(integer(0)));
  }
  const isFloat = operand.tag === "float" && operator === "-";
  const number = isFloat ? operand : types.convert(operand, { tag: "int", dimensions: [] });
  const known = constantOf(number);
  const folded = known && operate(operator === "-" ? "*" : "^", known, integer(-1));
  if (folded && /^[-\d]/.test(number.text)) return literal(folded);
  return { ...cell(operator + atRank(number), isFloat ? "float" : "int", unaryRank), constant: folded?.value };
}

function integerOperation({ types }: Context, operator: string, left: Value, right: Value): Value {
  const [a, b] = [left, right].map((side) => types.convert(side, { tag: "int", dimensions: [] }));
  const result = infix(a, operator, b, types.kindOf(left.tag) === "enum" ? left.tag : "int");
  if (operator === "/") return cell(`Math.trunc(${result.text})`, result.tag);
  return operator === ">>>" ? infix(result, "|", literal(integer(0)), result.tag) : result;
}

export function binary(context: Context, operator: string, left: Value, right: Value): Value {
  const { types } = context;
  if (operator === ",") return { ...infix(left, ",", right, right.tag), dimensions: right.dimensions };
  if (operator === "&&" || operator === "||") return infix(types.test(left), operator, types.test(right), "bool");
  const [a, b] = [constantOf(left), constantOf(right)];
  const folded = a && b && operate(operator, a, b);
  const comparison = comparisons[operator];
  const isFloat = (left.tag === "float" || right.tag === "float") && (!!comparison || "+-*/%".includes(operator));
  // TypeScript refuses to compare unequal constants, and would work out two fractions in 64 bits.
  if (folded && (comparison || isFloat || operator === "...")) return literal(folded);
  if (operator === "...") throw new Unbindable("it joins texts that are no constants");
  if (isFloat)
    return infix(
      asFloat(context, left),
      comparison ?? operator,
      asFloat(context, right),
      comparison ? "bool" : "float",
    );
  if (comparison) return infix(types.plain(left), comparison, types.plain(right), "bool");
  return { ...integerOperation(context, operator, left, right), constant: folded?.value };
}
