import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isAmbient, isBuiltin, isTopLevel, iteratorKey, skipParentheses } from "../../frontend/syntax.ts";
import { binary, evaluate, get, int, sequence, set, when, withHeld } from "../../tree/build.ts";
import type { Expr, Variable } from "../../tree/tree.ts";
import { hasFields, withoutNullish } from "../../types/queries.ts";
import { arrayOf, membersOf, stringType, unknownType, type Type } from "../../types/type.ts";
import { constructBuiltin } from "../builtins/collections.ts";
import { callFunctionMethod, isFunctionMethod } from "../builtins/function-methods.ts";
import { callGlobal } from "../builtins/globals.ts";
import { callBuiltinMethod } from "../builtins/methods.ts";
import { arrayCallIn, filledArray } from "../builtins/sized-arrays.ts";
import { type FunctionNode, functionNodeOf } from "../core/callable.ts";
import { callRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { recalled } from "../core/world.ts";
import { memberOf, methodInstance } from "../declarations/classes.ts";
import { callSuper, construct } from "../declarations/construction.ts";
import { instantiate } from "../declarations/functions.ts";
import { callDeclared } from "../interop/declared.ts";
import { withHandedOn } from "../interop/handed-on.ts";
import { callNativeMethod, constructNative } from "../interop/native-members.ts";
import { directPhraseCall } from "../interop/phrases.ts";
import { iteratorOf } from "../iteration/iterators.ts";
import { isIndexed } from "../objects/key-access.ts";
import { hasOwn } from "../objects/object-statics.ts";
import { buildArray } from "../values/arrays.ts";
import { coerce, convert } from "../values/convert.ts";
import { narrow } from "../values/narrow.ts";
import { asInt } from "../values/represent.ts";
import { stringLiteral, toText } from "../values/text.ts";
import { Chain, isMemberNode, keyOf, superMember } from "./access.ts";
import { callWithValues, isWritten, supplyArguments, type CallArguments } from "./arguments.ts";
import { callValue } from "./closures.ts";
import { expression } from "./expression.ts";
import { inferBindings } from "./inference.ts";
import { callMember, hasMember, readMember } from "./members.ts";
import { staticTarget, thisValue } from "./names.ts";
import { checkStaticThis } from "./statics.ts";

export function callMethod(
  scope: Scope,
  object: Expr,
  name: string,
  args: CallArguments,
  at: ts.Node,
  hint?: Type,
): Expr {
  const type = withoutNullish(object.type);
  if (type.kind === "never") return object;
  if (type.kind === "handle") return callNativeMethod(scope, object, name, args, at);
  if (name === iteratorKey && !membersOf(type).every(hasFields)) return iteratorOf(scope, object, at);
  if (isIndexed(type, name) && !["hasOwnProperty", "toString"].includes(name))
    return callValue(scope, readMember(scope, object, name, at), args, at);
  const isInherited = membersOf(type).every(
    (member) => member.kind === "unknown" || (hasFields(member) && !member.fields().has(name)),
  );
  if (name === "hasOwnProperty" && isInherited && isWritten(args[0])) return hasOwn(scope, object, args[0]);
  if (name === "toString" && args.length === 0 && isInherited)
    return toText(scope, convert(scope, object, unknownType, at), at);
  const isMixedText = name === "toString" && args.length === 0 && !membersOf(type).every(hasFields);
  if (type.kind !== "unknown" && (isMixedText || !membersOf(type).some(hasFields)))
    return callBuiltinMethod(scope, object, name, args, at, hint);
  if (memberOf(scope.world, type, name)?.field) return callValue(scope, readMember(scope, object, name, at), args, at);
  return callMember(scope, object, name, args, at);
}

export function callFunction(
  scope: Scope,
  node: FunctionNode,
  written: CallArguments,
  at: ts.Node,
  hint: Type | undefined,
): Expr {
  const args = withHandedOn(scope, node, written, at);
  const owner = ts.isArrowFunction(node) || ts.isFunctionExpression(node) ? node.parent : node;
  const outer = isTopLevel(owner) || ts.isMethodDeclaration(node) ? new Map() : scope.bindings;
  if (!node.typeParameters) {
    const target = instantiate(scope.world, node, outer, at);
    return callWithValues(scope, target, supplyArguments(scope, target, args), at);
  }
  const { bindings, supplied } = inferBindings(scope, node, outer, args, at, hint);
  return callWithValues(scope, instantiate(scope.world, node, bindings, at), supplied, at);
}

function isMethod({ checker }: Scope, node: ts.Expression): boolean {
  const symbol = ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node.name) : undefined;
  return symbol !== undefined && (symbol.flags & ts.SymbolFlags.Method) !== 0;
}

