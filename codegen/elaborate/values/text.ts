import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { after, cast, conditional, text, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType, filterMembers, has, hasFields, isCollection, isNullish, isNumber } from "../../types/queries.ts";
import { doubleOf, floatType, intType, membersOf, stringType, type Type } from "../../types/type.ts";
import { callForDoubles } from "../core/doubles.ts";
import { recursionOf } from "../core/recursion.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { integerText } from "./concatenate.ts";
import { assume, convert } from "./convert.ts";
import { isRealFloat, numberIn } from "./number-forms.ts";
import { erase, represent } from "./represent.ts";
import { isAbsent, isArray, isObjectLike, isTypeOf } from "./tests.ts";
import { unknownToText } from "./unknown-text.ts";
import { unnarrowed } from "./unnarrowed.ts";

export function stringLiteral(value: string, at: ts.Node): Expr {
  return /\0|\p{Surrogate}/u.test(value) ? refuse(at, refusals.nulInString()) : text(value);
}

export function isPrimitive(type: Type): boolean {
  return membersOf(type).every((member) => !isObjectLike(member) && member.kind !== "handle");
}

/** Tests for one kind of member after another, until the rest can be printed alike. */
function unionToText(scope: Scope, value: Expr, at: ts.Node, floatToText: string): Expr {
  const { type } = value;
  const branch = (test: Expr, matches: (member: Type) => boolean, then?: Expr): Expr => {
    const part = (keep: (member: Type) => boolean): Expr =>
      toText(scope, assume(scope, value, filterMembers(type, keep)), at, floatToText);
    return conditional(
      test,
      then ?? part(matches),
      part((member) => !matches(member)),
    );
  };
  const absent = membersOf(type).find(isNullish);
  if (absent) return branch(isAbsent(scope, value, [absent.kind]), (member) => member === absent, text(absent.kind));
  const simple = membersOf(type).find(({ kind }) => kind === "string" || kind === "boolean");
  if (simple) return branch(isTypeOf(scope, value, simple.kind), (member) => member === simple);
  if (membersOf(type).every(isNumber)) {
    const others = has(type, "double") ? toText(scope, cast(value, doubleOf(undefined)), at, floatToText) : undefined;
    if (others && !has(type, "float")) return others;
    return conditional(
      callRuntime(scope, "values.isFloat", [erase(scope, value)]),
      toText(scope, represent(scope, value, floatType), at, floatToText),
      others ?? toText(scope, represent(scope, value, intType), at),
    );
  }
  if (membersOf(type).some(isNumber)) return branch(isTypeOf(scope, value, "number"), isNumber);
  const arrays = membersOf(type).filter((member) => isCollection(member, "Array"));
  if (arrays.length === 1) return branch(isArray(scope, value), (member) => member === arrays[0]);
  return objectToText(scope, value, at);
}

function objectToText(scope: Scope, value: Expr, at: ts.Node): Expr {
  if (!membersOf(value.type).every((member) => hasFields(member) && member.fields().has("toString"))) {
    refuse(at, refusals.notPrintable(describeType(value.type)));
  }
  return convert(scope, recursionOf(scope).callMember(scope, value, "toString", [], at), stringType, at);
}

/** `${value}`. */
export function toText(scope: Scope, narrowed: Expr, at: ts.Node, floatToText = "decimal.floatToText"): Expr {
  const wide = unnarrowed(narrowed);
  const value =
    narrowed.type.kind === "never" || (wide.type.kind === "union" && isPrimitive(wide.type)) ? wide : narrowed;
  const { type } = value;
  const showsMinusZero = floatToText === "console.showFloat";
  if (value.kind === "constant" && !isRealFloat(type))
    return text(showsMinusZero && Object.is(value.value, -0) ? "-0" : String(numberIn(value) ?? value.value));
  switch (type.kind) {
    case "string":
      return value;
    case "int":
      return integerText(scope, value);
    case "float":
      scope.world.numbers.observe(type);
      return callRuntime(scope, floatToText, [value]);
    case "double":
      return callForDoubles(
        scope,
        `double-text.${showsMinusZero ? "showDouble" : "doubleToText"}`,
        [value],
        stringType,
      );
    case "boolean":
      return conditional(value, text("true"), text("false"));
    case "undefined":
    case "null":
    case "never":
      return after(value, text(type.kind));
    case "unknown":
      return unknownToText(scope, value, at);
    case "union":
      return withHeld(scope.func, [value], (held) => unionToText(scope, held, at, floatToText));
    default:
      if (isCollection(type, "Array")) return callRuntime(scope, "array.join", [value], type.args, at);
      return objectToText(scope, value, at);
  }
}
