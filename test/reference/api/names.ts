import { join } from "node:path";
import { ts } from "ts-morph";
import { readIncludes } from "../../../codegen/bindings/includes.ts";
import type { Declaration } from "../../../codegen/bindings/model.ts";
import { loadSources } from "../../../codegen/frontend/project.ts";
import { declarationOfSymbol } from "../../../codegen/frontend/syntax.ts";
import { folderWith } from "../../codegen/bindings/support.ts";

/** What SourceMod's own includes among `files` declare. */
export function shippedDeclarations(files: string[]): Declaration[] {
  return readIncludes(files, [], () => undefined)
    .filter(({ shippedAs }) => shippedAs)
    .flatMap(({ file, unit }) => unit.declarations.filter((each) => each.file === file));
}

/** A declaration's own name, those of an enum's members, and `Class.Member` for a methodmap's. */
export function namesOf(declaration: Declaration, withDeprecated = false): string[] {
  const current = <T extends { deprecated?: string }>(all: T[]) =>
    all.filter(({ deprecated }) => withDeprecated || deprecated === undefined);
  if (declaration.kind === "extension" || declaration.kind === "library") return [];
  const names = current([declaration]).map(({ name }) => name.replace(/\.[gs]et$/, ""));
  if (declaration.kind === "enum") return [...names, ...current(declaration.members).map(({ name }) => name)];
  if (declaration.kind !== "methodmap") return names;
  const members = current([...declaration.methods, ...declaration.properties]);
  return [...names, ...members.map(({ name }) => `${declaration.name}.${name}`)];
}

/** Operators, the records that the compiler writes, the stamp of one build, and what is private to an include. */
export const notForPlugins =
  /^(operator|__|(PlVers|Plugin|Extension|SharedPlugin|TestNumber|TestContext|TFResourceNames)$|SOURCEMOD_V(ERSION|_TAG|_REV|_CSET|_RELEASE)$)/;

export function sourcemodNames(files: string[]): string[] {
  return shippedDeclarations(files)
    .flatMap((each) => namesOf(each))
    .filter((name) => !notForPlugins.test(name));
}

/** All that a module exports, named as `namesOf` names things. */
export function exportedNames(checker: ts.TypeChecker, file: ts.SourceFile): string[] {
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file)!).flatMap((symbol) => {
    const { name } = symbol;
    const node = declarationOfSymbol(checker, symbol)!;
    const keys = () => checker.getPropertiesOfType(checker.getTypeAtLocation(node)).map((each) => each.name);
    if (ts.isEnumDeclaration(node)) return [name, ...node.members.map((member) => member.name.getText())];
    if (name === "PluginInfo") return [name, ...keys()];
    if (!ts.isClassDeclaration(node)) return [name];
    const own = node.members
      .filter((member) => !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier))
      .map((member) => member.name?.getText() ?? name);
    return [name, ...[...own, ...keys()].map((member) => `${name}.${member}`)];
  });
}

export function providedNames(): Set<string> {
  const entry = join(folderWith({ "all.ts": 'export * from "typepawn/sourcemod";' }), "all.ts");
  const { checker, userFiles } = loadSources([entry]);
  return new Set(exportedNames(checker, userFiles[0]));
}
