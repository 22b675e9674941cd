import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { docOf } from "../../frontend/docs.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import {
  declarationOf,
  hasModifier,
  hasTag,
  isAmbient,
  isBuiltin,
  isDeclaredNever,
  isTopLevel,
  literalKey,
  skipParentheses,
  thisOwner,
} from "../../frontend/syntax.ts";
import { get, int, named, sequence, undefinedValue } from "../../tree/build.ts";
import type { Expr, Variable } from "../../tree/tree.ts";
import { neverType, type Type } from "../../types/type.ts";
import { builtinValue } from "../builtins/globals.ts";
import { guardOfLocal } from "../checks/early-variables.ts";
import { mismatch } from "../checks/faults.ts";
import { functionNodeOf } from "../core/callable.ts";
import type { Scope } from "../core/scope.ts";
import { instantiate } from "../declarations/functions.ts";
import { activateModule } from "../declarations/modules.ts";
import { defaultExport } from "../declarations/static-state.ts";
import { variableOf, type NamingNode } from "../declarations/variables.ts";
import { publicVariable } from "../interop/public-variables.ts";
import { enumObject } from "../objects/dictionaries.ts";
import { narrow } from "../values/narrow.ts";
import { stringLiteral } from "../values/text.ts";
import { narrowedFrom } from "../values/unnarrowed.ts";
import { callWithValues } from "./arguments.ts";
import { classValue } from "./class-values.ts";
import { functionValue } from "./closures.ts";
import { numberLiteral } from "./number-kinds.ts";
import { checkStaticThis } from "./statics.ts";

function isStatic(node: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(node) || (ts.isClassElement(node) && hasModifier(node, ts.ModifierFlags.Static))
  );
}

function isInNamespace({ checker }: Scope, node: ts.Node): boolean {
  const member = ts.isPropertyAccessExpression(node) && declarationOf(checker, node.name);
  return !!member && !isBuiltin(member) && isTopLevel(member);
}

/** Whether this names a module, a namespace, a class, an enum or a global such as `Math`, whose members are known. */
function isNamespace(scope: Scope, written: ts.Expression): boolean {
  const node = skipParentheses(written);
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = thisOwner(node);
    return owner !== undefined && isStatic(owner);
  }
  const declaration = staticTarget(scope, node);
  if (!declaration) return false;
  if (isBuiltin(declaration)) return ts.isIdentifier(node) && !["NaN", "Infinity"].includes(node.text);
  const isMerged = ts.isFunctionDeclaration(declaration) && isInNamespace(scope, written.parent);
  const holders = [ts.isSourceFile, ts.isModuleDeclaration, ts.isClassLike, ts.isEnumDeclaration];
  return isMerged || holders.some((is) => is(declaration));
}

/** The declaration behind `name` or `Namespace.name`. Undefined for anything that must be computed. */
export function staticTarget(scope: Scope, written: ts.Expression): ts.Declaration | undefined {
  const node = skipParentheses(written);
  if (ts.isIdentifier(node)) return declarationOf(scope.checker, node);
  if (ts.isPropertyAccessExpression(node) && isNamespace(scope, node.expression))
    return declarationOf(scope.checker, node.name);
  const isKeyed = ts.isElementAccessExpression(node) && literalKey(node.argumentExpression) !== undefined;
  return isKeyed && isNamespace(scope, node.expression)
    ? declarationOf(scope.checker, node.argumentExpression)
    : undefined;
}

function asMember(value: Expr, at: ts.Node): Expr {
  return value.kind === "constant" && value.type.kind === "int"
    ? int(Number(value.value))
    : refuse(at, refusals.integerRange(at.getText()));
}

function unnamedValue(scope: Scope, member: ts.EnumMember, at: ts.Node): Expr {
  const value = scope.checker.getConstantValue(member);
  if (typeof value === "string") return stringLiteral(value, member);
  const { initializer } = member;
  if (
    initializer &&
    ts.isNumericLiteral(initializer) &&
    !initializer.getText().includes(".") &&
    Number.isInteger(value)
  )
    return asMember(numberLiteral(initializer, 1), initializer);
  return value !== undefined && Number.isInteger(value)
    ? int(value)
    : refuse(at, refusals.notConstant("An enum member's integer or string"));
}

