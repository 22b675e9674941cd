import { ts } from "ts-morph";
import { objectFlagsOf } from "./generics.ts";
import { awaitedType, hasFields, indexTypeOf, isCollection, withoutNullish } from "./queries.ts";
import type { Field, Translate, Type } from "./type.ts";
import * as types from "./type.ts";
import { literalsOf } from "./written.ts";

const Flags = ts.TypeFlags;

/** `{ [K in keyof T]?: … }`, as a dictionary. Behind an alias its parameters are not those that are bound. */
function mappedType(checker: ts.TypeChecker, type: ts.Type, translate: Translate): Type | undefined {
  const node = type.symbol?.declarations?.[0];
  if (!node || !ts.isMappedTypeNode(node) || !node.type || objectFlagsOf(type) & ts.ObjectFlags.Instantiated)
    return undefined;
  const value = translate(checker.getTypeFromTypeNode(node.type));
  return types.dictionaryOf(node.questionToken ? types.unionOf([value, types.undefinedType]) : value);
}

/** A type computed from a type parameter, which no argument has bound as a whole. */
export function derivedType(checker: ts.TypeChecker, type: ts.Type, translate: Translate): Type | undefined {
  if (type.flags & Flags.IndexedAccess) {
    const { objectType, indexType } = type as ts.IndexedAccessType;
    const owner = translate(objectType);
    if (isCollection(owner, "Array")) return owner.args[0];
    const field = hasFields(owner) && indexType.isStringLiteral() && owner.fields().get(indexType.value);
    if (field) return field.type();
    if (hasFields(owner)) {
      const fields = [...owner.fields().values()].map((each) => each.type());
      return types.unionOf([...fields, indexTypeOf(owner) ?? types.neverType]);
    }
  }
  // The key of a `for…in`.
  if (type.aliasSymbol?.name === "Extract" && type.aliasTypeArguments![0].flags & Flags.Index) return types.stringType;
  // The `this` type of a class, or the parameter of a generic function type, which is then used through tags.
  if (type.flags & Flags.TypeParameter) {
    const constraint = type.getConstraint();
    return constraint ? translate(constraint) : types.unknownType;
  }
  const [argument, keys] = type.aliasTypeArguments ?? [];
  const inner = argument && translate(argument);
  const alias = type.aliasSymbol?.name;
  if (keys && alias === "Record") return types.dictionaryOf(translate(keys));
  if (inner && alias === "Readonly") return inner;
  if (inner && alias === "Partial" && indexTypeOf(inner))
    return types.dictionaryOf(types.unionOf([indexTypeOf(inner)!, types.undefinedType]));
  if (inner && alias === "Awaited") return awaitedType(inner);
  const names = (alias === "Omit" || alias === "Pick") && keys && literalsOf(checker, keys);
  if (inner && hasFields(inner) && names) {
    const isKept = (name: string): boolean => names.includes(JSON.stringify(name)) === (alias === "Pick");
    return types.objectOf(new Map([...inner.fields()].filter(([name]) => isKept(name))));
  }
  if (inner && hasFields(inner) && (alias === "Partial" || alias === "Required")) {
    const optional = alias === "Partial";
    const change = (field: Field): Type =>
      optional ? types.unionOf([field.type(), types.undefinedType]) : withoutNullish(field.type());
    return types.objectOf(
      new Map([...inner.fields()].map(([name, field]) => [name, { optional, type: () => change(field) }])),
    );
  }
  return mappedType(checker, type, translate);
}
