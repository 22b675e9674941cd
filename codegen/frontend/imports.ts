import { ts } from "ts-morph";
import { declarationOf } from "./syntax.ts";
import { namesIn } from "./uses.ts";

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
  const isErased = (node: ts.Node): boolean =>
    ts.isImportDeclaration(node) || ts.isPartOfTypeNode(node) || ts.isTypeOnlyExportDeclaration(node);
  const isUsed = (name: ts.Identifier): boolean =>
    namesIn(clause.getSourceFile())
      .get(name.text)!
      .some(
        (use) => !ts.findAncestor(use.parent, isErased) && declarationOf(checker, use) === declarationOf(checker, name),
      );
  return importedNames(clause).some((name) => isValue(name) && isUsed(name));
}
