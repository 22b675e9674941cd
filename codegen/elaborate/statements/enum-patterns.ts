import { ts } from "ts-morph";
import type { Stmt } from "../../tree/tree.ts";
import type { Scope } from "../core/scope.ts";
import type { StoredNode } from "../declarations/variables.ts";
import { enumValue, staticTarget } from "../expressions/names.ts";
import { bindPattern } from "./patterns.ts";

/** `const { A, B: b } = SomeEnum` needs only those members, and not the object that the whole enum would take. */
export function bindEnumMembers(scope: Scope, { name, type, initializer }: StoredNode): Stmt[] | undefined {
  const source = ts.isObjectBindingPattern(name) && !type && initializer && staticTarget(scope, initializer);
  if (!source || !ts.isEnumDeclaration(source)) return undefined;
  const { exports } = scope.checker.getSymbolAtLocation(source.name)!;
  const taken: [ts.BindingElement, ts.EnumMember][] = [];
  for (const element of name.elements) {
    const key = element.propertyName ?? element.name;
    const isPlain = ts.isIdentifier(key) && !element.dotDotDotToken && !element.initializer;
    const member = isPlain ? exports?.get(key.escapedText)?.valueDeclaration : undefined;
    if (!member || !ts.isEnumMember(member)) return undefined;
    taken.push([element, member]);
  }
  return taken.flatMap(([element, member]) => bindPattern(scope, element, enumValue(scope, member, element)));
}
