import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { docOf } from "../../frontend/docs.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import {
  classBehind,
  hasTag,
  isDeclaredNever,
  isFunctionValue,
  skipParentheses,
  isTopLevel,
} from "../../frontend/syntax.ts";
import { initialize, named } from "../../tree/build.ts";
import type { Constant, Expr, Stmt, Variable } from "../../tree/tree.ts";
import { cellTypeOf, isNullish } from "../../types/queries.ts";
import { undefinedType, unionOf, unknownType, type Type } from "../../types/type.ts";
import { arrayCallIn } from "../builtins/sized-arrays.ts";
import { mayBeReadUnassigned, withRoomForPlaceholder } from "../checks/absence.ts";
import { origins } from "../checks/early-variables.ts";
import { type Callable, functionNodeOf } from "../core/callable.ts";
import { isInRuntime } from "../core/runtime.ts";
import type { Progress, Scope } from "../core/scope.ts";
import { perBuild } from "../core/world.ts";
import { closureOf } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { flatArrayDeclaredBy } from "../expressions/flat-arrays.ts";
import { bindPattern } from "../statements/patterns.ts";
import { convert, withStaleNullish } from "../values/convert.ts";
import { zeroOf } from "../values/represent.ts";
import { evolvedType, isEvolving } from "./evolving.ts";
import { createInstance } from "./functions.ts";
import { moduleScope } from "./modules.ts";
import { classStatements, staticScope } from "./static-state.ts";

/** A `let`, `const` or `using`, or a static field. */
export type StoredNode = ts.VariableDeclaration | ts.PropertyDeclaration;
export type NamingNode = StoredNode | ts.ParameterDeclaration | ts.BindingElement | ts.FunctionDeclaration;

function rootOf(node: ts.Node): ts.Node {
  return ts.isBindingElement(node) ? rootOf(node.parent.parent) : node;
}

function isGlobal(root: ts.Node): boolean {
  return ts.isPropertyDeclaration(root) || (ts.isVariableDeclaration(root) && isTopLevel(root));
}

/** The statement or function that brings the variable into being each time it runs. */
function blockOf(root: ts.Node): ts.Node {
  if (ts.isParameter(root) || ts.isCatchClause(root.parent)) return root.parent;
  const statement = ts.isVariableDeclaration(root) ? root.parent.parent : root;
  if (!ts.isVariableStatement(statement) && statement !== root) return statement;
  return ts.isCaseOrDefaultClause(statement.parent) ? statement.parent.parent : statement.parent;
}

/** Makes the variable for a name, unless something that came earlier has needed it already. */
export function defineVariable(scope: Scope, node: NamingNode, type: Type): Variable {
  return remember(scope.variables, node, () => {
    const root = rootOf(node);
    const readyAt = ts.isFunctionDeclaration(root) ? blockOf(root).pos + 1 : root.end;
    const variable: Variable = { name: node.name!.getText(), type: scope.world.numbers.inferred(type, node), readyAt };
    if (isGlobal(root)) Object.assign(variable, { file: scope.world.positionOf(node).file, doc: docOf(node) });
    else variable.owner = scope.func;
    const neighbours = variable.owner && scope.variablesOf(blockOf(root));
    neighbours?.push(variable);
    if (!ts.isFunctionDeclaration(root) && !isInRuntime(root))
      origins.set(variable, { node: root, neighbours, afterwards: scope.declarations.get(root)?.afterwards });
    return variable;
  });
}

function progressOf(scope: Scope, node: ts.Node): Progress {
  return remember(scope.declarations, node, () => ({ state: "waiting" as const, statements: [], afterwards: [] }));
}

function constantIn(value: Expr): Constant | undefined {
  const inner = value.kind === "cast" ? value.value : value;
  return inner.kind === "constant" ? inner : undefined;
}

function isConst(node: StoredNode): boolean {
  if (ts.isVariableDeclaration(node)) return (node.parent.flags & ts.NodeFlags.Const) !== 0;
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) !== 0;
}

/** TypeScript lets a variable that is made on first use, as by `instance ??= …`, leave `undefined` out of its type. */
function withRoomForUndefined(node: StoredNode, type: Type): Type {
  const mayBeUnset = ts.isPropertyDeclaration(node)
    ? !node.initializer || node.questionToken !== undefined
    : !node.initializer && (cellTypeOf(type) === "tagged" || mayBeReadUnassigned(node));
  return withRoomForPlaceholder(node, mayBeUnset ? unionOf([type, undefinedType]) : type);
}

