import { ts } from "ts-morph";
import { declarationOf } from "./syntax.ts";

function importedNames({ name, namedBindings }: ts.ImportClause): ts.Identifier[] {
  const named = namedBindings && (ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings]);
  return [
    ...(name ? [name] : []),
    ...(named ?? []).filter((part) => !ts.isTypeOnlyImportDeclaration(part)).map((part) => part.name),
  ];
}

/** TypeScript drops an import whose names are used only as types, so its module does not run. */
export function usesImportAsValue(checker: ts.TypeChecker, clause: ts.ImportClause): boolean {
  const isValue = (name: ts.Identifier): boolean => {
    const symbol = checker.getSymbolAtLocation(name);
    return symbol !== undefined && (checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value) !== 0;
  };
  const names = new Map(
    importedNames(clause)
      .filter(isValue)
      .map((name) => [name.text, name]),
  );
  const uses = (node: ts.Node): boolean => {
    if (ts.isIdentifier(node)) {
      const name = names.get(node.text);
      return name !== undefined && declarationOf(checker, node) === declarationOf(checker, name);
    }
    const isErased = ts.isImportDeclaration(node) || ts.isPartOfTypeNode(node) || ts.isTypeOnlyExportDeclaration(node);
    return !isErased && (node.forEachChild(uses) ?? false);
  };
  return names.size > 0 && uses(clause.getSourceFile());
}
