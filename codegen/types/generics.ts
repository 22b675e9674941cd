import { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { isIterationType, itemOf, protocolIn } from "./iterables.ts";
import { hasFields, isNullish, withoutNullish } from "./queries.ts";
import { membersOf, tupleOf, unionOf, type Type } from "./type.ts";

/** What each type parameter stands for. Mapped and conditional types over one are bound as a whole. */
export type Bindings = ReadonlyMap<ts.Type, Type>;

const Flags = ts.TypeFlags;

export function objectFlagsOf(type: ts.Type): ts.ObjectFlags {
  return type.flags & Flags.Object ? (type as ts.ObjectType).objectFlags : 0;
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

/** A type parameter, or a type that TypeScript cannot work out until one is known. */
export function isPlaceholder(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.flags & (Flags.TypeParameter | Flags.IndexedAccess | Flags.Conditional)) return true;
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Mapped)) return false;
  checker.getPropertiesOfType(type);
  const { constraintType } = type as ts.Type & { constraintType?: ts.Type };
  return constraintType !== undefined && (constraintType.flags & Flags.Instantiable) !== 0;
}

function partsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.isUnionOrIntersection()) return type.types;
  if (!(type.flags & Flags.Object)) return [];
  if (objectFlagsOf(type) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface)) {
    return typeArgumentsOf(checker, type);
  }
  const signatures = type.getCallSignatures();
  const symbols = [...type.getProperties(), ...signatures.flatMap((signature) => signature.parameters)];
  return [
    ...symbols.map((symbol) => checker.getTypeOfSymbol(symbol)),
    ...signatures.map((signature) => signature.getReturnType()),
    ...checker.getIndexInfosOfType(type).map((info) => info.type),
  ];
}

const genericTypes = new WeakMap<ts.Type, boolean>();

export function isGeneric(checker: ts.TypeChecker, type: ts.Type): boolean {
  const seen = new Set<ts.Type>();
  const search = (part: ts.Type, depth: number): boolean => {
    if (seen.has(part) || depth > 8) return false;
    seen.add(part);
    if (genericTypes.has(part)) return genericTypes.get(part)!;
    return isPlaceholder(checker, part) || partsOf(checker, part).some((inner) => search(inner, depth + 1));
  };
  return remember(genericTypes, type, () => search(type, 0));
}

/** Lays a declared type over a concrete one, and reports what stands at each placeholder. */
export function matchPlaceholders(
  checker: ts.TypeChecker,
  declared: ts.Type,
  actual: Type,
  found: (placeholder: ts.Type, type: Type) => void,
  depth = 0,
): void {
  if (depth > 5 || !isGeneric(checker, declared)) return;
  const match = (part: ts.Type, type: Type | undefined): void => {
    if (type) matchPlaceholders(checker, part, type, found, depth + 1);
  };
  if (isPlaceholder(checker, declared)) return found(declared, actual);
  if (declared.isIntersection()) return declared.types.forEach((part) => match(part, actual));
  if (declared.isUnion()) {
    const claims = (part: ts.Type, member: Type): boolean =>
      isNullish(member)
        ? (part.flags & (member.kind === "null" ? Flags.Null : Flags.VoidLike)) !== 0
        : member.kind === "collection" && part.symbol?.name.endsWith(member.name) === true;
    const rest = membersOf(actual).filter((member) => !declared.types.some((part) => claims(part, member)));
    for (const part of declared.types) {
      if (!isPlaceholder(checker, part)) membersOf(actual).forEach((member) => match(part, member));
      else if (rest.length > 0) match(part, unionOf(rest));
    }
    return;
  }

  const args = typeArgumentsOf(checker, declared);
  const index = checker.isArrayLikeType(declared) ? undefined : checker.getIndexInfosOfType(declared)[0];
  for (const member of membersOf(withoutNullish(actual))) {
    if (isIterationType(declared.symbol?.name) && itemOf(member)) {
      args.forEach((arg, place) => match(arg, place === 0 ? itemOf(member) : protocolIn(member)?.args[place]));
    } else if (index && member.kind === "object") {
      match(index.type, member.index?.() ?? unionOf([...member.fields().values()].map((field) => field.type())));
    } else if (member.kind === "collection") {
      const parts = checker.isTupleType(declared) ? (member.elements ?? []) : member.args;
      const isSameKind = checker.isTupleType(declared) || declared.symbol?.name.endsWith(member.name);
      if (isSameKind) args.forEach((arg, index) => match(arg, parts[index]));
    } else if (member.kind === "class" && member.declaration === declared.symbol?.valueDeclaration) {
      args.forEach((arg, index) => match(arg, member.args[index]));
    } else if (member.kind === "function") {
      const [signature] = declared.getCallSignatures();
      if (!signature) continue;
      match(signature.getReturnType(), member.result);
      signature.parameters.forEach((symbol, index) => {
        const type = checker.getTypeOfSymbol(symbol);
        const isRest = (symbol.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken !== undefined;
        if (isRest && !member.rest && isPlaceholder(checker, type)) match(type, tupleOf(member.params.slice(index)));
        else match(type, index === member.params.length ? member.rest : member.params[index]);
      });
    } else if (hasFields(member) && !checker.isArrayLikeType(declared)) {
      for (const property of declared.getProperties()) {
        const type = checker.getTypeOfSymbol(property);
        const isGenericMethod = type.getCallSignatures().some((signature) => signature.typeParameters);
        if (!isGenericMethod && isGeneric(checker, type)) match(type, member.fields().get(property.name)?.type());
      }
    }
  }
}