function declarationStatements(scope: Scope, node: StoredNode): Stmt[] {
  const evolved = isEvolving(scope, node) ? evolvedType(scope, node) : undefined;
  // The value that fills an array may still bring floats, so its uses only give a hint.
  const settled = node.initializer && arrayCallIn(scope, node.initializer) ? undefined : evolved;
  const annotated = isDeclaredNever(node) ? unknownType : node.type ? scope.checkedType(node.type) : settled;
  const isPattern = ts.isObjectBindingPattern(node.name) || ts.isArrayBindingPattern(node.name);
  if (annotated && !isPattern) defineVariable(scope, node, withRoomForUndefined(node, annotated));
  const given = node.initializer && expression(scope, node.initializer, annotated ?? evolved);
  if (isPattern)
    return bindPattern(
      scope,
      node as ts.VariableDeclaration,
      annotated ? convert(scope, given!, annotated, node) : given!,
    );

  // A copy of a variable that has since been cleared can still be tested.
  const copied =
    given && (cellTypeOf(given.type) === "tagged" && !isInRuntime(node) ? withStaleNullish(scope, given) : given);
  const variable = defineVariable(scope, node, withRoomForUndefined(node, copied?.type ?? scope.checkedType(node)));
  const value = given ? convert(scope, given, variable.type, node.initializer!) : zeroOf(variable.type);
  if (isConst(node) && value.kind === "constant")
    variable.constant = variable.owner
      ? value
      : named(value, { kind: "constant", name: variable.name, doc: variable.doc });
  if (isConst(node) && value.kind === "allocate" && value === given) variable.closureOf = value.shape.func;
  if (!variable.owner && ts.isVariableDeclaration(node) && isConst(node)) variable.isSteady = true;
  if (variable.constant?.type.kind === "double") return [];
  const constant = constantIn(value);
  if (!variable.owner && constant && (cellTypeOf(constant.type) !== "tagged" || isNullish(constant.type))) {
    variable.initial = constant;
    return [];
  }
  return [{ ...initialize(variable, value), at: scope.world.positionOf(node) }];
}

function elaborateDeclaration(scope: Scope, node: StoredNode): void {
  const progress = progressOf(scope, node);
  if (progress.state !== "waiting") return;
  progress.state = "started";
  progress.statements.push(...declarationStatements(scope, node));
  progress.state = "done";
}

function hasNoEffect(node: ts.Expression | undefined): boolean {
  if (!node || isFunctionValue(node) || ts.isLiteralExpression(node) || ts.isIdentifier(node) || ts.isToken(node))
    return true;
  if (ts.isNewExpression(node)) return ["Map", "Set"].includes(node.expression.getText()) && !node.arguments?.length;
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(hasNoEffect);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (part) => !ts.isSpreadAssignment(part) && (!ts.isPropertyAssignment(part) || hasNoEffect(part.initializer)),
    );
  }
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind < ts.SyntaxKind.FirstAssignment && [node.left, node.right].every(hasNoEffect);
  if (ts.isPrefixUnaryExpression(node)) return ts.isLiteralExpression(node.operand);
  return (
    (ts.isAsExpression(node) || ts.isParenthesizedExpression(node)) && hasNoEffect(skipParentheses(node.expression))
  );
}

/** A library's global that is only a value, or a `@stock` one, is left out until something uses it. */
export function declareStored(scope: Scope, node: StoredNode): Stmt[] {
  const named = classBehind(scope.checker, node);
  if (named) return named === skipParentheses(node.initializer!) ? classStatements(scope, named) : [];
  if (functionNodeOf(node) || flatArrayDeclaredBy(scope.world, node)) return [];
  const isLazy =
    isGlobal(node) &&
    (isLibraryFile(node.getSourceFile().fileName) ? hasNoEffect(node.initializer) : hasTag(node, "stock"));
  if (!isLazy) elaborateDeclaration(scope, node);
  const { statements, afterwards } = progressOf(scope, node);
  return [statements, afterwards].map((body) => ({ kind: "block", body }));
}

const localFunctions = perBuild(() => new WeakMap<Scope, Map<ts.Node, Callable>>());

/** A function declared in a block is a closure made when the block is entered. */
export function declareLocalFunction(scope: Scope, node: ts.FunctionDeclaration): Stmt[] {
  const all = localFunctions(scope.world);
  if (!all.has(scope)) all.set(scope, new Map());
  const known = all.get(scope)!;
  if (!known.has(node)) {
    const outer = { scope, createdAt: blockOf(node).pos };
    createInstance(scope.world, node, scope.bindings, node, { outer }, (callable) => known.set(node, callable));
  }
  const closure = closureOf(scope.world, known.get(node)!);
  const variable = defineVariable(scope, node, closure.type);
  variable.closureOf = known.get(node)!.func;
  return [initialize(variable, closure)];
}

/** The variable that a declaration names, elaborating that declaration first if its turn has not come. */
export function variableOf(scope: Scope, node: NamingNode, use: ts.Node): Variable {
  const root = rootOf(node);
  const container = ts.findAncestor(root.parent, (parent) => ts.isFunctionLike(parent) || ts.isSourceFile(parent));
  const home = ts.isPropertyDeclaration(root)
    ? staticScope(scope.world, root.parent)
    : isGlobal(root)
      ? moduleScope(scope.world, node.getSourceFile())
      : scope.find((outer) => outer.node === container);
  if (!home) refuse(use, refusals.localCapture(node.name!.getText()));
  if (ts.isFunctionDeclaration(root) && !home.variables.has(node)) declareLocalFunction(home, root);
  const isStored = ts.isPropertyDeclaration(root) || ts.isVariableDeclaration(root);
  if (isStored && !home.variables.has(node)) elaborateDeclaration(home, root);
  // Used inside its own initialiser, so TypeScript's type has to do.
  return home.variables.get(node) ?? defineVariable(home, node, home.checkedType(node.name!));
}
