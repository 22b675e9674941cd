import { ts } from "ts-morph";
import type { Func } from "../../tree/tree.ts";

/** A file's name, or its folder's if it is an `index.ts`. */
export function moduleName({ fileName }: ts.SourceFile): string {
  return /([^/]*?)(\/index)?\.\w+$/.exec(fileName)![1];
}

function lastName(node: ts.Expression): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node) ? node.text : undefined;
}

/** What a function is handed to: `command("sm_hello", …)` gives `command.sm_hello`. */
function purposeOf(node: ts.Node, isTopLevel: boolean): string {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || ts.isAsExpression(parent)) return purposeOf(parent, isTopLevel);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return "returned";
  if ((!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) || parent.expression === node) return "callback";
  const callee = parent.expression;
  const subject = parent.arguments?.find(ts.isStringLiteralLike)?.text;
  const receiver = ts.isPropertyAccessExpression(callee) ? lastName(callee.expression) : undefined;
  const place = isTopLevel && !subject && (receiver ?? moduleName(node.getSourceFile()));
  return [place, lastName(callee) ?? "callback", subject].filter(Boolean).join(".");
}

/** A function's name in the `.sp`. One that has none of its own goes by its purpose. */
export function titleOf(node: ts.FunctionLikeDeclaration, name: string, outer: Func | undefined): string {
  const own = ts.getNameOfDeclaration(node) || ts.isConstructorDeclaration(node) ? name : purposeOf(node, !outer);
  return outer ? `${outer.title ?? outer.name}.${own}` : own;
}
