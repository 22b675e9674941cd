import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { isAssignmentTarget, skipParentheses, thisOwner } from "../../frontend/syntax.ts";
import type { Scope } from "../core/scope.ts";
import { isMemberNode } from "./access.ts";
import { staticTarget } from "./names.ts";

// A static member is compiled once, with `this` as the class that declares it.

function isThisOrSuper({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;
}

/** The class that a static member is used through. */
export function receivingClass(scope: Scope, node: ts.Node): ts.ClassLikeDeclaration | undefined {
  if (!isMemberNode(node)) return undefined;
  const receiver = skipParentheses(node.expression);
  const named = isThisOrSuper(receiver) ? thisOwner(receiver)?.parent : staticTarget(scope, receiver);
  return named && ts.isClassLike(named) ? named : undefined;
}

/** Whether the member would do anything else with `heir` as its `this`. */
function differsFor(scope: Scope, heir: ts.ClassLikeDeclaration, member: ts.Node, seen: Set<ts.Node>): boolean {
  if (!ts.isFunctionLike(member) || seen.has(member)) return false;
  seen.add(member);
  const { checker } = scope;
  const statics = checker.getTypeOfSymbol(checker.getTypeAtLocation(heir).symbol);
  const differs = (node: ts.Node): boolean => {
    if (!isThisOrSuper(node) || thisOwner(node) !== member) return node.forEachChild(differs) ?? false;
    const use = node.parent;
    if (!ts.isPropertyAccessExpression(use) || isAssignmentTarget(use)) return true;
    const own = checker.getSymbolAtLocation(use.name)?.declarations ?? [];
    const isInherited =
      node.kind === ts.SyntaxKind.SuperKeyword || statics.getProperty(use.name.text)?.declarations?.[0] === own[0];
    return !isInherited || own.some((other) => differsFor(scope, heir, other, seen));
  };
  return differs(member);
}

export function checkStaticThis(scope: Scope, declaration: ts.Declaration, at: ts.Node): void {
  const heir = ts.isClassLike(declaration.parent) ? receivingClass(scope, at) : undefined;
  if (heir && heir !== declaration.parent && differsFor(scope, heir, declaration, new Set())) {
    refuse(
      at,
      refusals.unsupportedSyntax("An inherited static method that uses this", "Name the class in the method."),
    );
  }
}