export function enumValue(scope: Scope, member: ts.EnumMember, at: ts.Node): Expr {
  const value = unnamedValue(scope, member, at);
  if (value.kind !== "constant") return value;
  const [name, owner] = [member.name.getText(), member.parent.name.text];
  const isBound = isLibraryFile(member.getSourceFile().fileName);
  return named(value, { kind: "member", name, owner, doc: docOf(member), isBound });
}

function isNaming(node: ts.Node): node is NamingNode {
  return [
    ts.isVariableDeclaration,
    ts.isParameter,
    ts.isBindingElement,
    ts.isFunctionDeclaration,
    ts.isPropertyDeclaration,
  ].some((is) => is(node));
}

export function storedVariable(scope: Scope, declaration: ts.Declaration, at: ts.Node): Variable {
  if (ts.isFunctionExpression(declaration))
    return scope.use(scope.find(({ variables }) => variables.has(declaration))!.variables.get(declaration)!);
  if (ts.isExportAssignment(declaration)) return defaultExport(scope.world, declaration).variable;
  if (ts.isModuleDeclaration(declaration) || ts.isSourceFile(declaration))
    refuse(at, refusals.unsupportedSyntax(`Using ${at.getText()} as a value`, "Name the members that you need."));
  if (!isNaming(declaration) || isAmbient(declaration)) {
    refuse(at, refusals.unsupportedSyntax(`Using ${at.getText()} as a value`, "Wrap the use in an arrow function."));
  }
  const variable = variableOf(scope, declaration, at);
  if (variable.constant) return variable;
  if (!variable.owner) activateModule(scope.world, declaration.getSourceFile());
  return scope.use(variable);
}

export function staticAccessor(declaration: ts.Declaration, kind: ts.SyntaxKind): ts.AccessorDeclaration | undefined {
  if (!ts.isAccessor(declaration) || !ts.isClassLike(declaration.parent)) return undefined;
  const isPair = (member: ts.ClassElement): boolean =>
    member.kind === kind && isStatic(member) && member.name?.getText() === declaration.name.getText();
  return declaration.parent.members.find(isPair) as ts.AccessorDeclaration | undefined;
}

export function declaredValue(
  scope: Scope,
  declaration: ts.Declaration,
  at: ts.Expression,
  hint: Type | undefined,
): Expr {
  if (isBuiltin(declaration)) return builtinValue(scope, at, hint);
  if (ts.isEnumDeclaration(declaration)) return enumObject(scope, declaration, at);
  if (ts.isClassLike(declaration)) return classValue(scope, declaration, hint, at);
  if (ts.isEnumMember(declaration)) return enumValue(scope, declaration, at);
  if (isAmbient(declaration) && hasTag(declaration, "publicVariable"))
    return publicVariable(scope, declaration as ts.VariableDeclaration, at);
  checkStaticThis(scope, declaration, at);
  const getter = staticAccessor(declaration, ts.SyntaxKind.GetAccessor);
  if (getter) return callWithValues(scope, instantiate(scope.world, getter, new Map(), at), [], at);
  const direct = ts.isMethodDeclaration(declaration) && declaration.body ? declaration : functionNodeOf(declaration);
  if (direct) return functionValue(scope, direct, hint, at);
  const variable = storedVariable(scope, declaration, at);
  // A copy, since what is noted of an expression must not reach other functions or builds.
  if (variable.constant) return { ...variable.constant };
  const value = sequence(guardOfLocal(scope, variable, at), get(variable));
  if (isDeclaredNever(declaration)) return narrowedFrom(value, mismatch(scope, value, neverType, "there"));
  const isShorthand = ts.isShorthandPropertyAssignment(at.parent);
  return isShorthand && variable.type.kind !== "union" && variable.type.kind !== "unknown"
    ? value
    : narrow(scope, value, at);
}

export function identifier(scope: Scope, node: ts.Identifier, hint: Type | undefined): Expr {
  const declaration = declarationOf(scope.checker, node);
  if (declaration) return declaredValue(scope, declaration, node, hint);
  return node.text === "undefined" ? undefinedValue : refuse(node, refusals.unsupportedGlobal(node.text));
}

export function thisValue(scope: Scope, node: ts.Node): Expr {
  const owner = thisOwner(node);
  const home = scope.find(
    (outer) => outer.node === owner || (outer.self !== undefined && outer.node === owner?.parent),
  );
  if (!home?.self) refuse(node, refusals.unsupportedSyntax("this outside a method", "Pass the object as an argument."));
  return get(scope.use(home.self));
}
