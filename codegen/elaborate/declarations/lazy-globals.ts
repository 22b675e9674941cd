import { ts } from "ts-morph";
import { isLibraryFile } from "../../frontend/resolve.ts";
import { hasTag, isFunctionValue, skipParentheses } from "../../frontend/syntax.ts";

function hasNoEffect(node: ts.Expression | undefined): boolean {
  if (!node || isFunctionValue(node) || ts.isLiteralExpression(node) || ts.isIdentifier(node) || ts.isToken(node))
    return true;
  if (ts.isNewExpression(node)) return ["Map", "Set"].includes(node.expression.getText()) && !node.arguments?.length;
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(hasNoEffect);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (part) => !ts.isSpreadAssignment(part) && (!ts.isPropertyAssignment(part) || hasNoEffect(part.initializer)),
    );
  }
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind < ts.SyntaxKind.FirstAssignment && [node.left, node.right].every(hasNoEffect);
  if (ts.isPrefixUnaryExpression(node)) return ts.isLiteralExpression(node.operand);
  return (
    (ts.isAsExpression(node) || ts.isParenthesizedExpression(node)) && hasNoEffect(skipParentheses(node.expression))
  );
}

/** A library's global that is only a value, or a `@stock` one, is left out until something uses it. */
export function isLazyGlobal(node: ts.VariableDeclaration | ts.PropertyDeclaration): boolean {
  return isLibraryFile(node.getSourceFile().fileName) ? hasNoEffect(node.initializer) : hasTag(node, "stock");
}
