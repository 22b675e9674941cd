import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { usesImportAsValue } from "../../frontend/imports.ts";
import { libraryDependencies } from "../../frontend/outline.ts";
import { inPostOrder, runtimePaths } from "../../frontend/order.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import type { Func, Stmt } from "../../tree/tree.ts";
import { collectionOf, undefinedType } from "../../types/type.ts";
import { fillLater } from "../core/late.ts";
import { Scope } from "../core/scope.ts";
import { perBuild, perWorld, recalled, type World } from "../core/world.ts";
import { statementList } from "../statements/statement.ts";
import { makeAsync } from "./bodies.ts";
import { moduleName } from "./titles.ts";

const topLevels = perWorld(() => new Map<ts.SourceFile, Func>());
const activations = recalled<ts.SourceFile, void>();
const activeModules = perBuild(() => new Set<ts.SourceFile>());

/** A new scope at a module's top level. Globals are in no scope but that of their own declarations. */
export function moduleScope(world: World, file: ts.SourceFile): Scope {
  const func = remember(topLevels(world), file, () => ({
    name: "topLevel",
    title: `${moduleName(file)}.topLevel`,
    at: world.positionOf(file),
    params: [],
    result: undefinedType,
    body: [],
    mayInline: false,
  }));
  return new Scope(world, func, file, new Map());
}

export function isActive(world: World, file: ts.SourceFile): boolean {
  return activeModules(world).has(file);
}

function findTopLevelAwait(node: ts.Node): ts.Node | undefined {
  if (ts.isAwaitExpression(node)) return node;
  return ts.isFunctionLike(node) ? undefined : node.forEachChild(findTopLevelAwait);
}

function topLevelOf(scope: Scope, file: ts.SourceFile): Stmt[] {
  const statements = (): Stmt[] => [
    { kind: "block", variables: scope.variablesOf(file), body: statementList(scope, file.statements) },
  ];
  const waits = isLibraryFile(file.fileName) ? undefined : findTopLevelAwait(file);
  if (!waits) return statements();
  if (file !== scope.world.entry)
    refuse(waits, refusals.unsupportedSyntax("await at the top level of an imported file", "Await in the entry file."));
  scope.func.result = collectionOf("Promise", [undefinedType]);
  return makeAsync(scope, statements, () => undefined);
}

/** Makes a module's top level part of the plugin. */
export function activateModule(world: World, file: ts.SourceFile): void {
  activations(world, file, () => {
    world.effect(() => activeModules(world).add(file));
    fillLater(world, moduleScope(world, file).func, () => topLevelOf(moduleScope(world, file), file));
  });
}

function namesOnlyTypes(world: World, node: ts.ImportDeclaration | ts.ExportDeclaration): boolean {
  if (ts.isImportDeclaration(node)) {
    const clause = node.importClause;
    return (
      !!clause && (clause.phaseModifier === ts.SyntaxKind.TypeKeyword || !usesImportAsValue(world.checker, clause))
    );
  }
  if (node.isTypeOnly) return true;
  if (!node.exportClause || !ts.isNamedExports(node.exportClause)) return false;
  return node.exportClause.elements.every((element) => {
    const symbol = world.checker.getSymbolAtLocation(element.name);
    return element.isTypeOnly || !symbol || !(world.checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value);
  });
}

const dependencies = perWorld(() => new Map<ts.SourceFile, (string | undefined)[]>());

/** The paths of the runtime's modules and of those that the entry would run, each after its own imports. */
export function evaluationOrder(world: World): string[] {
  const { sources } = world;
  const importsThatRun = (file: ts.SourceFile): (string | undefined)[] =>
    file.statements
      .filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
      .filter((node) => node.moduleSpecifier && !namesOnlyTypes(world, node))
      .map((node) => sources.imported(node.moduleSpecifier as ts.StringLiteral));
  return inPostOrder([...runtimePaths(), world.entry.fileName], (path) =>
    isLibraryFile(path)
      ? libraryDependencies(path)
      : remember(dependencies(world), sources.program.getSourceFile(path)!, importsThatRun),
  );
}

/** Those of these modules that are part of the plugin. */
export function activeAmong(world: World, paths: string[]): ts.SourceFile[] {
  const byPath = new Map([...activeModules(world)].map((file) => [file.fileName, file]));
  return paths.flatMap((path) => byPath.get(path) ?? []);
}
