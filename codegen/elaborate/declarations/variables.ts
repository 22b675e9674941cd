import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { docOf } from "../../frontend/docs.ts";
import { classBehind, isDeclaredNever, skipParentheses, isTopLevel } from "../../frontend/syntax.ts";
import type { Work } from "../../replay/answer.ts";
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
import { perWorld, recalled, type World } from "../core/world.ts";
import { closureOf } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { flatArrayDeclaredBy } from "../expressions/flat-arrays.ts";
import { bindEnumMembers } from "../statements/enum-patterns.ts";
import { bindPattern } from "../statements/patterns.ts";
import { convert, withStaleNullish } from "../values/convert.ts";
import { zeroOf } from "../values/represent.ts";
import { evolvedType, isEvolving } from "./evolving.ts";
import { createInstance } from "./functions.ts";
import { isLazyGlobal } from "./lazy-globals.ts";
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

const globalScopes = recalled<ts.Node, Scope>();
/** Where a module's top level has the code of each global. It is empty until a build elaborates that. */
const globalCode = perWorld(() => new Map<ts.Node, Progress>());

const declarationsFor = (scope: Scope, root: ts.Node): Map<ts.Node, Progress> =>
  isGlobal(root) ? globalCode(scope.world) : scope.declarations;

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
      origins.set(variable, { node: root, neighbours, afterwards: declarationsFor(scope, root).get(root)?.afterwards });
    return variable;
  });
}

function progressOf(scope: Scope, node: ts.Node): Progress {
  return remember(declarationsFor(scope, node), node, () => ({ isStarted: false, statements: [], afterwards: [] }));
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
  const members = isConst(node) ? bindEnumMembers(scope, node) : undefined;
  if (members) return members;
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
  if (isConst(node) && value.kind === "allocate" && value === given && value.shape.func) variable.closure = value.shape;
  if (!variable.owner && ts.isVariableDeclaration(node) && isConst(node)) variable.isSteady = true;
  if (variable.constant?.type.kind === "double") return [];
  const constant = constantIn(value);
  if (!variable.owner && constant && (cellTypeOf(constant.type) !== "tagged" || isNullish(constant.type))) {
    variable.initial = constant;
    return [];
  }
  return [{ ...initialize(variable, value), at: scope.world.positionOf(node) }];
}

function elaborateLocal(scope: Scope, node: StoredNode): void {
  const progress = progressOf(scope, node);
  if (progress.isStarted) return;
  progress.isStarted = true;
  progress.statements.push(...declarationStatements(scope, node));
}

/** The scope that has the variables of a global's declaration. */
function elaborateGlobal(world: World, node: StoredNode): Scope {
  const statics = ts.isPropertyDeclaration(node) ? staticScope(world, node.parent) : undefined;
  const elaborate: Work<Scope> = (publish) => {
    const scope = statics?.fork() ?? moduleScope(world, node.getSourceFile());
    const progress = progressOf(scope, node);
    publish(scope);
    const statements = declarationStatements(scope, node);
    if (statements.length > 0)
      world.effect(() => {
        progress.statements.push(...statements);
        world.journal.undoAfterPass(() => (progress.statements.length = 0));
      });
    return scope;
  };
  return globalScopes(world, node, elaborate, statics && [statics.func]);
}

export function declareStored(scope: Scope, node: StoredNode): Stmt[] {
  const named = classBehind(scope.checker, node);
  if (named) return named === skipParentheses(node.initializer!) ? classStatements(scope, named) : [];
  if (functionNodeOf(node) || flatArrayDeclaredBy(scope.world, node)) return [];
  if (!isGlobal(node)) elaborateLocal(scope, node);
  else if (!isLazyGlobal(node)) elaborateGlobal(scope.world, node);
  // It may have been replayed, and so not begun, but there is nothing in it to salvage.
  scope.world.findings.begun.push(node);
  const { statements, afterwards } = progressOf(scope, node);
  return [statements, afterwards].map((body) => ({ kind: "block", body }));
}

const localFunctions = new WeakMap<Scope, Map<ts.Node, Callable>>();

/** A function declared in a block is a closure made when the block is entered. */
export function declareLocalFunction(scope: Scope, node: ts.FunctionDeclaration): Stmt[] {
  const known = remember(localFunctions, scope, () => new Map<ts.Node, Callable>());
  if (!known.has(node)) {
    const outer = { scope, createdAt: blockOf(node).pos };
    createInstance(scope.world, node, scope.bindings, node, { outer }, (callable) => known.set(node, callable));
  }
  const closure = closureOf(scope.world, known.get(node)!);
  const variable = defineVariable(scope, node, closure.type);
  variable.closure = closure.shape;
  return [initialize(variable, closure)];
}

/** The scope that a local is in. */
function homeOf(scope: Scope, node: NamingNode, use: ts.Node): Scope {
  const root = rootOf(node);
  const container = ts.findAncestor(root.parent, (parent) => ts.isFunctionLike(parent) || ts.isSourceFile(parent));
  const home = scope.find((outer) => outer.node === container);
  if (!home) refuse(use, refusals.localCapture(node.name!.getText()));
  if (home.variables.has(node)) return home;
  if (ts.isFunctionDeclaration(root)) declareLocalFunction(home, root);
  else if (ts.isVariableDeclaration(root)) elaborateLocal(home, root);
  return home;
}

/** The variable that a declaration names, elaborating that declaration first if its turn has not come. */
export function variableOf(scope: Scope, node: NamingNode, use: ts.Node): Variable {
  const own = scope.variables.get(node);
  if (own) return own;
  const root = rootOf(node);
  const home = isGlobal(root) ? elaborateGlobal(scope.world, root as StoredNode) : homeOf(scope, node, use);
  // Used inside its own initialiser, so TypeScript's type has to do.
  return home.variables.get(node) ?? defineVariable(home, node, home.checkedType(node.name!));
}
