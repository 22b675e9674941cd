// Which form of a typeset a function is called by. TypeScript lets too much through: it takes any function for one
// that returns void, and a `number` for a `float`.
import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { skipParentheses } from "../../frontend/syntax.ts";
import { callbackTypes, formsByKey } from "../../interop/callback-types.ts";
import { readSignature } from "../../interop/read-signature.ts";
import type { Parameter } from "../../ir/signature.ts";
import { has, isNumeric } from "../../types/queries.ts";
import type { FunctionNode } from "../core/callable.ts";
import type { Scope } from "../core/scope.ts";
import { resultTypeOf } from "../expressions/inference.ts";
import { referencesTo } from "./any-uses.ts";
import { cellOf } from "./cells.ts";

type Form = ts.FunctionTypeNode;

const nothing = "never";

/** The name of what a function answers, if it does. */
function answerOf(checker: ts.TypeChecker, declaration: ts.SignatureDeclaration, isAwaited = false): string {
  const result = resultTypeOf(checker, declaration);
  const type = (isAwaited && checker.getAwaitedType(result)) || result;
  return checker.typeToString(checker.getBaseTypeOfLiteralType(checker.getNonNullableType(type)));
}

/** The parameters that are given one kind of number and written as the other. */
function mistaken(scope: Scope, node: FunctionNode, form: Form, kinds = ["float", "int"]): ts.ParameterDeclaration[] {
  return node.parameters.filter((parameter, index) => {
    if (!parameter.type || !form.parameters[index]) return false;
    const [given, taken] = [form.parameters[index], parameter].map((each) => cellOf(scope.checkedType(each)));
    return kinds.includes(given.kind) && isNumeric(taken) && !has(taken, given.kind);
  });
}

export function checkFloatParameters(scope: Scope, node: FunctionNode, form: Form): void {
  const cut = mistaken(scope, node, form, ["float"]).find(
    (parameter) => !ts.isIdentifier(parameter.name) || referencesTo(scope.checker, parameter).length > 0,
  );
  if (cut) refuse(cut, refusals.floatIntoNumber());
}

function takesParameters(checker: ts.TypeChecker, node: FunctionNode, form: Form): boolean {
  return node.parameters.every((parameter, index) => {
    if (parameter.dotDotDotToken) return true;
    const given = form.parameters[index] as ts.ParameterDeclaration | undefined;
    if (!given) return checker.isOptionalParameter(parameter);
    return checker.isTypeAssignableTo(checker.getTypeAtLocation(given), checker.getTypeAtLocation(parameter));
  });
}

/** `(entity) => seen.add(entity)` has a result only because it is short. */
function answersByAccident({ body, type }: FunctionNode): boolean {
  if (type || !body || ts.isBlock(body)) return false;
  const value = skipParentheses(body);
  if (ts.isBinaryExpression(value)) {
    const { kind } = value.operatorToken;
    const isAssignment = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
    return isAssignment || (kind === ts.SyntaxKind.AmpersandAmpersandToken && ts.isCallExpression(value.right));
  }
  return ts.isCallExpression(value) || ts.isPostfixUnaryExpression(value);
}

/** Whether each result is an enum's 0, such as `Plugin_Continue`, which is the same as none. */
function answersOnlyZero(checker: ts.TypeChecker, { body }: FunctionNode): boolean {
  const isOther = (value?: ts.Expression): boolean => {
    const type = value && checker.getTypeAtLocation(value);
    return !!type && !(type.flags & ts.TypeFlags.EnumLiteral && type.isNumberLiteral() && type.value === 0);
  };
  const returnsOther = (part: ts.Node): boolean =>
    ts.isReturnStatement(part)
      ? isOther(part.expression)
      : !ts.isFunctionLike(part) && !!part.forEachChild(returnsOther);
  return !!body && !(ts.isBlock(body) ? returnsOther(body) : isOther(body));
}

function fittingForm(scope: Scope, node: FunctionNode, forms: Form[], at: ts.Node, isKeyUnknown: boolean): Form {
  const { checker } = scope;
  const answers = forms.map((form) => answerOf(checker, form));
  const [answer, awaited] = [answerOf(checker, node), answerOf(checker, node, true)];
  const mayBeDropped =
    awaited === nothing ||
    answers.every((each) => each === nothing) ||
    (isKeyUnknown && answersOnlyZero(checker, node)) ||
    (!answers.includes(awaited) && answersByAccident(node));
  const given = checker.getNonNullableType(resultTypeOf(checker, node));
  const possible = forms.filter((form) => takesParameters(checker, node, form));
  const fewest = Math.min(...possible.map((form) => mistaken(scope, node, form).length));
  const taking = possible.filter((form) => mistaken(scope, node, form).length === fewest);
  const [silent, answering] = [true, false].map((isSilent) =>
    taking.filter((form) => (answerOf(checker, form) === nothing) === isSilent),
  );
  const heard = answering.find((form) => checker.isTypeAssignableTo(given, resultTypeOf(checker, form)));
  const form =
    answer === nothing ? (silent[0] ?? heard) : (heard ?? (mayBeDropped ? (silent[0] ?? answering[0]) : undefined));
  return form ?? refuse(at, refusals.callbackForm([...new Set(forms.map(describeForm))].join("\n    ")));
}

const describeForm = (form: Form): string =>
  `(${form.parameters.map((parameter) => parameter.getText()).join(", ")}) => ${form.type.getText()}`;

/** Where another argument picks the forms, as a hook's kind does, those for each value that it may have. */
function offeredForms(checker: ts.TypeChecker, type: ts.TypeNode, written: ts.Expression): Form[][] | undefined {
  const table = formsByKey(checker, type);
  const signature = table && ts.isCallLikeExpression(written.parent) && checker.getResolvedSignature(written.parent);
  const [key] = (signature && checker.getTypeArgumentsForResolvedSignature(signature)) || [];
  const keys: ts.Type[] = key ? (key.isUnion() ? key.types : [key]) : [];
  if (!table || keys.length === 0 || keys.length === table.size) return undefined;
  const offered = keys.map((each) => (each.isLiteral() ? table.get(String(each.value)) : undefined));
  return offered.every((forms) => forms !== undefined) ? offered : undefined;
}

/** With no typedef, the function's own parameters say how it is called. */
export function chooseForm(
  scope: Scope,
  param: Parameter,
  node: FunctionNode,
  written: ts.Expression,
): ts.SignatureDeclaration {
  const { checker } = scope;
  const type = param.node?.type;
  const all = type ? callbackTypes(checker, type) : [];
  if (all.length === 0) return node;
  const offered = offeredForms(checker, type!, written);
  const isKeyUnknown = !offered && ts.isIndexedAccessTypeNode(type!);
  const fitting = (offered ?? [all]).map((forms) => fittingForm(scope, node, forms, written, isKeyUnknown));
  for (const form of fitting) checkFloatParameters(scope, node, form);
  if (all.length === 1) return all[0];

  // The first form that is as good, so that a function has one entry whether or not its kind of hook is a constant.
  const taken = (form: Form): string =>
    readSignature(checker, form)
      .params.slice(0, node.parameters.length)
      .map((each) => [each.form, each.tag.name, each.isConst, each.sizeAt].join())
      .join();
  const twins = all.filter((form) => taken(form) === taken(fitting[0]));
  const answering = (answer: string): Form | undefined => twins.find((form) => answerOf(checker, form) === answer);
  return answering(answerOf(checker, node)) ?? answering(answerOf(checker, fitting[0]))!;
}
