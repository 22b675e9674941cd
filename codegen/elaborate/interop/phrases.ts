import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { diagnosticOn, refuse } from "../../diagnostics/compile-error.ts";
import { declarationOf, hasTag } from "../../frontend/syntax.ts";
import {
  asFormat,
  formatLetters,
  readPhraseFile,
  type PhraseFile,
  type PhraseText,
} from "../../interop/phrase-file.ts";
import { evaluate, sequence, text } from "../../tree/build.ts";
import type { Expr } from "../../tree/tree.ts";
import { describeType } from "../../types/queries.ts";
import { membersOf, type CollectionType, type FunctionType, type Type } from "../../types/type.ts";
import type { Callable, FunctionNode } from "../core/callable.ts";
import { exportsOf } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { perBuild, type World } from "../core/world.ts";
import { instantiate } from "../declarations/functions.ts";
import { isMemberNode } from "../expressions/access.ts";
import { arrange, callWithValues, supplyArguments, type CallArguments } from "../expressions/arguments.ts";
import { callableType, generatedClosure } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { staticTarget } from "../expressions/names.ts";
import { buildArray } from "../values/arrays.ts";
import { makeObject } from "../values/objects.ts";
import { withoutDouble } from "./doubles.ts";

interface PhraseMaker {
  signature: FunctionType;
  make(scope: Scope, values: Expr[], at: ts.Node): Expr;
}

/** As many as `shortPhrase` takes. */
const mostShortValues = 3;

export const phraseFiles = perBuild(() => new Map<string, PhraseFile>());
const makersByCall = perBuild(() => new Map<ts.Node, Map<string, PhraseMaker>>());

/** The first file that a plugin loads under a name is the one for all of it. */
function phraseFileFor(world: World, name: string, call: ts.Node): PhraseFile {
  const find = (): PhraseFile => phraseFiles(world).get(name) ?? readPhraseFile(name, call);
  const isSame = (now: PhraseFile, before: PhraseFile): boolean => `${[...now.inputs]}` === `${[...before.inputs]}`;
  const file = world.journal.observe(find, isSame);
  world.effect(() => phraseFiles(world).set(name, file));
  return file;
}

function suits(letter: string, { kind }: Type): boolean {
  if (letter === "s") return kind === "string" || kind === "class";
  return letter === "f" ? kind === "float" : kind === "int" || kind === "double";
}

function problemWith({ english, format }: PhraseText, params: Type[]): string | undefined {
  const letters = formatLetters(format);
  if (letters.length !== params.length) return `takes ${letters.length} values, but ${params.length} are declared`;
  const wrong = params.findIndex((param, index) => !membersOf(param).every((member) => suits(letters[index], member)));
  if (wrong >= 0) return `has {${wrong + 1}:${letters[wrong]}}, which cannot show ${describeType(params[wrong])}`;
  const unknown = [...english.matchAll(/\{(\d+)\}/g)].find(
    ([, number]) => Number(number) < 1 || Number(number) > params.length,
  );
  return unknown && `uses ${unknown[0]}, which its #format line lacks`;
}

/** `loadPhrases<T>(file)`: checks `T` against the file, and makes an object with a function for each phrase. */
export function loadPhrases(scope: Scope, declaration: ts.Declaration, call: ts.CallExpression): Expr {
  const { world, checker } = scope;
  const name = expression(scope, call.arguments[0]);
  if (name.kind !== "constant") refuse(call.arguments[0], refusals.notConstant("The name of a phrase file"));
  const type = scope.checkedType(call);
  if (type.kind !== "object")
    refuse(call, refusals.phraseFile("loadPhrases needs a type argument with a method for each phrase"));
  const file = phraseFileFor(world, String(name.value), call);
  const helper = (exported: string): Callable =>
    instantiate(world, exportsOf(world, declaration.getSourceFile()).get(exported) as FunctionNode, new Map(), call);

  const makers = new Map<string, PhraseMaker>();
  world.effect(() => makersByCall(world).set(call, makers));
  for (const [key, field] of type.fields()) {
    const place = checker.getTypeAtLocation(call).getProperty(key)?.valueDeclaration ?? call;
    const phrase = file.phrases.get(key);
    if (!phrase) {
      world.findings.add(diagnosticOn(place, refusals.unknownPhrase(key, `${name.value}.txt`)));
      continue;
    }
    const signature = callableType(field.type(), place);
    const problem = problemWith(phrase, signature.params);
    if (problem) world.findings.add(diagnosticOn(place, refusals.phraseArguments(key, problem)));
    const make: PhraseMaker["make"] = (inner, values, at) => {
      const cells = values.map((value) => withoutDouble(inner, value, "int", at));
      const callHelper = (name: string, args: Expr[]): Expr =>
        callWithValues(inner, helper(name), [text(key), ...args], at);
      if (cells.length === 0) return callHelper("fixedPhrase", [text(phrase.english.replaceAll("%%", "%"))]);
      const format = cells.length <= mostShortValues ? asFormat(phrase) : undefined;
      if (format !== undefined) return callHelper("shortPhrase", [text(format), ...cells]);
      const args = buildArray(inner, helper("makePhrase").params[3] as CollectionType, cells, at);
      return callHelper("makePhrase", [text(phrase.english), text(phrase.format), args]);
    };
    makers.set(key, { signature, make });
  }
  const closureFor = (key: string, { signature, make }: PhraseMaker): Expr =>
    generatedClosure(scope, key, signature.params, (inner, values) => make(inner, values, call), call);
  const object = makeObject(
    scope,
    type,
    new Map([...makers].map(([key, maker]) => [key, { value: closureFor(key, maker) }])),
    call,
  );
  return sequence([evaluate(callWithValues(scope, helper("openPhraseFile"), [name], call))], object);
}

/** `phrases.key(…)` on the constant itself needs no object, so phrases that nothing uses are left out. */
export function directPhraseCall(
  scope: Scope,
  callee: ts.Expression,
  key: string,
  args: CallArguments,
): Expr | undefined {
  const owner = isMemberNode(callee) ? staticTarget(scope, callee.expression) : undefined;
  const call =
    owner && ts.isVariableDeclaration(owner) && owner.parent.flags & ts.NodeFlags.Const ? owner.initializer : undefined;
  const loader = call && ts.isCallExpression(call) ? declarationOf(scope.checker, call.expression) : undefined;
  if (!loader || !hasTag(loader, "phrases") || !isMemberNode(callee)) return undefined;
  // Looking at the constant is what makes its declaration part of the plugin.
  expression(scope, callee.expression);
  const maker = scope.world.journal.observe(() => makersByCall(scope.world).get(call!))?.get(key);
  return maker?.make(
    scope,
    arrange(scope, maker.signature, supplyArguments(scope, maker.signature, args), callee),
    callee,
  );
}
