import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { runtimeFolder } from "../../frontend/resolve.ts";
import { declarationOfSymbol } from "../../frontend/syntax.ts";
import type { Expr } from "../../tree/tree.ts";
import type { Type } from "../../types/type.ts";
import { functionNodeOf, typeParametersOf, type FunctionNode } from "./callable.ts";
import { recursionOf } from "./recursion.ts";
import { Scope } from "./scope.ts";
import { perWorld, type World } from "./world.ts";

const exportsByFile = perWorld(() => new Map<ts.SourceFile, Map<string, ts.Declaration>>());

export function exportsOf(world: World, file: ts.SourceFile): Map<string, ts.Declaration> {
  return remember(exportsByFile(world), file, () => {
    const module = world.checker.getSymbolAtLocation(file);
    const symbols = module ? world.checker.getExportsOfModule(module) : [];
    return new Map(symbols.map((symbol) => [symbol.name, declarationOfSymbol(world.checker, symbol)!]));
  });
}

export function runtimeFile(world: World, module: string): ts.SourceFile {
  return world.libraryFile(`${runtimeFolder}/${module}.ts`);
}

const runtimeExports = perWorld(() => new Map<string, Map<string, ts.Declaration>>());

export function runtimeExport(world: World, module: string, name: string): ts.Declaration | undefined {
  return remember(runtimeExports(world), module, () => exportsOf(world, runtimeFile(world, module))).get(name);
}

export function runtimeFunction(world: World, module: string, name: string): FunctionNode | undefined {
  const declaration = runtimeExport(world, module, name);
  return declaration && functionNodeOf(declaration);
}

const functionsByPath = perWorld(() => new Map<string, { declaration: FunctionNode; parameters: ts.Type[] }>());

/** Calls `module.name` of the runtime. `at` is blamed if the function cannot serve these type arguments. */
export function callRuntime(scope: Scope, path: string, args: Expr[], typeArgs: Type[] = [], at = scope.node): Expr {
  const { declaration, parameters } = remember(functionsByPath(scope.world), path, () => {
    const [module, name] = path.split(".");
    const found = runtimeFunction(scope.world, module, name)!;
    return { declaration: found, parameters: typeParametersOf(scope.checker, found) };
  });
  const bindings = new Map(parameters.map((parameter, index) => [parameter, typeArgs[index]]));
  return recursionOf(scope).callFunction(scope, declaration, bindings, args, at);
}

/** A scope for a function that the compiler writes. */
export function generatedScope(world: World, func: Scope["func"], blame: ts.Node): Scope {
  return new Scope(world, func, blame, new Map());
}

const runtimePrefix = `${runtimeFolder}/`;

export function isInRuntime(node: ts.Node): boolean {
  return node.getSourceFile().fileName.startsWith(runtimePrefix);
}
