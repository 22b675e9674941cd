import { binary, bool, cast, evaluate, int, sequence, when, withHeld } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, has } from "../../types/queries.ts";
import { unknownType, type CollectionType, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import type { World } from "../core/world.ts";
import { asInt } from "../values/represent.ts";
import { elements } from "./aliases.ts";
import { raiseDoubt, unlessDoubted } from "./doubts.ts";

// `new Array(n)` has holes. A hole is `undefined` where cells have tags, and otherwise a pattern of bits that is set
// aside for it. Only a plugin that makes holes among some kind of cells looks for them there.

const patterns = { tagged: 0, bool: 2, float: 0x7fc0a11e, int: 0x8000a11e };

const holesAmong = (element: Type): string => `holes ${cellTypeOf(element)}`;

/** The cell that stands for a hole, which arrays of this element may have from now on. */
export function newHole(world: World, element: Type): Expr {
  raiseDoubt(world, holesAmong(element));
  if (cellTypeOf(element) === "tagged" && !has(element, "undefined")) raiseDoubt(world, ...elements(element));
  return int(patterns[cellTypeOf(element)]);
}

/** The index is inside the array, and neither has an effect. */
export function isHole(scope: Scope, array: Expr, index: Expr): Expr {
  const [element] = (array.type as CollectionType).args;
  return unlessDoubted(scope.world, [holesAmong(element)], bool(false), () => {
    const cell = callRuntime(scope, "array-store.cellAt", [cast(array, unknownType), index]);
    return binary("==", cell, int(patterns[cellTypeOf(element)]));
  });
}

/** A cell of an array, or a TypeError if it is a hole. One with a tag is checked as it is taken out. */
export function unlessHole(scope: Scope, cell: Expr): Expr {
  const kind = cellTypeOf(cell.type);
  if (kind === "tagged") return cell;
  return unlessDoubted(scope.world, [holesAmong(cell.type)], cell, () =>
    withHeld(scope.func, [asInt(cell)], (held) => {
      const fail = evaluate(callRuntime(scope, "array-store.emptyElement", []));
      return sequence([when(binary("==", held, int(patterns[kind])), [fail])], cast(held, cell.type));
    }),
  );
}