function callWith(
  scope: Scope,
  node: ts.CallExpression | ts.TaggedTemplateExpression,
  args: CallArguments,
  chain: Chain,
  hint: Type | undefined,
): Expr {
  const written = skipParentheses(ts.isCallExpression(node) ? node.expression : node.tag);
  const callee = ts.isNonNullExpression(written) && isMethod(scope, written.expression) ? written.expression : written;
  if (ts.isCallExpression(node) && isFunctionMethod(scope, callee))
    return callFunctionMethod(scope, callee, node, chain);
  const declaration = staticTarget(scope, callee);
  if (declaration && (isBuiltin(declaration) || isAmbient(declaration))) {
    if (!ts.isCallExpression(node)) refuse(node, refusals.unsupportedGlobal(callee.getText()));
    return isBuiltin(declaration) ? callGlobal(scope, callee, node, hint) : callDeclared(scope, declaration, node);
  }
  const direct = declaration && (ts.isMethodDeclaration(declaration) ? declaration : functionNodeOf(declaration));
  if (direct) {
    checkStaticThis(scope, direct, callee);
    return callFunction(scope, direct, args, node, hint);
  }

  const key = !declaration && isMemberNode(callee) ? keyOf(scope, callee) : undefined;
  if (key === undefined || !isMemberNode(callee)) {
    return callValue(scope, ts.isCallExpression(node) ? chain.subject(node) : expression(scope, callee), args, node);
  }
  if (callee.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const { owner, method } = superMember(scope, callee) ?? {};
    if (!owner || !method)
      refuse(callee, refusals.unsupportedSyntax(`Calling ${callee.getText()}`, "Make it a method of the base class."));
    const { bindings, supplied } = inferBindings(scope, method, owner.bindings, args, node, hint);
    return callWithValues(
      scope,
      methodInstance(owner, method, node, bindings),
      [thisValue(scope, callee.expression), ...supplied],
      node,
    );
  }
  const phrase = directPhraseCall(scope, callee, key, args);
  if (phrase) return phrase;
  const sized = key === "fill" ? arrayCallIn(scope, node) : undefined;
  if (sized) return filledArray(scope, sized.made, sized.filler!, hint);
  let object = chain.subject(callee);
  if (ts.isCallExpression(node) && node.questionDotToken && membersOf(withoutNullish(object.type)).every(hasFields)) {
    object = chain.guard(object, (held) => hasMember(scope, held, key, callee, true));
  }
  if (callee !== written && membersOf(object.type).every(hasFields)) {
    const missing = evaluate(callRuntime(scope, "values.missingValue", []));
    object = withHeld(scope.func, [object], (held) =>
      sequence([when(hasMember(scope, held, key, callee, true), [], [missing])], held),
    );
  }
  return callMethod(scope, object, key, args, callee, hint);
}

export function callExpression(scope: Scope, node: ts.CallExpression, chain: Chain, hint: Type | undefined): Expr {
  if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return callSuper(scope, node);
  const value = callWith(scope, node, node.arguments, chain, hint);
  // An overload, a type guard or a generic function type can promise more than the implementation's signature.
  return value.type.kind === "union" || value.type.kind === "unknown" ? narrow(scope, value, node) : value;
}

const templateTexts = recalled<ts.Node, Variable>();

export function taggedTemplate(scope: Scope, node: ts.TaggedTemplateExpression, hint: Type | undefined): Expr {
  const { template } = node;
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const parts = [ts.isTemplateExpression(template) ? template.head : template, ...spans.map(({ literal }) => literal)];
  const made = buildArray(
    scope,
    arrayOf(stringType),
    parts.map((part) => stringLiteral(part.text, part)),
    node,
  );
  // As in JavaScript, one array serves every call from this place.
  const kept = templateTexts(scope.world, node, () => ({
    name: "templateTexts",
    file: scope.world.positionOf(node).file,
    type: made.type,
    readyAt: -1,
  }));
  const texts = sequence([when(binary("==", asInt(get(kept)), int(0)), [evaluate(set(kept, made))])], get(kept));
  return callWith(scope, node, [texts, ...spans.map((span) => span.expression)], new Chain(scope), hint);
}

export function newExpression(scope: Scope, node: ts.NewExpression, hint: Type | undefined): Expr {
  const declaration = staticTarget(scope, node.expression);
  if (declaration && isBuiltin(declaration)) return constructBuiltin(scope, node, hint);
  const type = scope.checkedType(node);
  if (!declaration || !ts.isClassLike(declaration))
    return coerce(scope, callValue(scope, expression(scope, node.expression), node.arguments ?? [], node), type, node);
  return type.kind === "class"
    ? construct(scope, type, node, hint)
    : constructNative(scope, declaration as ts.ClassDeclaration, type, node);
}
