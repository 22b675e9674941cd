import { ts } from "ts-morph";
import { hasModifier, propertyKey, skipParentheses } from "../../frontend/syntax.ts";
import type { ClassInfo } from "../core/class-info.ts";
import { isInRuntime } from "../core/runtime.ts";

const Kind = ts.SyntaxKind;

/** One step of construction: what it evaluates, and the field that it then sets, if any. */
interface Step {
  code?: ts.Node;
  field?: string;
  /** A `super(…)` that may not run. */
  isUncertain?: boolean;
}

function fieldOfThis(node: ts.Node): string | undefined {
  const isField = ts.isPropertyAccessExpression(node) && node.expression.kind === Kind.ThisKeyword;
  return isField ? propertyKey(node.name) : undefined;
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.EqualsToken;
}

function isSuperCall(node: ts.Statement): boolean {
  const value = ts.isExpressionStatement(node) && node.expression;
  return value && ts.isCallExpression(value) && value.expression.kind === Kind.SuperKeyword;
}

function stepOf(statement: ts.Statement, isData: (name: string) => boolean): Step {
  const value = ts.isExpressionStatement(statement) && statement.expression;
  const field = value && isAssignment(value) && fieldOfThis(value.left);
  return field && isData(field) ? { code: value.right, field } : { code: statement };
}

function stepsOf(info: ClassInfo, isData: (name: string) => boolean): Step[] {
  const { declaration, ownConstructor, base } = info;
  const fields = declaration.members
    .filter(ts.isPropertyDeclaration)
    .filter((field) => field.initializer && !hasModifier(field, ts.ModifierFlags.Static));
  const parameters = ownConstructor?.parameters ?? [];
  const defaults = parameters.map(({ initializer }) => ({ code: initializer }));
  const statements: readonly ts.Statement[] = ownConstructor?.body!.statements ?? [];
  const afterSuper = statements.findIndex(isSuperCall) + 1;
  if (base && ownConstructor && afterSuper === 0) return [{ isUncertain: true }];
  return [
    ...(base
      ? [...defaults, ...statements.slice(0, afterSuper).map((code) => ({ code })), ...stepsOf(base, isData)]
      : []),
    ...fields.map(({ name, initializer }) => ({ code: initializer, field: propertyKey(name) })),
    ...(base ? [] : defaults),
    ...parameters
      .filter((parameter) => ts.isParameterPropertyDeclaration(parameter, parameter.parent))
      .map(({ name }) => ({ field: propertyKey(name) })),
    ...statements.slice(afterSuper).map((statement) => stepOf(statement, isData)),
  ];
}

/** The fields that certainly have a value before any code could read them, in an object of exactly this class. */
export function fieldsSetInTime(info: ClassInfo): Set<string> {
  if (isInRuntime(info.declaration)) return new Set(info.members().keys());
  const isData = (name: string): boolean => info.members().get(name)?.field !== undefined;
  const set = new Set<string>();
  /** Fields that hold an arrow function, which brings `this` with it. */
  const bound = new Set<string>();

  const leaks = (node: ts.Node, isLater = false): boolean => {
    const field = fieldOfThis(node);
    if (field !== undefined) {
      const isWritten = isAssignment(node.parent) && node.parent.left === node;
      return isLater || !isData(field) || !(isWritten || (set.has(field) && !bound.has(field)));
    }
    if (node.kind === Kind.ThisKeyword) return true;
    if (node.kind === Kind.SuperKeyword) return !ts.isCallExpression(node.parent);
    if (ts.isReturnStatement(node) && !isLater) return true;
    return node.forEachChild((child) => leaks(child, isLater || ts.isFunctionLike(node))) ?? false;
  };

  for (const { code, field, isUncertain } of stepsOf(info, isData)) {
    if (field && code && ts.isArrowFunction(skipParentheses(code as ts.Expression))) bound.add(field);
    else if (isUncertain || (code && leaks(code))) break;
    if (field) set.add(field);
  }
  return set;
}
