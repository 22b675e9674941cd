import { ts } from "ts-morph";
import { mayBeAbsent } from "../../frontend/syntax.ts";
import { isCompared, isTested, isTestedLater } from "../../frontend/uses.ts";
import type { Expr } from "../../tree/tree.ts";
import { cellTypeOf, has } from "../../types/queries.ts";
import { intType, type Type } from "../../types/type.ts";
import { callRuntime, isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { onArray, readElement } from "../values/arrays.ts";
import { convert, withStaleNullish } from "../values/convert.ts";
import { guardedElement, orUndefined, type GuardedRead } from "../values/guarded.ts";
import { lengthOf } from "../values/tests.ts";
import { narrowedFrom } from "../values/unnarrowed.ts";

// Reading an element that is not there gives `undefined` where the code can tell, and is an error elsewhere.

/** A string is an index too, as `for…in` gives them. */
export function toIndex(scope: Scope, index: Expr, at: ts.Node): Expr {
  if (index.type.kind === "string") return callRuntime(scope, "dictionary.indexOfText", [index]);
  return convert(scope, index, intType, at);
}

/** Whether the value goes somewhere that has room for `undefined`, or to a variable that is tested. */
function isKept({ checker }: Scope, node: ts.Node, type: Type, hint: Type | undefined): boolean {
  const { parent } = node;
  if (mayBeAbsent(node)) return true;
  if (isInRuntime(node)) return false;
  if (hint) return has(hint, "undefined");
  return ts.isVariableDeclaration(parent) && isTestedLater(checker, parent, cellTypeOf(type) === "tagged");
}

/** The value of `node`, with the `undefined` that its type leaves out if that is to be kept. */
export function keepingAbsence(scope: Scope, value: Expr, node: ts.Node, hint: Type | undefined): Expr {
  const wide = withStaleNullish(scope, value);
  return wide !== value && isKept(scope, node, value.type, hint) ? wide : value;
}

/** `certain`, except that the uses of `node` which can tell see `undefined` where `read` finds nothing. */
export function ifAny(scope: Scope, certain: Expr, read: GuardedRead, node: ts.Node, hint?: Type): Expr {
  const { type } = certain;
  const isSwitched = ts.isSwitchStatement(node.parent) && cellTypeOf(type) === "tagged";
  const isAsked = !isInRuntime(node) && (isTested(node) || isCompared(node) || isSwitched);
  if (!isAsked && !isKept(scope, node, type, hint)) return certain;
  const wide = orUndefined(scope, type, read);
  return wide.type.key === type.key ? wide : narrowedFrom(wide, certain);
}

function readAt(scope: Scope, list: Expr, index: Expr): Expr {
  return list.type.kind === "string"
    ? callRuntime(scope, "text.characterAt", [list, index])
    : readElement(scope, list, index);
}

/** An element of an array or a string. */
export function guardedRead(scope: Scope, list: Expr, index: Expr): GuardedRead {
  const isPlain = list.type.kind === "collection" && !list.type.elements;
  return guardedElement(scope, [list, index], lengthOf, (held, at) =>
    isPlain ? onArray(scope, "peek", held, at) : readAt(scope, held, at),
  );
}

export function elementAt(scope: Scope, list: Expr, index: Expr, node: ts.Node, hint?: Type): Expr {
  return ifAny(scope, readAt(scope, list, index), guardedRead(scope, list, index), node, hint);
}
