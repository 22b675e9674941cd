import { ts } from "ts-morph";
import type { Expr } from "../../tree/tree.ts";
import { has, hasFields, isNullish, isVoid } from "../../types/queries.ts";
import { floatTwins, narrowType } from "../../types/relations.ts";
import { membersOf, neverType, unionOf, type Type } from "../../types/type.ts";
import { mismatch } from "../checks/faults.ts";
import { isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { checkUnknownAs, connectTypes } from "./connect.ts";
import { assume, retype } from "./convert.ts";
import { narrowedFrom } from "./unnarrowed.ts";

/** An object may turn out to be of a subclass. A `T` may be tested for a type that this instance never has. */
function mayBeNarrowed({ checker, bindings }: Scope, type: Type, node: ts.Node): boolean {
  if (!hasFields(type) && bindings.size === 0) return false;
  const symbol = checker.getSymbolAtLocation(node);
  const declared = symbol && checker.getTypeOfSymbol(symbol);
  return !!declared && (hasFields(type) || bindings.has(declared)) && declared !== checker.getTypeAtLocation(node);
}

/** TypeScript sees `[0.5]` as a `number[]`, so seeing only that does not rule out a `float[]` that it never knew of. */
function withHiddenFloats(scope: Scope, whole: Type, narrowed: Type, node: ts.Node): Type {
  const hidden = floatTwins(whole, narrowed);
  if (hidden.length === 0) return narrowed;
  const symbol = scope.checker.getSymbolAtLocation(node);
  const known = symbol ? membersOf(scope.translate(scope.checker.getTypeOfSymbol(symbol), node)) : [];
  return unionOf([narrowed, ...hidden.filter((member) => !known.some(({ key }) => key === member.key))]);
}

/** TypeScript leaves out of a union each member that is a subtype of another. Such values are still there. */
function connectAbsorbed(scope: Scope, whole: Type, narrowed: Type, node: ts.Node): void {
  const isIn = (type: Type, member: Type): boolean => membersOf(type).some(({ key }) => key === member.key);
  const dropped = membersOf(whole).filter(
    (member) =>
      ["function", "collection"].includes(member.kind) && has(narrowed, member.kind) && !isIn(narrowed, member),
  );
  const symbol = dropped.length > 0 && scope.checker.getSymbolAtLocation(node);
  const known = symbol ? scope.translate(scope.checker.getTypeOfSymbol(symbol), node) : neverType;
  for (const member of dropped) if (!isIn(known, member)) connectTypes(scope.world, member, narrowed, undefined);
}

/** Applies what TypeScript's flow analysis knows about the value at `node`. */
export function narrow(scope: Scope, value: Expr, node: ts.Node): Expr {
  const { type } = value;
  if (type.kind !== "union" && type.kind !== "unknown" && !mayBeNarrowed(scope, type, node)) return value;
  const seen = scope.checker.getTypeAtLocation(node);
  if (type.kind === "unknown" && seen.flags & ts.TypeFlags.Any) return value;
  // TypeScript lets a member of `never` be used only in code that cannot be reached.
  if (seen.flags & ts.TypeFlags.Never && ts.isPropertyAccessExpression(node.parent))
    return mismatch(scope, value, neverType, "there");
  const narrowed = withHiddenFloats(scope, type, narrowType(type, scope.translate(seen, node)), node);
  if (narrowed.key === type.key || membersOf(narrowed).every(isNullish)) return value;
  // `T & {}`, in an instance whose `T` is never there, says nothing of what the value would be.
  if ((isVoid(type) || isNullish(type)) && hasFields(narrowed) && narrowed.fields().size === 0) return value;
  if (type.kind === "unknown") checkUnknownAs(scope.world, narrowed, node);
  connectAbsorbed(scope, type, narrowed, node);
  return narrowedFrom(value, (isInRuntime(node) ? assume : retype)(scope, value, narrowed));
}
