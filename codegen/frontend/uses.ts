import { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { declarationOf, hasModifier, isOnlyTested, isTopLevel, mayBeAbsent } from "./syntax.ts";

type Named = ts.VariableDeclaration | ts.BindingElement;

const namesByFile = new WeakMap<ts.SourceFile, Map<string, ts.Identifier[]>>();

export function namesIn(file: ts.SourceFile): Map<string, ts.Identifier[]> {
  return remember(namesByFile, file, () => {
    const names = new Map<string, ts.Identifier[]>();
    const visit = (node: ts.Node): void => {
      if (ts.isIdentifier(node)) remember(names, node.text, () => []).push(node);
      node.forEachChild(visit);
    };
    visit(file);
    return names;
  });
}

/** Whether other files can name this variable with no mention of it in its own: it is exported, or is a global name. */
export function isOpenToOtherFiles(declaration: ts.VariableDeclaration): boolean {
  const isGlobalName = isTopLevel(declaration) && !ts.isExternalModule(declaration.getSourceFile());
  return isGlobalName || hasModifier(declaration, ts.ModifierFlags.Export);
}

/** The uses of a variable in its own file that pass a test, in their order. */
export function usesOf(
  checker: ts.TypeChecker,
  declaration: Named,
  isWanted: (use: ts.Identifier) => boolean = () => true,
): ts.Identifier[] {
  const named = namesIn(declaration.getSourceFile()).get(declaration.name.getText()) ?? [];
  const { pos, end } = ts.findAncestor(declaration, (node) => ts.isFunctionLike(node) || ts.isSourceFile(node))!;
  return named
    .filter((use) => use.pos >= pos && use.end <= end && use !== declaration.name && isWanted(use))
    .filter((use) => declarationOf(checker, use) === declaration);
}

/** Whether the code asks if this value is there or truthy, and so has an answer for `undefined`. */
export function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isTested(parent);
  if (mayBeAbsent(node) || isOnlyTested(node)) return true;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = parent.operatorToken.getText();
  return parent.left === node ? ["||", "||=", "&&=", "??="].includes(operator) : operator === "||" && isTested(parent);
}

export function isCompared(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isCompared(parent);
  return ts.isBinaryExpression(parent) && /^([=!]==?|[<>]=?)$/.test(parent.operatorToken.getText());
}

/** Whether some use of the variable can tell `undefined`. `byComparing` counts `===` and `switch` too. */
export function isTestedLater(checker: ts.TypeChecker, declaration: Named, byComparing: boolean): boolean {
  const tells = (use: ts.Node): boolean =>
    isTested(use) || (byComparing && (isCompared(use) || ts.isSwitchStatement(use.parent)));
  return ts.isIdentifier(declaration.name) && usesOf(checker, declaration, tells).length > 0;
}
