import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { leave, not, when } from "../../tree/build.ts";
import type { Stmt } from "../../tree/tree.ts";
import type { JumpTarget, Scope } from "../core/scope.ts";
import { condition, effect, expression } from "../expressions/expression.ts";
import { forInIteration } from "../objects/enumeration.ts";
import type { Item } from "../values/arrays.ts";
import { iterationOf } from "./iteration.ts";
import { assignPattern, bindPattern } from "./patterns.ts";
import { declarationList, statement, withDisposal } from "./statement.ts";

export function within<T>(scope: Scope, target: JumpTarget, work: () => T): T {
  scope.jumpTargets.push(target);
  const result = work();
  scope.jumpTargets.pop();
  return result;
}

export function jump(scope: Scope, node: ts.BreakOrContinueStatement): Stmt {
  const isBreak = ts.isBreakStatement(node);
  const target = scope.jumpTargets.findLast(({ names, kind }) =>
    node.label ? names.includes(node.label.text) : kind === "loop" || (kind === "switch" && isBreak),
  )!;
  return leave(isBreak ? target.breakTo : target.continueTo!);
}

export function loop(scope: Scope, node: ts.IterationStatement, names: string[]): Stmt[] {
  const label = { name: "loop" };
  const continueTo = { name: "turn" };
  const at = scope.world.positionOf(node);
  const turn = (): Stmt => ({
    kind: "block",
    label: continueTo,
    body: within(scope, { names, kind: "loop", breakTo: label, continueTo }, () => statement(scope, node.statement)),
  });
  const exitUnless = (test: ts.Expression): Stmt => ({
    ...when(not(condition(scope, test)), [leave(label)]),
    at: scope.world.positionOf(test),
  });
  const variables = scope.variablesOf(node);

  if (ts.isWhileStatement(node)) return [{ kind: "loop", label, body: [exitUnless(node.expression), turn()] }];
  if (ts.isDoStatement(node)) return [{ kind: "loop", label, body: [turn(), exitUnless(node.expression)] }];
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const { initializer } = node;
    const body = (item: Item): Stmt[] => {
      if (!ts.isVariableDeclarationList(initializer)) return [...assignPattern(scope, initializer, item), turn()];
      const bound = bindPattern(scope, initializer.declarations[0], item);
      const isUsing = (initializer.flags & ts.NodeFlags.Using) !== 0;
      return [
        {
          kind: "block",
          variables,
          body: [...bound, isUsing ? withDisposal(scope, initializer.declarations[0], [turn()]) : turn()],
        },
      ];
    };
    const source = ts.isForOfStatement(node)
      ? iterationOf(scope, node.expression)
      : forInIteration(scope, expression(scope, node.expression), node.expression);
    return source.loop(body, label);
  }

  const { initializer, condition: test, incrementor } = node as ts.ForStatement;
  if (initializer && initializer.flags & ts.NodeFlags.Using)
    refuse(
      initializer,
      refusals.unsupportedSyntax("using in a counting loop's head", "Declare it before the loop, in a block."),
    );
  const setup = !initializer
    ? []
    : ts.isVariableDeclarationList(initializer)
      ? declarationList(scope, initializer)
      : [effect(scope, initializer)];
  const renew: Stmt = { kind: "renew", variables, at };
  const body = [
    ...(test ? [exitUnless(test)] : []),
    turn(),
    renew,
    ...(incrementor ? [{ ...effect(scope, incrementor), at }] : []),
  ];
  return [{ kind: "block", variables, body: [...setup, renew, { kind: "loop", label, body }] }];
}
