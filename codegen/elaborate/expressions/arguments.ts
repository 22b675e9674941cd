import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { after, conditional, get, int, set, undefinedValue, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { filterMembers, has, hasFields, isCollection, isNullish } from "../../types/queries.ts";
import { arrayOf, membersOf, type FunctionType, type Type } from "../../types/type.ts";
import { fromArray } from "../checks/taken-out.ts";
import type { Callable } from "../core/callable.ts";
import type { Scope } from "../core/scope.ts";
import { arrayIteration, iterationOf } from "../statements/iteration.ts";
import { buildArray, isIteration, readElement, readElementIfAny, type ArrayPart } from "../values/arrays.ts";
import { assume, coerce, convert, withStaleNullish } from "../values/convert.ts";
import { isAbsent } from "../values/tests.ts";
import { unnarrowed } from "../values/unnarrowed.ts";
import { expression } from "./expression.ts";

/** Arguments as written, or values that the compiler supplies in their place. */
export type CallArguments = readonly (ts.Expression | Expr)[];

export function isWritten(argument: ts.Expression | Expr): argument is ts.Expression {
  return typeof argument.kind === "number";
}

const writtenAt = new WeakMap<ArrayPart, ts.Node>();

/** One argument. A spread tuple becomes its elements. */
export function supplyArgument(scope: Scope, argument: ts.Expression | Expr, hint: Type | undefined): ArrayPart[] {
  if (!isWritten(argument)) return [argument];
  if (!ts.isSpreadElement(argument)) {
    const value = expression(scope, argument, hint);
    if (value.kind !== "constant" || ["float", "double"].includes(value.type.kind)) writtenAt.set(value, argument);
    return [value];
  }
  return spreadArgument(scope, argument.expression);
}

export function spreadArgument(scope: Scope, node: ts.Expression): ArrayPart[] {
  const iteration = iterationOf(scope, node);
  const { array } = iteration;
  const elements = array && isCollection(array.type, "Array") ? array.type.elements : undefined;
  if (array && elements?.length === 0 && unnarrowed(array).kind === "get") return [];
  if (!array || !elements?.length) return [iteration];
  const tuple = scope.temporary(array.type);
  return elements.map((_, index) => readElement(scope, index === 0 ? set(tuple, array) : get(tuple), int(index)));
}

export function supplyArguments(
  scope: Scope,
  target: Pick<Callable, "params" | "rest">,
  args: CallArguments,
): ArrayPart[] {
  const supplied: ArrayPart[] = [];
  for (const argument of args) {
    // A tuple may be shorter than its type, which a rest parameter can tell.
    const isRest = target.rest && supplied.length >= target.params.length;
    if (isRest && isWritten(argument) && ts.isSpreadElement(argument))
      supplied.push(iterationOf(scope, argument.expression));
    else supplied.push(...supplyArgument(scope, argument, target.params[supplied.length] ?? target.rest?.args[0]));
  }
  return supplied;
}

/** A dispatcher's own parameters, as arguments for whatever it calls. */
export function forwardedArguments(scope: Scope, signature: FunctionType, values: Expr[]): ArrayPart[] {
  return signature.rest ? [...values.slice(0, -1), arrayIteration(scope, values.at(-1)!)] : values;
}

export function withDefault(scope: Scope, value: Expr, fallback: Expr, type: Type, at: ts.Node): Expr {
  if (value.type.kind === "undefined") return after(value, convert(scope, fallback, type, at));
  if (!has(value.type, "undefined") && value.type.kind !== "unknown") return coerce(scope, value, type, at);
  return withHeld(scope.func, [value], (held) => {
    const present = assume(
      scope,
      held,
      filterMembers(held.type, (member) => member.kind !== "undefined"),
    );
    return conditional(
      isAbsent(scope, held, ["undefined"]),
      convert(scope, fallback, type, at),
      coerce(scope, present, type, at),
    );
  });
}

/** One value per parameter: converted, with missing ones filled in and the rest packed. */
export function arrange(scope: Scope, target: Callable | FunctionType, supplied: ArrayPart[], at: ts.Node): Expr[] {
  const { params, rest } = target;
  const spreadAt = supplied.some(isIteration) ? supplied.findIndex(isIteration) : Infinity;
  let spreadArray: Expr | undefined;
  const valueAt = (index: number): Expr => {
    if (index < spreadAt) return (supplied[index] as Expr | undefined) ?? undefinedValue;
    const spread = supplied[spreadAt];
    if (!isIteration(spread) || spreadAt !== supplied.length - 1 || rest) {
      refuse(at, refusals.unsupportedSyntax("Spreading an array over named parameters", "Spread a tuple."));
    }
    if (spreadArray) return readElementIfAny(scope, spreadArray, int(index - spreadAt));
    const array = spread.array ?? buildArray(scope, arrayOf(spread.element), [spread], at);
    const kept = array.kind === "get" ? undefined : scope.temporary(array.type);
    spreadArray = kept ? get(kept) : array;
    return readElementIfAny(scope, kept ? set(kept, array) : array, int(0));
  };
  const values = params.map((param, index) => {
    const value = valueAt(index);
    const written = writtenAt.get(value);
    const fallback = "func" in target ? target.defaults[index] : undefined;
    if (fallback)
      return withDefault(
        scope,
        withStaleNullish(scope, value),
        fallback,
        filterMembers(param, ({ kind }) => kind !== "undefined"),
        written ?? at,
      );
    const isLiteral = value.kind === "constant" && !isNullish(value.type) && membersOf(param).every(hasFields);
    if (isLiteral) return convert(scope, value, param, at);
    return written ? convert(scope, value, param, written) : coerce(scope, value, param, at);
  });
  return rest ? [...values, buildArray(scope, rest, supplied.slice(params.length), at)] : values;
}

/** A direct call. `supplied` starts with `this` if the target takes it. */
export function callWithValues(
  scope: Scope,
  target: Callable,
  supplied: ArrayPart[],
  at: ts.Node,
  closure?: Expr,
): Expr {
  const type = target.result();
  const self = target.self ? [coerce(scope, supplied[0] as Expr, target.self, at)] : [];
  const args = [...self, ...arrange(scope, target, supplied.slice(self.length), at)];
  const isWrittenCall = ts.isExpression(at) && ts.isCallLikeExpression(at) && scope.node !== at;
  const result: Expr = {
    kind: "call",
    type,
    func: target.func,
    args,
    closure,
    at: isWrittenCall ? scope.world.positionOf(at) : undefined,
  };
  return target.givesElement ? fromArray(scope, result) : result;
}
