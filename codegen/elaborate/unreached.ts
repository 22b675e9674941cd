import { ts } from "ts-morph";
import { isLibraryFile } from "../frontend/resolve.ts";
import { hasModifier, isAmbient } from "../frontend/syntax.ts";
import { functionNodeOf } from "./core/callable.ts";
import type { World } from "./core/world.ts";
import { classInfoOf, classType, methodInstance } from "./declarations/classes.ts";
import { instantiate } from "./declarations/functions.ts";

function checkClass(world: World, declaration: ts.ClassDeclaration): void {
  const info = classInfoOf(world, classType(world, declaration, []));
  for (const member of declaration.members) {
    const isFunction = ts.isMethodDeclaration(member) || ts.isAccessor(member) || ts.isConstructorDeclaration(member);
    if (!isFunction || !member.body || member.typeParameters) continue;
    if (hasModifier(member, ts.ModifierFlags.Static)) instantiate(world, member, new Map(), member);
    else methodInstance(info, member, member);
  }
}

/** Looks at the entry file's functions that nothing calls, only to refuse them now and not on their first use. */
export function checkUnreached(world: World): void {
  if (isLibraryFile(world.entry.fileName)) return;
  const declarations = world.entry.statements.flatMap((node): readonly ts.Node[] =>
    ts.isVariableStatement(node) ? node.declarationList.declarations : [node],
  );
  for (const node of declarations) {
    if (ts.isClassDeclaration(node) && !node.typeParameters && !isAmbient(node))
      world.later(() => checkClass(world, node));
    const func = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node) ? functionNodeOf(node) : undefined;
    if (func && !func.typeParameters) world.later(() => instantiate(world, func, new Map(), func));
  }
  world.finishWork();
}
