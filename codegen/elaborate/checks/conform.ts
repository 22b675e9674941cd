import { nullTag, undefinedTag } from "../../runtime/layout.ts";
import { bool, cast, sequence, when, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, isCollection, isNullish, isNumber, isRawHandle } from "../../types/queries.ts";
import { alwaysHolds, holdsAnything } from "../../types/relations.ts";
import { membersOf, unknownType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { erase, represent } from "../values/represent.ts";
import { noteAliases } from "./aliases.ts";
import { unlessDoubted } from "./doubts.ts";
import { mismatch, wrongValue } from "./faults.ts";
import { hasTag, requireMember } from "./membership.ts";
import { isObject, strayShapes } from "./stray-shapes.ts";

// All other code relies on this: a value is of the kind that its type here says, and an object has one of the shapes
// that flow to that type. What TypeScript believes counts for nothing, so each step to a narrower type is checked.
// Doubts, and the pass in `known-tags.ts`, leave out the checks that cannot fail.

const isUnboxed = (type: Type): boolean => type.kind === "int" || type.kind === "float";

function withFullCheck(scope: Scope, value: Expr, to: Type): Expr {
  const mayBeInteger = membersOf(value.type).some(
    (member) => holdsAnything(member) || isNumber(member) || member.kind === "handle",
  );
  return withHeld(scope.func, [erase(scope, value)], (held) =>
    sequence([requireMember(scope, held, to, mayBeInteger)], represent(scope, held, to)),
  );
}

function withAbsenceCheck(scope: Scope, value: Expr, absent: Type[], to: Type): Expr {
  return withHeld(scope.func, [cellTypeOf(value.type) === "tagged" ? value : erase(scope, value)], (held) => {
    const checks = absent.map(({ kind }) =>
      when(hasTag(held, kind === "null" ? nullTag : undefinedTag), [wrongValue(scope, to, kind)]),
    );
    return sequence(checks, represent(scope, held, to));
  });
}

/** An empty `never[]` can become an array of anything, but of only one thing. */
function adopted(scope: Scope, value: Expr, to: Type): Expr | undefined {
  const [array, other] = membersOf(to).filter((member) => isCollection(member, "Array"));
  if (!isCollection(value.type, "Array") || value.type.args[0].kind !== "never" || !array || other) return undefined;
  if (array.args[0].kind === "never") return undefined;
  const hasTags = bool(cellTypeOf(array.args[0]) === "tagged");
  return cast(callRuntime(scope, "array-layout.adopt", [cast(value, unknownType), hasTags]), to);
}

/** The value as `to` stores it, or a TypeError if it is not one. */
export function conform(scope: Scope, value: Expr, to: Type): Expr {
  const { type } = value;
  if (type.key === to.key) return value;
  noteAliases(scope.world, type, to);
  const doubtful = membersOf(type).filter((member) => !alwaysHolds(to, member, type));
  // Unboxing a number checks it.
  if (doubtful.length === 0 || (isUnboxed(to) && cellTypeOf(type) === "tagged" && !isNullish(type)))
    return represent(scope, value, to);
  if (isNullish(type)) return mismatch(scope, value, to, type.kind);
  if (cellTypeOf(type) !== "tagged" && type.kind !== "union") return mismatch(scope, value, to);

  const [objects, absent] = [doubtful.filter(isObject), doubtful.filter(isNullish)];
  if (objects.length + absent.length < doubtful.length || isRawHandle(to))
    return adopted(scope, value, to) ?? withFullCheck(scope, value, to);
  const trusting = absent.length > 0 ? withAbsenceCheck(scope, value, absent, to) : represent(scope, value, to);
  if (objects.length === 0) return trusting;
  return unlessDoubted(scope.world, [strayShapes(scope.world, objects, to)], trusting, () =>
    withFullCheck(scope, value, to),
  );
}

/** Like `conform`, for a tagged cell of which nothing is known. */
export function verify(scope: Scope, cell: Expr, to: Type): Expr {
  const value = cast(cell, unknownType);
  return isUnboxed(to) || membersOf(to).some(holdsAnything)
    ? represent(scope, value, to)
    : withFullCheck(scope, value, to);
}
