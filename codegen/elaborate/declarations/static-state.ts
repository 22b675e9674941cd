// What runs where a class is declared, and where a module's default export is.
import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { className, declarationOf, hasModifier, isAmbient, isTopLevel } from "../../frontend/syntax.ts";
import { bool, call, evaluate, generatedFunction, get, initialize, set, when } from "../../tree/build.ts";
import type { Stmt, Variable } from "../../tree/tree.ts";
import { booleanType, undefinedType } from "../../types/type.ts";
import { origins } from "../checks/early-variables.ts";
import { typeError } from "../checks/faults.ts";
import { generatedScope } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, type World } from "../core/world.ts";
import { expression } from "../expressions/expression.ts";
import { blockStatement } from "../statements/statement.ts";
import { moduleScope } from "./modules.ts";
import { declareStored } from "./variables.ts";

const localScopes = perBuild(() => new Map<ts.Node, Scope>());

/** Where a class's static fields get their values: at the top level, or in a function of their own. */
export function staticScope(world: World, node: ts.ClassLikeDeclaration): Scope {
  if (isTopLevel(ts.isVariableDeclaration(node.parent) ? node.parent : node))
    return moduleScope(world, node.getSourceFile());
  return remember(localScopes(world), node, () => {
    const func = generatedFunction(`${className(node)}.statics`, world.positionOf(node), [], undefinedType);
    return generatedScope(world, { ...func, mayInline: false }, node);
  });
}

const isStaticField = (member: ts.Node): member is ts.PropertyDeclaration =>
  ts.isPropertyDeclaration(member) && hasModifier(member, ts.ModifierFlags.Static);

export function classStatements(scope: Scope, node: ts.ClassLikeDeclaration): Stmt[] {
  const members = node.members.filter((member) => isStaticField(member) || ts.isClassStaticBlockDeclaration(member));
  if (isAmbient(node) || members.length === 0) return [];
  const home = staticScope(scope.world, node);
  if (ts.isSourceFile(home.node))
    return members.flatMap((member) =>
      isStaticField(member) ? declareStored(home, member) : [blockStatement(home, member.body)],
    );

  const block = members.find(ts.isClassStaticBlockDeclaration);
  if (block)
    refuse(block, refusals.unsupportedSyntax("A static block in a local class", "Move the class to the top level."));
  // A class is the same one each time that its declaration runs, so a second run could not have fields of its own.
  const hasRun: Variable = { name: `${className(node)}IsDeclared`, type: booleanType, readyAt: -1 };
  const again = typeError(home, "A local class with static fields can be declared only once; move it to the top level");
  home.func.body = [
    when(get(hasRun), [again]),
    evaluate(set(hasRun, bool(true))),
    ...members.filter(isStaticField).flatMap((member) => declareStored(home, member)),
  ];
  return [evaluate(call(home.func, []))];
}

const defaultExports = perBuild(() => new Map<ts.Node, { variable: Variable; statements: Stmt[] }>());

/** `export default value`, as a constant with no name. */
export function defaultExport(world: World, node: ts.ExportAssignment): { variable: Variable; statements: Stmt[] } {
  return remember(defaultExports(world), node, () => {
    const value = expression(moduleScope(world, node.getSourceFile()), node.expression);
    const variable: Variable = {
      name: "default",
      file: world.positionOf(node).file,
      type: value.type,
      readyAt: node.end,
    };
    const afterwards: Stmt[] = [];
    origins.set(variable, { node, afterwards });
    return { variable, statements: [initialize(variable, value), { kind: "block", body: afterwards }] };
  });
}

export function exportStatements(scope: Scope, node: ts.ExportAssignment): Stmt[] {
  const { checker, world } = scope;
  const symbol = checker
    .getExportsOfModule(checker.getSymbolAtLocation(node.parent)!)
    .find(({ name }) => name === "default");
  if (!(symbol!.flags & ts.SymbolFlags.Alias) || ts.isClassExpression(node.expression))
    return ts.isClassExpression(node.expression)
      ? classStatements(scope, node.expression)
      : defaultExport(world, node).statements;
  // TypeScript makes the export another name for the same thing, which is right only if that cannot change.
  const named = declarationOf(checker, node.expression);
  const isVariable = named && (ts.isVariableDeclaration(named) || ts.isBindingElement(named));
  if (
    !named ||
    !(isVariable ? ts.getCombinedNodeFlags(named) & ts.NodeFlags.Const : ts.isStatement(named) || ts.isClassLike(named))
  )
    refuse(
      node,
      refusals.unsupportedSyntax("Exporting a variable or a field as the default", "Put it in a const first."),
    );
  return [];
}
