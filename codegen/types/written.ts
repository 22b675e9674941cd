import { ts } from "ts-morph";

// What only TypeScript's own types can tell.

const partsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

/** `any`, or arrays of it, as TypeScript types `Array(n)` and a list that it knows nothing of yet. */
export function isUntyped(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  const isOpen = (part: ts.Type): boolean =>
    checker.isArrayType(part) && depth < 8 && isUntyped(checker, part.getNumberIndexType()!, depth + 1);
  return (type.flags & ts.TypeFlags.Any) !== 0 || partsOf(type).some(isOpen);
}

/** A union with arrays of itself, such as the usual type for any JSON. Its values are held as `unknown`. */
export function isNestedUnion(checker: ts.TypeChecker, type: ts.Type): boolean {
  const holdsItself = (part: ts.Type): boolean =>
    checker.isArrayType(part) && partsOf(part.getNumberIndexType()!).includes(part);
  if (!type.isUnion()) return false;
  const array = type.types.find(holdsItself);
  return array !== undefined && partsOf(array.getNumberIndexType()!).every((part) => type.types.includes(part));
}

/** The keys that an expression can give, if its type lists them. */
export function literalKeysOf(checker: ts.TypeChecker, node: ts.Node): (string | number)[] | undefined {
  const seen = checker.getTypeAtLocation(node);
  const keys = partsOf(checker.getBaseConstraintOfType(seen) ?? seen).map((part) =>
    part.isStringLiteral() || (part.isNumberLiteral() && Number.isInteger(part.value)) ? part.value : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

export function literalsOf(checker: ts.TypeChecker, type: ts.Type): string[] | undefined {
  const parts = type.isUnion() ? type.types : [type];
  if (!parts.every((part) => part.flags & ts.TypeFlags.Unit)) return undefined;
  return parts.map((part) => (part.isLiteral() ? JSON.stringify(part.value) : checker.typeToString(part)));
}
