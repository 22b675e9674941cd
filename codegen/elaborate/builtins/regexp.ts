// Literals, `new RegExp`, and the methods of String that take a pattern.
import { ts } from "ts-morph";
import { refuse } from "../../diagnostics/compile-error.ts";
import { declarationOf, isBuiltin, skipParentheses } from "../../frontend/syntax.ts";
import { caseTable } from "../../regexp/characters.ts";
import { compilePattern, type CompiledPattern } from "../../regexp/compile.ts";
import { pack } from "../../runtime/packed-numbers.ts";
import * as build from "../../tree/build.ts";
import type { Expr, Variable } from "../../tree/tree.ts";
import { has, isCollection, withoutNullish } from "../../types/queries.ts";
import {
  arrayOf,
  functionOf,
  intType,
  membersOf,
  stringType,
  undefinedType,
  unionOf,
  unknownType,
  type Type,
} from "../../types/type.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { callableType, callValueWith, generatedClosure } from "../expressions/closures.ts";
import { expression } from "../expressions/expression.ts";
import { iteratorOfOne } from "../iteration/iterators.ts";
import { arrayIteration } from "../statements/iteration.ts";
import type { ArrayPart } from "../values/arrays.ts";
import { convert, present } from "../values/convert.ts";
import { asInt, erase } from "../values/represent.ts";
import { stringLiteral, toText } from "../values/text.ts";

const { bool, get, int, text, undefinedValue } = build;
const maybeText = unionOf([stringType, undefinedType]);
/** Decoded on first use, and shared by all literals that mean the same. */
const programs = recalled<string, Variable>();

function compiled(source: string, flags: string, at: ts.Node): CompiledPattern {
  const result = compilePattern(source, flags);
  return "program" in result ? result : refuse(at, result);
}

function compiledLiteral(node: ts.RegularExpressionLiteral): CompiledPattern {
  const end = node.text.lastIndexOf("/");
  return compiled(node.text.slice(1, end), node.text.slice(end + 1), node);
}

function objectFor(scope: Scope, { source, flags, program }: CompiledPattern, at: ts.Node): Expr {
  const texts = [pack(program.steps), pack(program.sets), program.names.join()];
  const made = callRuntime(scope, "regexp.unpacked", [...texts.map(text), int(program.rows), int(program.lookRows)]);
  const { file } = scope.world.positionOf(at);
  const create = (): Variable => ({ name: "pattern", file, type: made.type, readyAt: -1 });
  const kept = programs(scope.world, texts.join(" "), create, [file, made.type]);
  const decode = build.when(build.binary("==", asInt(get(kept)), int(0)), [build.evaluate(build.set(kept, made))]);
  const args = [stringLiteral(source, at), text(flags), build.sequence([decode], get(kept))];
  return callRuntime(scope, "regexp.literal", args);
}

export function regExpLiteral(scope: Scope, node: ts.RegularExpressionLiteral): Expr {
  return objectFor(scope, compiledLiteral(node), node);
}

/** A pattern that is not constant is parsed in the plugin, which needs the tables of case only if it may ignore it. */
function regExpFrom(scope: Scope, source: Expr, flags: Expr, at: ts.Node): Expr {
  // With no flags, a copy takes those of its original, and its program too.
  const letters = flags.kind === "constant" ? String(flags.value ?? "") : undefined;
  if (source.kind === "constant" && letters !== undefined)
    return objectFor(scope, compiled(String(source.value ?? ""), letters, at), at);
  const needed = letters?.includes("i") && (letters.includes("u") ? "iu" : "i");
  const tables = (["i", "iu"] as const).map((kind) => text((needed ?? kind) === kind ? pack(caseTable(kind)) : ""));
  return callRuntime(scope, "regexp-parse.parsed", [source, flags, ...tables], [], at);
}

export function constructRegExp(scope: Scope, node: ts.NewExpression | ts.CallExpression): Expr {
  const [source, flags = undefinedValue] = (node.arguments ?? []).map((argument) => expression(scope, argument));
  return regExpFrom(scope, source, flags, node);
}

/** The literal that an expression is, or that a constant holds. */
function knownPattern(scope: Scope, written: ts.Expression): CompiledPattern | undefined {
  const node = skipParentheses(written);
  const named = ts.isIdentifier(node) ? declarationOf(scope.checker, node) : undefined;
  const isConstant = named && ts.isVariableDeclaration(named) && named.parent.flags & ts.NodeFlags.Const;
  const value = isConstant ? named.initializer : node;
  return value && ts.isRegularExpressionLiteral(value) ? compiledLiteral(value) : undefined;
}

