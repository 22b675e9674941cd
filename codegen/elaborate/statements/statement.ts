import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { disposeKey, isAmbient } from "../../frontend/syntax.ts";
import { evaluate, get, not, text, undefinedValue, when } from "../../tree/build.ts";
import type { Stmt } from "../../tree/tree.ts";
import { withoutNullish } from "../../types/queries.ts";
import { unknownType } from "../../types/type.ts";
import { functionNodeOf } from "../core/callable.ts";
import { callRuntime, isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { classStatements, exportStatements } from "../declarations/static-state.ts";
import { declareLocalFunction, declareStored, variableOf } from "../declarations/variables.ts";
import { callMethod } from "../expressions/calls.ts";
import { condition, effect, expression } from "../expressions/expression.ts";
import { recoverStatement } from "../recovery.ts";
import { convert } from "../values/convert.ts";
import { isAbsent } from "../values/tests.ts";
import { jump, loop, within } from "./loops.ts";
import { bindPattern } from "./patterns.ts";
import { switchStatement } from "./switch.ts";

export function declarationList(scope: Scope, list: ts.VariableDeclarationList): Stmt[] {
  return list.declarations.flatMap((declaration) => (isAmbient(declaration) ? [] : declareStored(scope, declaration)));
}

export function hoistedFunctions(scope: Scope, statements: readonly ts.Statement[]): Stmt[] {
  const closures = statements.filter(ts.isFunctionDeclaration).filter((node) => node.body && !functionNodeOf(node));
  return closures.flatMap((node) => declareLocalFunction(scope, node));
}

export function withDisposal(scope: Scope, declaration: ts.VariableDeclaration, body: Stmt[]): Stmt {
  const resource = get(variableOf(scope, declaration, declaration));
  if (withoutNullish(resource.type).kind === "never") return { kind: "block", body };
  const dispose = evaluate(callMethod(scope, resource, disposeKey, [], declaration));
  return {
    kind: "finally",
    body,
    cleanup: [when(not(isAbsent(scope, resource)), [dispose])],
    at: scope.world.positionOf(declaration),
  };
}

const topLevelStatements = recalled<ts.Node, Stmt[]>();

const isOnItsOwn = (node: ts.Statement): boolean => ts.isExpressionStatement(node) && ts.isSourceFile(node.parent);

/** It can be replayed even if the rest of its module's top level cannot. */
function topLevelStatement(scope: Scope, node: ts.Statement): Stmt[] {
  return topLevelStatements(scope.world, node, () => statement(scope.fork(), node));
}

export function statementList(scope: Scope, nodes: readonly ts.Statement[], hoist = true): Stmt[] {
  const statements = hoist ? hoistedFunctions(scope, nodes) : [];
  for (const [index, node] of nodes.entries()) {
    if (ts.isVariableStatement(node) && node.declarationList.flags & ts.NodeFlags.Using) {
      const { declarations } = node.declarationList;
      const declared = declarations.map((declaration) => declareStored(scope, declaration));
      const rest = statementList(scope, nodes.slice(index + 1), false);
      return [
        ...statements,
        ...declarations.reduceRight(
          (body, declaration, at) => [...declared[at], withDisposal(scope, declaration, body)],
          rest,
        ),
      ];
    }
    statements.push(...(isOnItsOwn(node) ? topLevelStatement(scope, node) : statement(scope, node)));
  }
  return statements;
}

export function blockStatement(scope: Scope, node: ts.Block): Stmt {
  return { kind: "block", variables: scope.variablesOf(node), body: statementList(scope, node.statements) };
}

function tryStatement(scope: Scope, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): Stmt[] {
  let body = [blockStatement(scope, tryBlock)];
  if (catchClause) {
    const error = scope.temporary(unknownType, "thrown");
    const bound = catchClause.variableDeclaration
      ? bindPattern(scope, catchClause.variableDeclaration, get(error))
      : [];
    body = [{ kind: "catch", body, error, handler: [...bound, blockStatement(scope, catchClause.block)] }];
  }
  return finallyBlock ? [{ kind: "finally", body, cleanup: [blockStatement(scope, finallyBlock)] }] : body;
}

function throwStatement(scope: Scope, node: ts.ThrowStatement): Stmt {
  const value = convert(scope, expression(scope, node.expression), unknownType, node);
  if (isInRuntime(node)) return { kind: "throw", value };
  const { file, line } = scope.world.positionOf(node);
  return {
    kind: "throw",
    value: callRuntime(scope, "error.noteThrow", [value, text(`${file}:${line} in ${scope.func.name}`)]),
  };
}

/** A namespace's members are globals, so its statements run where it stands. */
function namespaceStatements(scope: Scope, node: ts.ModuleDeclaration): Stmt[] {
  if (isAmbient(node)) return [];
  const body = node.body as ts.ModuleBlock | ts.ModuleDeclaration;
  return ts.isModuleBlock(body) ? statementList(scope, body.statements) : namespaceStatements(scope, body);
}

/** A computed member is refused where it is used, but what it does must happen even if it never is. */
function enumStatement(scope: Scope, node: ts.EnumDeclaration): Stmt[] {
  return node.members.flatMap((member) =>
    member.initializer && scope.checker.getConstantValue(member) === undefined
      ? [effect(scope, member.initializer)]
      : [],
  );
}

function statementWithoutPosition(scope: Scope, node: ts.Statement, names: string[]): Stmt[] {
  if (ts.isExpressionStatement(node)) return [effect(scope, node.expression)];
  if (ts.isVariableStatement(node)) return declarationList(scope, node.declarationList);
  if (ts.isBlock(node)) return [blockStatement(scope, node)];
  if (ts.isIfStatement(node)) {
    const test = condition(scope, node.expression);
    return [
      when(test, statement(scope, node.thenStatement), node.elseStatement ? statement(scope, node.elseStatement) : []),
    ];
  }
  if (ts.isReturnStatement(node)) {
    const value = node.expression ? expression(scope, node.expression, scope.returns!.hint) : undefinedValue;
    return [scope.returns!.statementFor(value, node.expression ?? node)];
  }
  if (ts.isIterationStatement(node, false)) return loop(scope, node, names);
  if (ts.isBreakOrContinueStatement(node)) return [jump(scope, node)];
  if (ts.isSwitchStatement(node)) return switchStatement(scope, node);
  if (ts.isTryStatement(node)) return tryStatement(scope, node);
  if (ts.isThrowStatement(node)) return [throwStatement(scope, node)];
  if (ts.isClassDeclaration(node)) return classStatements(scope, node);
  if (ts.isModuleDeclaration(node)) return namespaceStatements(scope, node);
  if (ts.isExportAssignment(node)) return exportStatements(scope, node);
  if (ts.isEnumDeclaration(node)) return enumStatement(scope, node);
  if (ts.isLabeledStatement(node)) {
    const all = [...names, node.label.text];
    const label = { name: node.label.text };
    return [
      {
        kind: "block",
        label,
        body: within(scope, { names: all, kind: "labelled", breakTo: label }, () =>
          statement(scope, node.statement, all),
        ),
      },
    ];
  }
  const hasNoCode = [
    ts.isFunctionDeclaration,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
    ts.isImportDeclaration,
    ts.isImportEqualsDeclaration,
    ts.isExportDeclaration,
    ts.isEmptyStatement,
  ];
  return hasNoCode.some((is) => is(node))
    ? []
    : refuse(node, refusals.unsupportedSyntax("This statement", "Remove it."));
}

export function statement(scope: Scope, node: ts.Statement, names: string[] = []): Stmt[] {
  const start = scope.world.findings.begun.push(node);
  try {
    const body = statementWithoutPosition(scope, node, names);
    return body.length === 0 ? [] : [{ kind: "block", body, at: scope.world.positionOf(node) }];
  } catch (error) {
    return recoverStatement(scope, node, error, start);
  }
}
