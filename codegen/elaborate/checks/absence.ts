import { ts } from "ts-morph";
import { isOnlyTested, mayBeAbsent, skipParentheses, isTopLevel } from "../../frontend/syntax.ts";
import { nullValue, undefinedValue } from "../../tree/build.ts";
import type { Constant } from "../../tree/tree.ts";
import { cellTypeOf } from "../../types/queries.ts";
import { unionOf, type Type } from "../../types/type.ts";
import { isInRuntime } from "../core/runtime.ts";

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

const clearings = new WeakMap<ts.SourceFile, { name: string; absent: Type }[]>();

/** Each name of a variable or a field that the file assigns a placeholder to. */
function clearingsIn(file: ts.SourceFile): { name: string; absent: Type }[] {
  const known = clearings.get(file);
  if (known) return known;
  const found: { name: string; absent: Type }[] = [];
  const visit = (node: ts.Node): void => {
    node.forEachChild(visit);
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== Kind.EqualsToken) return;
    const absent = placeholderIn(node.right);
    const target = ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left;
    if (absent) found.push({ name: target.getText(), absent: absent.type });
  };
  if (!isInRuntime(file)) visit(file);
  clearings.set(file, found);
  return found;
}

export function withRoomForPlaceholder(
  node: ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration,
  type: Type,
): Type {
  if (cellTypeOf(type) !== "tagged") return type;
  const first = placeholderIn(node.initializer);
  const later = clearingsIn(node.getSourceFile()).filter(({ name }) => name === node.name.getText());
  const room = [...(first ? [first.type] : []), ...later.map(({ absent }) => absent)];
  return room.length > 0 ? unionOf([type, ...room]) : type;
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
