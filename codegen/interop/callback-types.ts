import { ts } from "ts-morph";
import { declarationOf } from "../frontend/syntax.ts";

/** For `Table[Key]`, where `Table` is an interface of callbacks: the function types under each key. */
export function formsByKey(checker: ts.TypeChecker, node: ts.TypeNode): Map<string, ts.FunctionTypeNode[]> | undefined {
  if (!ts.isIndexedAccessTypeNode(node)) return undefined;
  const properties = checker.getPropertiesOfType(checker.getTypeFromTypeNode(node.objectType));
  return new Map(
    properties.map(({ name, valueDeclaration }) => {
      const type = valueDeclaration && ts.isPropertySignature(valueDeclaration) && valueDeclaration.type;
      return [name, type ? callbackTypes(checker, type) : []];
    }),
  );
}

/** The function types that a callback parameter accepts. None for `PluginFunction`, which accepts any. */
export function callbackTypes(checker: ts.TypeChecker, node: ts.TypeNode): ts.FunctionTypeNode[] {
  if (ts.isFunctionTypeNode(node)) return [node];
  if (ts.isParenthesizedTypeNode(node)) return callbackTypes(checker, node.type);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((part) => callbackTypes(checker, part));
  if (ts.isIndexedAccessTypeNode(node)) {
    const table = formsByKey(checker, node)!;
    const key = checker.getTypeFromTypeNode(node.indexType);
    return (key.isLiteral() && table.get(String(key.value))) || [...new Set([...table.values()].flat())];
  }
  if (!ts.isTypeReferenceNode(node)) return [];
  const name = node.typeName.getText().replace(/.*\./, "");
  if (name === "PluginFunction") return [];
  if ((name === "OrVoid" || name === "NativeCallback") && node.typeArguments)
    return callbackTypes(checker, node.typeArguments[0]);
  const declaration = declarationOf(checker, node.typeName);
  return declaration && ts.isTypeAliasDeclaration(declaration) ? callbackTypes(checker, declaration.type) : [];
}
