// A function with a body can hand a format or a callback on to a native. What the native demands of such an
// argument is then demanded of that function's callers.
import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { libraryFolder } from "../../frontend/resolve.ts";
import { declarationOf, skipParentheses } from "../../frontend/syntax.ts";
import { functionCell } from "../../ir/pseudo-natives.ts";
import type { Expr } from "../../tree/tree.ts";
import { intType } from "../../types/type.ts";
import type { FunctionNode } from "../core/callable.ts";
import type { Scope } from "../core/scope.ts";
import { isWritten, type CallArguments } from "../expressions/arguments.ts";
import { expression } from "../expressions/expression.ts";
import { callbackEntry } from "./callbacks.ts";

/** Whether this is the type of that name in `interop.ts`, perhaps with `| null`. */
function isInteropType(checker: ts.TypeChecker, node: ts.TypeNode | undefined, name: string): boolean {
  if (node && ts.isUnionTypeNode(node)) return isInteropType(checker, node.types[0], name);
  if (!node || !ts.isTypeReferenceNode(node) || !ts.isIdentifier(node.typeName) || node.typeName.text !== name)
    return false;
  return declarationOf(checker, node.typeName)?.getSourceFile().fileName === `${libraryFolder}/sourcemod/interop.ts`;
}

const isFormatParameter = (checker: ts.TypeChecker, node: ts.Node | undefined): boolean =>
  !!node &&
  ts.isParameter(node) &&
  isInteropType(checker, node.type, "Format") &&
  node.parent.parameters.some((each) => each.dotDotDotToken);

/** Refuses a format unless it is a constant, a `Format` parameter, or said to be one by `as Format`. */
export function checkFormat({ checker }: Scope, value: Expr, at: ts.Node): void {
  if (value.kind === "constant" || value.type.kind === "undefined") return;
  const node = skipParentheses(at as ts.Expression);
  const isVouchedFor = ts.isIdentifier(node)
    ? isFormatParameter(checker, declarationOf(checker, node))
    : ts.isAsExpression(node) && isInteropType(checker, node.type, "Format");
  if (!isVouchedFor) refuse(at, refusals.notConstant("A format"));
}

/** Whether this argument is no function, but SourceMod's number for one, or null. */
export function isFunctionId(checker: ts.TypeChecker, written: ts.Expression): boolean {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(written));
  return ["__FunctionId", "__nativeCallback"].some((mark) => type.getProperty(mark));
}

/** The arguments of a call of `callee`, with formats checked and callbacks turned into their numbers. */
export function withHandedOn(scope: Scope, callee: FunctionNode, args: CallArguments, at: ts.Node): CallArguments {
  const { checker } = scope;
  return args.map((argument, index): ts.Expression | Expr => {
    const node = callee.parameters[index] as ts.ParameterDeclaration | undefined;
    if (!node?.type || !isWritten(argument) || ts.isSpreadElement(argument)) return argument;
    if (isFormatParameter(checker, node)) {
      const format = expression(scope, argument);
      checkFormat(scope, format, argument);
      return format;
    }
    if (!isInteropType(checker, node.type, "NativeCallback") || isFunctionId(checker, argument)) return argument;
    const func = callbackEntry(scope, { ...functionCell.params[0], node }, argument, at);
    return func
      ? { kind: "native", type: intType, native: functionCell, args: [{ kind: "function", func }] }
      : argument;
  });
}
