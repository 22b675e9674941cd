import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Label } from "../../ir/ir.ts";
import type { Expr, Stmt, Variable } from "../../tree/tree.ts";
import { protocolIn, protocolOf, valueOfStep } from "../../types/iterables.ts";
import { describeType } from "../../types/queries.ts";
import { join } from "../../types/relations.ts";
import { arrayOf, neverType, undefinedType, unionOf, unknownType, type Type } from "../../types/type.ts";
import type { FunctionNode } from "../core/callable.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { callableType } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { fieldType } from "../expressions/fields.ts";
import { resultTypeOf } from "../expressions/inference.ts";
import { recovering } from "../recovery.ts";
import { blockStatement } from "../statements/statement.ts";
import { convert, retype } from "../values/convert.ts";
import { erase, represent } from "../values/represent.ts";
import { narrowedFrom } from "../values/unnarrowed.ts";
import { isDone, iteratorOf, stepTypeOf, valueOf } from "./iterators.ts";
import * as build from "../../tree/build.ts";

/** A value on its way out. Its statements are written once the type of all such values is known. */
interface Outgoing {
  value: Expr;
  at: ts.Node;
  body: Stmt[];
}

/** One generator while its body is elaborated. */
interface Generator {
  routine: Expr;
  outcome: Variable;
  label: Label;
  hint?: Type;
  sent: Type;
  yields: Outgoing[];
}

const generators = new WeakMap<Scope, Generator>();

const run = (scope: Scope, name: string, ...args: Expr[]): Expr => callRuntime(scope, `generator.${name}`, args);

function outgoing(all: Outgoing[], value: Expr, at: ts.Node): Stmt {
  all.push({ value, at, body: [] });
  return { kind: "block", body: all.at(-1)!.body };
}

function pause(scope: Scope, { routine }: Generator, tagged: Expr): Stmt[] {
  const frame: Expr = { kind: "currentFrame", type: unknownType };
  return [build.evaluate(run(scope, "pause", routine, tagged, frame)), { kind: "suspend" }];
}

/** `return()` leaves the body from where it stands, through its `finally` blocks. */
function leaveIfTold(scope: Scope, { routine, outcome, label }: Generator): Stmt {
  const given = build.evaluate(build.set(outcome, run(scope, "received", routine)));
  return build.when(run(scope, "mustReturn", routine), [given, build.leave(label)]);
}

function delegation(scope: Scope, generator: Generator, node: ts.YieldExpression): Expr {
  const { routine, hint, sent } = generator;
  const setup: Stmt[] = [];
  const source = expression(scope, node.expression!, hint && arrayOf(hint));
  const iterator = build.hold(scope.func, iteratorOf(scope, source, node), setup);
  const [item, last] = [false, true].map((done) => valueOfStep(stepTypeOf(iterator.type, node), done));
  const [taken = unknownType] = callableType(fieldType(iterator.type, "next"), node).params;
  const advance = callRuntime(scope, "generator.delegate", [routine, iterator], [item, last, taken, sent], node);
  const step = scope.temporary(advance.type, "step");
  const loop = { name: "loop" };
  const turn = [
    build.evaluate(build.set(step, advance)),
    build.when(isDone(scope, build.get(step), node), [build.leave(loop)]),
    outgoing(generator.yields, valueOf(scope, build.get(step), item, node), node),
  ];
  setup.push(build.evaluate(run(scope, "startDelegating", routine)), { kind: "loop", label: loop, body: turn });
  setup.push(leaveIfTold(scope, generator));
  const isUsed = !ts.isExpressionStatement(node.parent);
  return build.sequence(setup, isUsed ? valueOf(scope, build.get(step), last, node) : build.undefinedValue);
}

export function yieldExpression(scope: Scope, node: ts.YieldExpression): Expr {
  const generator = generators.get(scope)!;
  if (node.asteriskToken) return delegation(scope, generator, node);
  const value = node.expression ? expression(scope, node.expression, generator.hint) : build.undefinedValue;
  const setup = [outgoing(generator.yields, value, node.expression ?? node), leaveIfTold(scope, generator)];
  const cell = run(scope, "received", generator.routine);
  if (ts.isExpressionStatement(node.parent)) return build.sequence(setup, cell);
  const given = build.sequence(setup, represent(scope, cell, unionOf([generator.sent, undefinedType])));
  return narrowedFrom(given, retype(scope, given, generator.sent));
}

/**
 * Writes the body of a `function*`. `known` gives its result, if that is written or was needed early. Otherwise that
 * is a generator of whatever it turns out to yield.
 */
export function elaborateGenerator(
  scope: Scope,
  node: FunctionNode,
  hint: Type | undefined,
  known: () => Type | undefined,
  prologue: () => Stmt[],
): void {
  const { func } = scope;
  const argumentsOf = (type: Type): Type[] =>
    protocolIn(type)?.args ??
    refuse(
      node.type ?? node,
      refusals.unsupportedSyntax(`A generator of type ${describeType(type)}`, "Use Generator<T>."),
    );
  const expected = protocolIn(known() ?? hint)?.args;
  const written = scope.checker.getTypeArguments(resultTypeOf(scope.checker, node) as ts.TypeReference)[2];
  const sent = expected?.[2] ?? (written ? scope.translate(written, node) : unknownType);
  const start: Stmt[] = [];
  const generator: Generator = {
    routine: build.hold(func, run(scope, "newRoutine"), start),
    outcome: scope.temporary(unknownType, "outcome"),
    label: { name: "body" },
    hint: expected?.[0],
    sent,
    yields: [],
  };
  generators.set(scope, generator);
  const { routine, outcome, label } = generator;
  const returns: Outgoing[] = [];
  scope.returns = { hint: expected?.[1], statementFor: (value, at) => outgoing(returns, value, at) };
  const main = blockStatement(scope, node.body as ts.Block);

  const typeOf = (all: Outgoing[], none: Type): Type =>
    all.length > 0 ? join(all.map(({ value }) => value.type)) : none;
  func.result =
    known() ?? protocolOf("Generator", [typeOf(generator.yields, neverType), typeOf(returns, undefinedType), sent]);
  const [item, last] = argumentsOf(func.result);
  const tagged = ({ value, at }: Outgoing, type: Type): Expr => erase(scope, convert(scope, value, type, at));
  for (const each of generator.yields)
    recovering(scope, () => each.body.push(...pause(scope, generator, tagged(each, item))));
  const end = (value: Expr): Stmt[] => [build.evaluate(build.set(outcome, value)), build.leave(label)];
  for (const each of returns)
    recovering(scope, () => each.body.push(...end(tagged(each, unionOf([last, undefinedType])))));

  const nothing = build.cast(build.undefinedValue, unknownType);
  const first = [
    ...pause(scope, generator, nothing),
    leaveIfTold(scope, generator),
    build.evaluate(run(scope, "received", routine)),
  ];
  const body: Stmt[] = [
    {
      kind: "block",
      label,
      variables: scope.variablesOf(node),
      body: [...prologue(), ...first, main, ...end(nothing)],
    },
    build.evaluate(run(scope, "finish", routine, build.get(outcome))),
  ];
  const error = scope.temporary(unknownType, "error");
  const handler = [build.evaluate(run(scope, "fail", routine, build.get(error)))];
  const object = callRuntime(scope, "generator.generatorOf", [routine], [item, last, sent], node);
  func.promise = scope.temporary(func.result, "generator");
  func.body = [
    ...start,
    build.initialize(func.promise, convert(scope, object, func.result, node)),
    { kind: "catch", body, error, handler },
  ];
}
