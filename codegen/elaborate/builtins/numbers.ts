import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { after, bool, conditional, double, int, tentativeFloat, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType, filterMembers, has, hasFields, isNumber, isNumeric } from "../../types/queries.ts";
import { doubleOf, floatType, intType, membersOf, type Type } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import { callRuntime, runtimeFunction } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { withDefault, type CallArguments } from "../expressions/arguments.ts";
import { callStandIn } from "../expressions/inference.ts";
import { callMember } from "../expressions/members.ts";
import { lowBits } from "../expressions/rounding.ts";
import { assume, convert } from "../values/convert.ts";
import { isRealFloat, withForms } from "../values/number-forms.ts";
import { asInt, represent } from "../values/represent.ts";
import { isAbsent, isTypeOf } from "../values/tests.ts";
import { toText } from "../values/text.ts";
import { checkArity } from "./methods.ts";

/** `Infinity`, `Math.PI`, `Number.EPSILON` and their like. */
export function numberConstantNamed(owner: string, name: string): Expr | undefined {
  const holder = new Map<string, object>([
    ["", { NaN, Infinity }],
    ["Math", Math],
    ["Number", Number],
  ]).get(owner);
  const value: unknown = holder && /^[A-Z]/.test(name) ? Reflect.get(holder, name) : undefined;
  if (typeof value !== "number") return undefined;
  return Number.isFinite(value) ? double(value, name.endsWith("INTEGER") ? "int" : "float") : tentativeFloat(value);
}

/** An object that can say what number it stands for, as a `Date` can. */
export const hasNumericValue = (type: Type): boolean =>
  type.kind !== "never" &&
  membersOf(type).every((member) => {
    const method = hasFields(member) ? member.fields().get("valueOf")?.type() : undefined;
    return method?.kind === "function" && isNumeric(method.result);
  });

/** `Number(value)` and `+value`. */
export function toNumber(scope: Scope, value: Expr, at: ts.Node): Expr {
  const { type } = value;
  const either = doubleOf(undefined);
  if (isNumeric(type)) return value;
  if (type.kind === "boolean") return asInt(value);
  if (type.kind === "null") return after(value, int(0));
  if (type.kind === "undefined") return after(value, double(NaN, "float"));
  if (type.kind === "string") return callForDoubles(scope, "double-parse.fromText", [value], either);
  if (hasNumericValue(type)) return callMember(scope, value, "valueOf", [], at);
  if (type.kind === "unknown") return callRuntime(scope, "double-parse.fromUnknown", [value]);
  const first = type.kind === "union" && type.members.find((member) => !isNumber(member) && !hasFields(member));
  if (!first) refuse(at, refusals.mixedOperands("Number", describeType(type), "number"));
  return withHeld(scope.func, [value], (held) => {
    const part = (isFirst: boolean): Expr => {
      const kept = filterMembers(type, (member) => (member === first) === isFirst);
      return represent(scope, toNumber(scope, assume(scope, held, kept), at), either);
    };
    const test = first.kind === "null" ? isAbsent(scope, held, ["null"]) : isTypeOf(scope, held, first.kind);
    return conditional(test, part(true), part(false));
  });
}

function parse(scope: Scope, name: string, [source, base]: Expr[], at: ts.Node): Expr {
  const text = toText(scope, source, at);
  if (name === "parseFloat") {
    const exact = callForDoubles(scope, "double-parse.parseFloat", [text], doubleOf("float"));
    return withForms(exact, { float: () => callRuntime(scope, "number-statics.parseFloat", [text]) });
  }
  const given = base && has(base.type, "undefined") ? withDefault(scope, base, int(0), intType, at) : base;
  const args = [text, given ? lowBits(scope, given, at) : int(0)];
  const exact = callForDoubles(scope, "double-parse.parseInt", args, doubleOf("int"));
  return withForms(exact, { wrapped: () => callRuntime(scope, "number-statics.parseInt", args) });
}

/** A function of `Number`. */
export function callNumberStatic(scope: Scope, name: string, args: Expr[], at: ts.Node): Expr {
  if (name === "parseInt" || name === "parseFloat") return parse(scope, name, args, at);
  const plain =
    runtimeFunction(scope.world, "number-statics", name) ?? refuse(at, refusals.unsupportedGlobal(`Number.${name}`));
  if (args[0].type.kind === "int") return after(args[0], bool(name !== "isNaN"));
  const forFloats = args[0].type.kind === "float" && runtimeFunction(scope.world, "number-statics", `${name}Float`);
  return callStandIn(scope, forFloats || plain, { args }, at);
}

/** A method of a number. That for doubles serves any kind that has none of its own. */
export function callNumberMethod(
  scope: Scope,
  value: Expr,
  type: Type,
  name: string,
  args: CallArguments,
  at: ts.Node,
): Expr {
  if (name === "valueOf") return convert(scope, value, type, at);
  const isFloat = isRealFloat(type) || (has(type, "float") && has(type, "int"));
  const isInteger = type.kind === "int" && !(value.type.kind === "int" && value.type.isMask);
  const own = (isFloat || isInteger) && runtimeFunction(scope.world, "number", isFloat ? `${name}Float` : name);
  const declaration =
    own ||
    runtimeFunction(scope.world, "number-doubles", name) ||
    refuse(at, refusals.unsupportedGlobal(`${name} of number`));
  checkArity(declaration, args.length + 1, name, at);
  const receiver = represent(scope, value, own ? (isFloat ? floatType : intType) : doubleOf(undefined));
  return callStandIn(scope, declaration, { receiver, args }, at);
}
