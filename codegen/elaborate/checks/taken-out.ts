import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, isVoid } from "../../types/queries.ts";
import type { Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { represent } from "../values/represent.ts";
import { elements, entries } from "./aliases.ts";
import { verify } from "./conform.ts";
import { unlessDoubted } from "./doubts.ts";

/** A tagged value that has just been taken from an array. */
export function fromArray(scope: Scope, value: Expr): Expr {
  const { type } = value;
  if (cellTypeOf(type) !== "tagged" || type.kind === "unknown") return value;
  return unlessDoubted(scope.world, elements(type), value, () => verify(scope, value, type));
}

/** A tagged cell from a Map, a Set or a Promise, as a value of the type that it holds. */
export function fromEntry(scope: Scope, cell: Expr, type: Type): Expr {
  const value = represent(scope, cell, type);
  if (isVoid(type) || type.kind === "unknown") return value;
  return unlessDoubted(scope.world, entries(type), value, () => verify(scope, cell, type));
}
