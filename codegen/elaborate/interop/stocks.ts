import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import { tagTexts } from "../../frontend/syntax.ts";
import { StockFinder } from "../../interop/stock-finder.ts";
import type { Native } from "../../ir/signature.ts";
import type { Expr } from "../../tree/tree.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild } from "../core/world.ts";
import type { CallArguments } from "../expressions/arguments.ts";
import { callFunction } from "../expressions/calls.ts";

/** Calls the function that a methodmap's member names by `@stock`, if it names one. `args` start with `this`. */
export function callStockMember(scope: Scope, member: ts.Node, args: CallArguments, at: ts.Node): Expr | undefined {
  const name = tagTexts(member, "stock")[0]?.split(/\s/)[0];
  if (name === undefined) return undefined;
  const body = member
    .getSourceFile()
    .statements.filter(ts.isFunctionDeclaration)
    .find((each) => each.name?.text === name && each.body);
  if (!body) refuse(member, refusals.unsupportedSyntax(`@stock ${name}`, "Name a function of this file."));
  return callFunction(scope, body, args, at, undefined);
}

export const stockFinder = perBuild((world) => new StockFinder(world.sources.userFiles));

/** Nothing provides a stock to a server, which would refuse to load the plugin. */
export function checkIsNoStock(scope: Scope, { name }: Native, declaration: ts.Node): void {
  const { world } = scope;
  const file = declaration.getSourceFile();
  if (isLibraryFile(file.fileName)) return;
  world.effect(() => {
    const home = stockFinder(world).homeOf(name, file);
    if (home) refuse(declaration, refusals.stockAsNative(name, home));
  });
}