/** TypeScript types all but a replacer's first parameter as `any`. They are the groups, the place and the text. */
function replacerHint(scope: Scope, known: CompiledPattern | undefined, node: ts.Expression): Type {
  const groups = known?.optional.map((isOptional) => (isOptional ? maybeText : stringType));
  const written = ts.isFunctionLike(node) ? node.parameters.filter(({ dotDotDotToken }) => !dotDotDotToken) : [];
  const guessed = written.map((_, index) => (index === 0 ? stringType : maybeText));
  const params = groups ? [...groups, intType, stringType] : guessed;
  if (known?.program.names.some(Boolean) && written.length > params.length)
    params.push(withoutNullish(callRuntime(scope, "regexp-groups.groups", [undefinedValue]).type));
  // What is left for a rest parameter is of several kinds.
  return functionOf(params, stringType, arrayOf(unknownType));
}

/** A function of the match that hands the replacer what its parameters ask for, and checks that it is that. */
function replacerOfMatch(scope: Scope, replacer: Expr, at: ts.Node): Expr {
  const held = scope.temporary(replacer.type, "replacer");
  const { params, rest } = callableType(replacer.type, at);
  const call = (inner: Scope, [match]: Expr[]): Expr => {
    const args: ArrayPart[] = params.map((param, place) => {
      const mayBeGroups = param.kind === "unknown" || has(param, "object");
      const given = callRuntime(inner, mayBeGroups ? "regexp-groups.anyArgumentAt" : "regexp-match.argumentAt", [
        match,
        int(place),
      ]);
      return convert(inner, build.cast(given, unknownType), param, at);
    });
    if (rest)
      args.push(arrayIteration(inner, callRuntime(inner, "regexp-groups.argumentsFrom", [match, int(params.length)])));
    return toText(inner, callValueWith(inner, get(inner.use(held)), args, at), at);
  };
  const closure = generatedClosure(scope, "replacer", [arrayOf(maybeText)], call, at);
  return build.sequence([build.initialize(held, replacer)], closure);
}

function isRegExp(type: ts.Type): boolean {
  if (type.isUnion()) return type.types.some(isRegExp);
  const declaration = type.symbol?.valueDeclaration;
  return type.symbol?.name === "RegExp" && !!declaration && isBuiltin(declaration);
}

/** A method of a string, if it is one with a pattern. */
export function callWithPattern(
  scope: Scope,
  self: Expr,
  name: string,
  nodes: ts.Expression[],
  at: ts.Node,
): Expr | undefined {
  const [first, second] = nodes;
  const run = (exported: string, ...args: Expr[]): Expr =>
    callRuntime(scope, `regexp-strings.${exported}`, [self, ...args], [], at);
  if (name === "match" || name === "matchAll" || name === "search") {
    const given = expression(scope, first);
    const pattern = has(given.type, "string") ? regExpFrom(scope, given, undefinedValue, first) : given;
    const found = run(
      name === "match" && knownPattern(scope, first)?.flags.includes("g") ? "matchEvery" : name,
      pattern,
    );
    // The matches are found at once, and a loop takes them as the array that they are.
    const isLooped = ts.isForOfStatement(at.parent) || ts.isSpreadElement(at.parent);
    return name === "matchAll" && !isLooped ? iteratorOfOne(scope, found, at, "values") : found;
  }
  if (!["split", "replace", "replaceAll"].includes(name) || !isRegExp(scope.checker.getTypeAtLocation(first)))
    return undefined;
  const pattern = expression(scope, first);
  const known = knownPattern(scope, first);
  if (name === "split")
    return run(
      known?.optional.includes(true) === false ? "splitWhole" : "split",
      pattern,
      second ? expression(scope, second) : undefinedValue,
    );
  const replacement = expression(scope, second, replacerHint(scope, known, skipParentheses(second)));
  return has(replacement.type, "function")
    ? run("replaceBy", pattern, replacerOfMatch(scope, replacement, second), bool(name === "replaceAll"))
    : run("replace", pattern, replacement, bool(name === "replaceAll"));
}

/** `index`, `input` or `groups` of an array, which TypeScript allows only of a match. */
export function matchProperty(scope: Scope, array: Expr, name: string): Expr | undefined {
  const isList = membersOf(withoutNullish(array.type)).every((member) => isCollection(member, "Array"));
  if (!isList || !["index", "input", "groups"].includes(name)) return undefined;
  const match = present(scope, array);
  return callRuntime(scope, name === "groups" ? "regexp-groups.groups" : `regexp-match.${name}`, [erase(scope, match)]);
}
