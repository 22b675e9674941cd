import { ts } from "ts-morph";
import { hasModifier } from "../../frontend/syntax.ts";
import { Question, type Work } from "../../replay/answer.ts";
import { cast, evaluate, get, give, initialize, leave, set, undefinedValue } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { awaitedType, has } from "../../types/queries.ts";
import { join } from "../../types/relations.ts";
import { collectionOf, undefinedType, unionOf, unknownType, type FunctionType, type Type } from "../../types/type.ts";
import { typeError } from "../checks/faults.ts";
import type { FunctionNode } from "../core/callable.ts";
import { callRuntime, isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { checkNotThenable, expression } from "../expressions/expression.ts";
import { resultTypeOf } from "../expressions/inference.ts";
import { elaborateGenerator } from "../iteration/generators.ts";
import { recovering } from "../recovery.ts";
import { blockStatement } from "../statements/statement.ts";
import { convert } from "../values/convert.ts";
import { erase } from "../values/represent.ts";
import { constructorPrologue } from "./construction.ts";
import { inferring } from "./inference-depth.ts";

export interface Body {
  /** If not, the result is known only from `finish`. */
  isResultWritten: boolean;
  finish(): void;
}

/** Wraps statements so that they settle the function's promise, and returns how a `return` should be written. */
export function makeAsync(
  scope: Scope,
  statements: () => Stmt[],
  onReturn: (deliver: (value: Expr) => Stmt[]) => void,
): Stmt[] {
  const newTask = callRuntime(scope, "task.newTask", []);
  const promise = (scope.func.promise = scope.temporary(newTask.type, "promise"));
  const outcome = scope.temporary(unknownType, "outcome");
  const error = scope.temporary(unknownType, "error");
  const label = { name: "body" };
  onReturn((value) => [evaluate(set(outcome, erase(scope, value))), leave(label)]);
  const settle = (how: string, value: Expr): Stmt => evaluate(callRuntime(scope, `task.${how}`, [get(promise), value]));
  const body: Stmt[] = [
    { kind: "block", label, body: [...statements(), evaluate(set(outcome, cast(undefinedValue, unknownType)))] },
    settle("resolveTask", get(outcome)),
  ];
  return [initialize(promise, newTask), { kind: "catch", body, error, handler: [settle("rejectTask", get(error))] }];
}

function canEndWithoutValue(checker: ts.TypeChecker, node: FunctionNode, isAsync: boolean): boolean {
  const result = resultTypeOf(checker, node);
  const type = (isAsync && checker.getAwaitedType(result)) || result;
  return (
    ts.isBlock(node.body!) && (type.isUnion() ? type.types : [type]).some((part) => part.flags & ts.TypeFlags.VoidLike)
  );
}

/** TypeScript lets a function end without a value after a switch that it thinks complete. */
function fallingOff(scope: Scope, { body }: FunctionNode, result: Type): Stmt[] {
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (!last || ts.isReturnStatement(last) || ts.isThrowStatement(last) || isInRuntime(last)) return [];
  if (has(result, "undefined") || result.kind === "unknown") return [];
  return [{ ...typeError(scope, `${scope.func.name} ended without a value`), at: scope.world.positionOf(last) }];
}

/** One elaboration of a body. */
interface Progress {
  isResultKnown: boolean;
}

function writeBody(
  scope: Scope,
  node: FunctionNode,
  hint: FunctionType | undefined,
  prologue: () => Stmt[],
  progress: Progress,
): void {
  const { func, checker } = scope;
  const isAsync = hasModifier(node, ts.ModifierFlags.Async);
  if (node.asteriskToken) {
    elaborateGenerator(scope, node, hint?.result, () => (progress.isResultKnown ? func.result : undefined), prologue);
    return void (progress.isResultKnown = true);
  }
  const returns: { value: Expr; at: ts.Node; body: Stmt[] }[] = [];
  const expected = progress.isResultKnown ? func.result : hint?.result;
  scope.returns = {
    hint: expected && isAsync ? awaitedType(expected) : expected,
    statementFor(value, at) {
      if (isAsync) checkNotThenable(value.type, at);
      returns.push({ value, at, body: [] });
      return { kind: "block", body: returns.at(-1)!.body, at: scope.world.positionOf(at) };
    },
  };
  const ending: Stmt[] = [];
  const statements = (): Stmt[] => {
    const body = node.body!;
    const main = ts.isBlock(body)
      ? blockStatement(scope, body)
      : scope.returns!.statementFor(expression(scope, body, scope.returns!.hint), body);
    const isFirstConstructor = ts.isConstructorDeclaration(node) && !scope.classInfo!.base;
    const setup = isFirstConstructor ? constructorPrologue(scope, prologue()) : prologue();
    return [
      { kind: "block", variables: scope.variablesOf(node), body: [...setup, main, { kind: "block", body: ending }] },
    ];
  };
  let deliver = (value: Expr): Stmt[] => [give(value)];
  func.body = isAsync ? makeAsync(scope, statements, (how) => (deliver = how)) : statements();

  if (!progress.isResultKnown) {
    const given = returns.map(({ value }) => (isAsync ? awaitedType(value.type) : value.type));
    const joined = join(canEndWithoutValue(checker, node, isAsync) ? [...given, undefinedType] : given);
    const type = scope.world.numbers.inferred(joined, node, "result");
    func.result = isAsync ? collectionOf("Promise", [type]) : type;
    progress.isResultKnown = true;
  }
  const target: Type = isAsync ? unionOf([awaitedType(func.result), func.result]) : func.result;
  for (const { value, at, body } of returns)
    recovering(scope, () => body.push(...deliver(convert(scope, value, target, at))));
  ending.push(...fallingOff(scope, node, isAsync ? awaitedType(func.result) : func.result));
}

/** Prepares a function's body. Without an annotation, its result is whatever its `return`s turn out to give. */
export function elaborateBody(
  head: Scope,
  node: FunctionNode,
  hint: FunctionType | undefined,
  prologue: () => Stmt[],
): Body {
  const { func, checker, world } = head;
  const takeCheckedResult = (): true => {
    func.result = head.translate(resultTypeOf(checker, node), node.type ?? node);
    return true;
  };
  const hasNoResult = ts.isConstructorDeclaration(node) || ts.isSetAccessorDeclaration(node);
  const isResultWritten = hasNoResult || (!!(node.type || !node.body) && !!recovering(head, takeCheckedResult));
  const question = new Question<Progress>();
  const elaborate: Work<Progress> = (publish) => {
    const progress = { isResultKnown: isResultWritten };
    publish(progress);
    // A build that has kept the head may have to write the body again.
    writeBody(head.fork(), node, hint, prologue, progress);
    const { body, result, promise } = func;
    world.effect(() => {
      func.body = body;
      func.result = result;
      func.promise = promise;
    });
    return progress;
  };
  const work: Work<Progress> = isResultWritten
    ? elaborate
    : (publish) => inferring(world, node, () => elaborate(publish));
  const finish = (): void => {
    // A function that needs its own result while it is being inferred has to go by TypeScript's.
    world.journal.ask(question, work).isResultKnown ||= takeCheckedResult();
  };
  return { isResultWritten, finish };
}
