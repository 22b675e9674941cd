import { ts } from "ts-morph";

function specifierIn(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword
    ? node.arguments[0]
    : undefined;
}

/** What a file imports, in order. TypeScript's quicker scan loses its way in a regular expression. */
export function specifiersOf(file: ts.SourceFile): string[] {
  const nodes: ts.Node[] = [...file.statements];
  if (/\bimport\s*\(/.test(file.text)) for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes
    .flatMap((node) => specifierIn(node) ?? [])
    .filter(ts.isStringLiteralLike)
    .sort((a, b) => a.pos - b.pos)
    .map(({ text }) => text);
}
