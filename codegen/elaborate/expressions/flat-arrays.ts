import { ts } from "ts-morph";
import { isBuiltin, mayBeAbsent, isTopLevel } from "../../frontend/syntax.ts";
import { isOpenToOtherFiles } from "../../frontend/uses.ts";
import {
  binary,
  conditional,
  evaluate,
  get,
  int,
  load,
  or,
  sequence,
  set,
  store,
  undefinedValue,
  when,
  withHeld,
} from "../../tree/build.ts";
import type { Expr, Variable } from "../../tree/tree.ts";
import { cellTypeOf } from "../../types/queries.ts";
import { arrayOf, undefinedType, unionOf, type Type } from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled, type World } from "../core/world.ts";
import { moduleScope } from "../declarations/modules.ts";
import { convert } from "../values/convert.ts";
import type { GuardedRead } from "../values/guarded.ts";
import { expression } from "./expression.ts";
import { staticTarget } from "./names.ts";

/**
 * A top-level `new Array<number>(n).fill(x)` that its file only ever indexes, as a per-player array is. It becomes
 * a SourcePawn array. It can still grow: elements past the first `n` go to an ordinary array.
 */
export interface FlatArray {
  element: Type;
  cells: Variable;
  extra: Variable;
}

const largest = 65536;
const flatArrays = recalled<ts.Node, FlatArray | undefined>();

function isOnlyIndexed(declaration: ts.VariableDeclaration): boolean {
  const name = declaration.name.getText();
  const isOtherUse = (node: ts.Node): boolean => {
    if (!ts.isIdentifier(node)) return node.forEachChild(isOtherUse) ?? false;
    const { parent } = node;
    const isIndexed =
      ts.isElementAccessExpression(parent) &&
      parent.expression === node &&
      !ts.isOptionalChain(parent) &&
      !mayBeAbsent(parent) &&
      !ts.isStringLiteralLike(parent.argumentExpression);
    return node.text === name && node !== declaration.name && !isIndexed;
  };
  return !isOpenToOtherFiles(declaration) && !isOtherUse(declaration.getSourceFile());
}

function recognise(world: World, declaration: ts.VariableDeclaration): FlatArray | undefined {
  const fill = declaration.initializer;
  if (
    !fill ||
    !ts.isCallExpression(fill) ||
    fill.arguments.length !== 1 ||
    !ts.isPropertyAccessExpression(fill.expression)
  )
    return undefined;
  const made = fill.expression.expression;
  if (fill.expression.name.text !== "fill" || !ts.isNewExpression(made) || made.expression.getText() !== "Array")
    return undefined;
  if (made.arguments?.length !== 1 || !made.typeArguments || declaration.type || !isOnlyIndexed(declaration))
    return undefined;

  const scope = moduleScope(world, declaration.getSourceFile());
  const named = staticTarget(scope, made.expression);
  if (!named || !isBuiltin(named)) return undefined;
  const element = scope.checkedType(made.typeArguments[0]);
  const length = expression(scope, made.arguments[0]);
  if (cellTypeOf(element) === "tagged" || length.kind !== "constant" || length.type.kind !== "int") return undefined;
  const initial = convert(scope, expression(scope, fill.arguments[0]), element, fill.arguments[0]);
  const size = Number(length.value);
  if (initial.kind !== "constant" || size < 1 || size > largest) return undefined;
  const name = declaration.name.getText();
  return {
    element,
    cells: { name, type: element, readyAt: -1, initial, storage: { form: "cells", tag: cellTypeOf(element), size } },
    extra: { name: `${name}Extra`, type: unionOf([arrayOf(element), undefinedType]), readyAt: -1 },
  };
}

export function flatArrayDeclaredBy(world: World, node: ts.Node | undefined): FlatArray | undefined {
  if (!node || !ts.isVariableDeclaration(node) || !isTopLevel(node)) return undefined;
  const isMade = node.initializer && ts.isCallExpression(node.initializer);
  return isMade ? flatArrays(world, node, () => recognise(world, node)) : undefined;
}

/** The flat array that `x[…]` indexes, if it is one. */
export function flatArrayIn(scope: Scope, node: ts.Node): FlatArray | undefined {
  const isIndexed = ts.isElementAccessExpression(node) && ts.isIdentifier(node.expression);
  return isIndexed ? flatArrayDeclaredBy(scope.world, staticTarget(scope, node.expression)) : undefined;
}

const sizeOf = ({ cells }: FlatArray): Expr => int(cells.storage!.size!);
const isOutside = (array: FlatArray, index: Expr): Expr =>
  or(binary("<", index, int(0)), binary(">=", index, sizeOf(array)));

export function readFlat(scope: Scope, array: FlatArray, index: Expr): Expr {
  const { element, cells, extra } = array;
  return withHeld(scope.func, [index], (held) => {
    const beyond = callRuntime(scope, "array-store.readBeyond", [get(extra), sizeOf(array), held], [element]);
    return conditional(isOutside(array, held), beyond, load(element, int(0), held, cells));
  });
}

export function guardedFlat(scope: Scope, array: FlatArray, index: Expr): GuardedRead {
  const { element, cells, extra } = array;
  return (there, missing) =>
    withHeld(scope.func, [index], (held) => {
      const ask = (name: string): Expr =>
        callRuntime(scope, `array-store.${name}`, [get(extra), sizeOf(array), held], [element]);
      const beyond = conditional(ask("hasBeyond"), there(ask("readBeyond")), missing);
      return conditional(isOutside(array, held), beyond, there(load(element, int(0), held, cells)));
    });
}

export function writeFlat(scope: Scope, array: FlatArray, index: Expr, given: Expr): Expr {
  const { element, cells, extra } = array;
  return withHeld(scope.func, [given], (value) => {
    const beyond = set(
      extra,
      callRuntime(scope, "array-store.writeBeyond", [get(extra), sizeOf(array), index, value], [element]),
    );
    return sequence(
      [when(isOutside(array, index), [evaluate(beyond)], [evaluate(store(int(0), index, value, cells))])],
      undefinedValue,
    );
  });
}
