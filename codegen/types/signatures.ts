import type { ts } from "ts-morph";
import { isCollection } from "./queries.ts";
import { join } from "./relations.ts";
import type { FunctionType, Translate, Type } from "./type.ts";
import * as types from "./type.ts";

/** One signature that takes what either takes. */
export function mergeOverloads(first: FunctionType, second: FunctionType): FunctionType {
  const both = [first, second];
  const params = Array.from({ length: Math.max(first.params.length, second.params.length) }, (_, index) =>
    types.unionOf(
      both.map(({ params, rest }) => params[index] ?? types.unionOf([...(rest?.args ?? []), types.undefinedType])),
    ),
  );
  const others = both.flatMap(({ rest }) => rest?.args ?? []);
  const rest = others.length > 0 ? types.arrayOf(types.unionOf(others)) : undefined;
  return types.functionOf(params, types.unionOf([first.result, second.result]), rest);
}

/** A union of tuples, as the one that has any of theirs at each place. */
function asOneTuple(type: Type): Type {
  const rows = types.membersOf(type).map((member) => (member.kind === "collection" ? member.elements : undefined));
  if (rows.length < 2 || rows.includes(undefined)) return type;
  const length = Math.max(...rows.map((row) => row!.length));
  return types.tupleOf(
    Array.from({ length }, (_, place) => join(rows.map((row) => row![place] ?? types.undefinedType))),
  );
}

export function signatureType(checker: ts.TypeChecker, signature: ts.Signature, translate: Translate): FunctionType {
  const params = signature.parameters.map((symbol) => translate(checker.getTypeOfSymbol(symbol)));
  const result = translate(signature.getReturnType());
  const declarations = signature.parameters.map(
    (symbol) => symbol.valueDeclaration as ts.ParameterDeclaration | undefined,
  );
  declarations.forEach((declaration, index) => {
    if (declaration?.initializer) params[index] = types.unionOf([params[index], types.undefinedType]);
  });
  if (!declarations.at(-1)?.dotDotDotToken) return types.functionOf(params, result);
  const rest = asOneTuple(params.pop()!);
  if (!isCollection(rest, "Array")) return types.functionOf(params, result);
  return rest.elements
    ? types.functionOf([...params, ...rest.elements], result)
    : types.functionOf(params, result, rest);
}
