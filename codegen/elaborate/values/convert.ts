import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { after, cast, hold, undefinedValue } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { flowOfNumbers } from "../../types/number-flow.ts";
import {
  cellTypeOf,
  describeType,
  filterMembers,
  has,
  hasFields,
  isNullish,
  isVoid,
  withoutNullish,
} from "../../types/queries.ts";
import { membersOf, unionOf, type Type } from "../../types/type.ts";
import { conform } from "../checks/conform.ts";
import { mismatch } from "../checks/faults.ts";
import type { Scope } from "../core/scope.ts";
import { connectShapes, connectTypes } from "./connect.ts";
import { adapted, numberIn } from "./number-forms.ts";
import { represent } from "./represent.ts";
import { narrowedFrom, unnarrowed } from "./unnarrowed.ts";

/** Whether some number on either side has to change its kind first, which takes another pass. */
export function awaitsOtherNumbers({ world }: Scope, value: Expr, to: Type, at: ts.Node): boolean {
  if (flowOfNumbers(world.numbers, value.type, to)) return true;
  const known = value.type.kind === "double" && has(to, "int") && !has(to, "float") ? numberIn(value) : undefined;
  if (known === undefined || known === 0) return false;
  refuse(at, Number.isInteger(known) ? refusals.integerRange(String(known)) : refusals.floatIntoNumber());
}

/** What happens on assignment, and when a value is passed or returned. */
export function convert(scope: Scope, given: Expr, to: Type, at: ts.Node): Expr {
  const value = adapted(given, to);
  if (awaitsOtherNumbers(scope, value, to, at)) return cast(value, to);
  if (value.type.key === to.key) return value;
  if (to.kind === "never") return mismatch(scope, value, to, "there");
  if (isVoid(to)) return after(value, cast(undefinedValue, to));
  const wide = unnarrowed(value);
  if (wide !== value && (value.type.kind === "never" || to.kind === "unknown")) return retype(scope, wide, to);
  const source = has(to, "undefined") || has(to, "null") ? withStaleNullish(scope, value) : value;
  if (!connectTypes(scope.world, source.type, to, at) && source.type.kind !== "never") {
    refuse(at, refusals.arrayLayout(describeType(source.type), describeType(to)));
  }
  return conform(scope, source, to);
}

/** Like `convert`, where the types may well be unrelated because this code will not run. */
export function coerce(scope: Scope, given: Expr, to: Type, at: ts.Node): Expr {
  const value = adapted(given, to);
  if (value.type.key === to.key || isVoid(to)) return convert(scope, value, to, at);
  if (awaitsOtherNumbers(scope, value, to, at)) return cast(value, to);
  connectTypes(scope.world, value.type, to, at);
  return conform(scope, value, to);
}

function connectNarrower({ world }: Scope, from: Type, to: Type): void {
  if (
    membersOf(from).filter(hasFields).length > 1 ||
    !membersOf(to).every((part) => membersOf(from).some(({ key }) => key === part.key))
  ) {
    connectShapes(world, from, to);
  }
}

/** The value as one of a narrower type, which TypeScript believes it to be. */
export function retype(scope: Scope, value: Expr, to: Type): Expr {
  if (value.type.key === to.key) return value;
  connectNarrower(scope, value.type, to);
  return conform(scope, value, to);
}

/** The value as one of a narrower type, which the compiler's own test has shown it to be. */
export function assume(scope: Scope, value: Expr, to: Type): Expr {
  if (value.type.key === to.key) return value;
  connectNarrower(scope, value.type, to);
  return represent(scope, value, to);
}

/** A value that is about to be used, and so must be there. */
export function present(scope: Scope, value: Expr): Expr {
  return retype(scope, value, withoutNullish(value.type));
}

/** The narrowed value, except that it may be null or undefined after all. */
export function withStaleNullish(scope: Scope, value: Expr): Expr {
  const wide = unnarrowed(value);
  const type = unionOf([value.type, filterMembers(wide.type, isNullish)]);
  return type.key === value.type.key ? value : narrowedFrom(wide, retype(scope, wide, type));
}

/** Like `hold`, but a narrowing is checked only where the held value is used as the narrower type. */
export function holdNarrowed(scope: Scope, value: Expr, setup: Stmt[]): Expr {
  const wide = unnarrowed(value);
  if (wide === value || cellTypeOf(value.type) !== "tagged" || !membersOf(wide.type).some(hasFields))
    return hold(scope.func, value, setup);
  const held = hold(scope.func, wide, setup);
  return narrowedFrom(held, retype(scope, held, value.type));
}
