import { ts } from "ts-morph";
import { isOnlyTested, mayBeAbsent, skipParentheses } from "../../frontend/syntax.ts";
import { nullValue, undefinedValue } from "../../tree/build.ts";
import type { Constant } from "../../tree/tree.ts";
import { cellTypeOf } from "../../types/queries.ts";
import { unionOf, type Type } from "../../types/type.ts";
import { isInRuntime, isTopLevel } from "../core/runtime.ts";

// Where the source shows that a value may be missing although its type says otherwise.

const Kind = ts.SyntaxKind;

export function mayBeUndefined(checker: ts.TypeChecker, node: ts.Node): boolean {
  const seen = checker.getTypeAtLocation(node);
  const open = ts.TypeFlags.VoidLike | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  return (seen.isUnion() ? seen.types : [seen]).some(({ flags }) => flags & open);
}

/** The `null` of `null as unknown as T`. */
export function placeholderIn(written: ts.Expression | undefined): Constant | undefined {
  const node = written && skipParentheses(written);
  if (!node || !ts.isAssertionExpression(node)) return undefined;
  const inner = skipParentheses(node.expression);
  if (inner.kind === Kind.NullKeyword) return nullValue;
  return ts.isIdentifier(inner) && inner.text === "undefined" ? undefinedValue : placeholderIn(inner);
}

export function withRoomForPlaceholder(initializer: ts.Expression | undefined, type: Type): Type {
  const absent = placeholderIn(initializer);
  return absent && cellTypeOf(type) === "tagged" ? unionOf([type, absent.type]) : type;
}

/** What is asked of a field: its value, or first whether it is truthy, or there at all. */
export function expectationAt(node: ts.Node): "value" | "truth" | "presence" {
  if (isInRuntime(node)) return "value";
  if (ts.isBindingElement(node)) return node.initializer ? "presence" : "value";
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return "value";
  const { parent } = node;
  if (mayBeAbsent(node) || ts.isTypeOfExpression(parent)) return "presence";
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return isOnlyTested(node) ? "truth" : "value";
  const operator = parent.operatorToken.getText();
  if (operator === "??=") return "presence";
  return operator === "||" || operator === "||=" || (operator === "&&" && isOnlyTested(parent)) ? "truth" : "value";
}

/** TypeScript's proof that a local is assigned stops at a closure, a `!` and a switch that it thinks complete. */
export function mayBeReadUnassigned(node: ts.VariableDeclaration): boolean {
  if (isInRuntime(node)) return false;
  const name = node.name.getText();
  const escapes = (part: ts.Node, isBeyond: boolean): boolean => {
    if (ts.isIdentifier(part)) return isBeyond && part.text === name;
    const isOpen = ts.isCaseBlock(part) && !part.clauses.some(ts.isDefaultClause);
    return part.forEachChild((child) => escapes(child, isBeyond || isOpen || ts.isFunctionLike(part))) ?? false;
  };
  return node.exclamationToken !== undefined || isTopLevel(node) || escapes(node.parent.parent.parent, false);
}
