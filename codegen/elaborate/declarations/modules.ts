import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { usesImportAsValue } from "../../frontend/imports.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import type { Func, Stmt } from "../../tree/tree.ts";
import { collectionOf, undefinedType } from "../../types/type.ts";
import { Scope } from "../core/scope.ts";
import { perBuild, type World } from "../core/world.ts";
import { statementList } from "../statements/statement.ts";
import { makeAsync } from "./bodies.ts";
import { moduleName } from "./titles.ts";

const scopes = perBuild(() => new Map<ts.SourceFile, Scope>());
const activeModules = perBuild(() => new Set<ts.SourceFile>());

export function moduleScope(world: World, file: ts.SourceFile): Scope {
  return remember(scopes(world), file, () => {
    const func: Func = {
      name: "topLevel",
      title: `${moduleName(file)}.topLevel`,
      at: world.positionOf(file),
      params: [],
      result: undefinedType,
      body: [],
      mayInline: false,
    };
    return new Scope(world, func, file, new Map());
  });
}

export function isActive(world: World, file: ts.SourceFile): boolean {
  return activeModules(world).has(file);
}

function findTopLevelAwait(node: ts.Node): ts.Node | undefined {
  if (ts.isAwaitExpression(node)) return node;
  return ts.isFunctionLike(node) ? undefined : node.forEachChild(findTopLevelAwait);
}

/** Makes a module's top level part of the plugin. */
export function activateModule(world: World, file: ts.SourceFile): void {
  if (isActive(world, file)) return;
  activeModules(world).add(file);
  world.later(() => {
    const scope = moduleScope(world, file);
    const statements = (): Stmt[] => [
      { kind: "block", variables: scope.variablesOf(file), body: statementList(scope, file.statements) },
    ];
    const waits = isLibraryFile(file.fileName) ? undefined : findTopLevelAwait(file);
    if (waits && file !== world.entry) {
      refuse(
        waits,
        refusals.unsupportedSyntax("await at the top level of an imported file", "Await in the entry file."),
      );
    }
    if (waits) scope.func.result = collectionOf("Promise", [undefinedType]);
    scope.func.body = waits ? makeAsync(scope, statements, () => undefined) : statements();
  });
}

function namesOnlyTypes(world: World, node: ts.ImportDeclaration | ts.ExportDeclaration): boolean {
  if (ts.isExportDeclaration(node) ? node.isTypeOnly : node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword)
    return true;
  const names = ts.isExportDeclaration(node) ? node.exportClause : node.importClause?.namedBindings;
  if (ts.isImportDeclaration(node) && node.importClause && !isLibraryFile(node.getSourceFile().fileName))
    return !usesImportAsValue(world.checker, node.importClause);
  if (!names || !("elements" in names) || (ts.isImportDeclaration(node) && node.importClause?.name)) return false;
  return names.elements.every((element) => {
    const symbol = world.checker.getSymbolAtLocation(element.name);
    return element.isTypeOnly || !symbol || !(world.checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value);
  });
}

/** The modules that running these would run, each after its own imports. */
export function evaluationOrder(world: World, roots: ts.SourceFile[]): ts.SourceFile[] {
  const order: ts.SourceFile[] = [];
  const seen = new Set<ts.SourceFile>();
  const visit = (file: ts.SourceFile | undefined): void => {
    if (!file || seen.has(file)) return;
    seen.add(file);
    for (const node of file.statements) {
      if (!(ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) || !node.moduleSpecifier) continue;
      if (!namesOnlyTypes(world, node)) visit(world.sources.imported(node.moduleSpecifier as ts.StringLiteral));
    }
    order.push(file);
  };
  roots.forEach(visit);
  return order;
}
