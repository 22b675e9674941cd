import { ts } from "ts-morph";
import { once, remember } from "../../lib/support/remember.ts";
import { refusals } from "../diagnostics/catalogue.ts";
import { refuse } from "../diagnostics/compile-error.ts";
import { isAmbient, isBuiltin } from "../frontend/syntax.ts";
import { isGeneric, isPlaceholder, objectFlagsOf, typeArgumentsOf, type Bindings } from "./generics.ts";
import { iterationType } from "./iterables.ts";
import type { NumberSites } from "./number-sites.ts";
import { hasFields, indexTypeOf, isCollection, isNullish, withoutNullish } from "./queries.ts";
import { intersect, join, narrowType } from "./relations.ts";
import type { ClassType, CollectionName, Field, FunctionType, Type } from "./type.ts";
import * as types from "./type.ts";
import { isNestedUnion } from "./written.ts";

const Flags = ts.TypeFlags;

const primitives: [ts.TypeFlags, Type][] = [
  [Flags.Any | Flags.Unknown | Flags.NonPrimitive, types.unknownType],
  [Flags.Never, types.neverType],
  [Flags.VoidLike, types.undefinedType],
  [Flags.Null, types.nullType],
  [Flags.BooleanLike, types.booleanType],
  [Flags.Enum, types.intType],
  [Flags.NumberLike, types.openIntType],
  [Flags.StringLike | Flags.Index, types.stringType],
];

const collections: Record<string, CollectionName | undefined> = {
  Array: "Array",
  ReadonlyArray: "Array",
  Map: "Map",
  ReadonlyMap: "Map",
  WeakMap: "Map",
  WeakSet: "Set",
  Set: "Set",
  ReadonlySet: "Set",
  Promise: "Promise",
  PromiseLike: "Promise",
};

/** Interfaces of the standard library that describe plain objects. */
const plainBuiltins = ["Disposable", "ErrorOptions", "PromiseFulfilledResult", "PromiseRejectedResult"];

export interface ClassSource {
  classType(declaration: ts.ClassLikeDeclaration, args: Type[]): ClassType;
  /** The runtime's class for a global such as `Error`. */
  builtinClass(name: string): ClassType | undefined;
}

export function awaitedType(type: Type): Type {
  const unwrap = (member: Type): Type => (isCollection(member, "Promise") ? awaitedType(member.args[0]) : member);
  return types.unionOf(types.membersOf(type).map(unwrap));
}

export function literalsOf(checker: ts.TypeChecker, type: ts.Type): string[] | undefined {
  const parts = type.isUnion() ? type.types : [type];
  if (!parts.every((part) => part.flags & Flags.Unit)) return undefined;
  return parts.map((part) => (part.isLiteral() ? JSON.stringify(part.value) : checker.typeToString(part)));
}

/** One signature that takes what either takes. */
function mergeOverloads(first: FunctionType, second: FunctionType): FunctionType {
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

/** Turns TypeScript's types into the compiler's. */
export class TypeTranslator {
  private readonly numbers = new Map<object, number>();
  private readonly objects = new Map<string, Type>();
  private readonly inProgress = new Set<ts.Type>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly classes: ClassSource,
    private readonly sites: NumberSites,
  ) {}

  /** Numbered in the order of first use, so that keys do not depend on what was compiled before. */
  numberOf(thing: object): number {
    return remember(this.numbers, thing, () => this.numbers.size);
  }

  keyOfBindings(bindings: Bindings): string {
    return [...bindings].map(([placeholder, type]) => `${this.numberOf(placeholder)}=${type.key}`).join(",");
  }

  /** Like `translate`, where each `number` is a place of its own at `anchor`. */
  translateAt(type: ts.Type, bindings: Bindings, at: ts.Node, anchor: ts.Node | ts.Type = at): Type {
    return this.sites.written(this.translate(type, bindings, at), anchor, type);
  }

  translate(type: ts.Type, bindings: Bindings, at: ts.Node): Type {
    const bound = bindings.get(type);
    if (bound) return bound;
    if (type.isUnion()) return this.union(type, bindings, at);
    if (type.flags & Flags.EnumLiteral && type.isNumberLiteral()) return types.intType;
    const primitive = primitives.find(([flags]) => type.flags & flags);
    if (primitive) return primitive[1];
    if (type.isIntersection()) return this.intersection(type, bindings, at);
    if (isPlaceholder(this.checker, type)) return this.derived(type, bindings, at);
    if (!(type.flags & Flags.Object)) this.unsupported(type, at);
    // A type that contains itself with no object in between has no finite key.
    if (this.inProgress.has(type))
      this.unsupported(type, at, "It contains itself: put an object in between, as in { items: Tree[] }.");
    this.inProgress.add(type);
    try {
      return this.structure(type, bindings, at);
    } finally {
      this.inProgress.delete(type);
    }
  }

  signature(signature: ts.Signature, bindings: Bindings, at: ts.Node): FunctionType {
    const params = signature.parameters.map((symbol) =>
      this.translate(this.checker.getTypeOfSymbol(symbol), bindings, at),
    );
    const result = this.translate(signature.getReturnType(), bindings, at);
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

  private unsupported(type: ts.Type, at: ts.Node, fix?: string): never {
    refuse(at, refusals.unsupportedType(this.checker.typeToString(type), fix));
  }

  private union(type: ts.UnionType, bindings: Bindings, at: ts.Node): Type {
    const translate = (part: ts.Type): Type => this.translate(part, bindings, at);
    if (isNestedUnion(this.checker, type) || type.aliasSymbol?.name === "WeakKey") return types.unknownType;
    const { aliasSymbol: alias, aliasTypeArguments = [] } = type;
    const step = alias && isBuiltin(alias.declarations![0]) && iterationType(alias.name, aliasTypeArguments, translate);
    return step || types.unionOf(type.types.map(translate));
  }

  private intersection(type: ts.IntersectionType, bindings: Bindings, at: ts.Node): Type {
    if (type.getProperty("__float")) return types.floatType;
    if (type.getProperty("__nativeCallback")) return types.intType;
    if (type.getProperty("__double")) return types.doubleOf(undefined);
    const primitive = type.types.find(
      (part) => !(part.flags & (Flags.Object | Flags.NonPrimitive | Flags.Instantiable)),
    );
    const placeholder = type.types.find((part) => isPlaceholder(this.checker, part));
    if (placeholder) {
      const whole = this.translate(placeholder, bindings, at);
      const others = type.types.filter((part) => part !== placeholder);
      // TypeScript writes "not undefined" as `(T & {}) | (T & null)`, whose second half is often empty.
      const meet = (left: Type, right: Type): Type => {
        // Spreading a `T` into an object gives `{ … } & T`, of which neither side has all the fields.
        if (left.kind === "object" && right.kind === "object" && intersect(left, right).kind === "never")
          return types.objectOf(new Map([...right.fields(), ...left.fields()]));
        return (isNullish(right) ? intersect : narrowType)(left, right);
      };
      return others.map((part) => this.translate(part, bindings, at)).reduce(meet, whole);
    }
    const nominal = type.types.filter(
      (part) => part.symbol?.flags & ts.SymbolFlags.Class || this.checker.isArrayType(part),
    );
    const main = primitive ?? nominal.at(-1);
    return main ? this.translate(main, bindings, at) : this.object(type, bindings, at);
  }

  /** A type computed from a type parameter, which no argument has bound as a whole. */
  private derived(type: ts.Type, bindings: Bindings, at: ts.Node): Type {
    if (type.flags & Flags.IndexedAccess) {
      const { objectType, indexType } = type as ts.IndexedAccessType;
      const owner = this.translate(objectType, bindings, at);
      if (isCollection(owner, "Array")) return owner.args[0];
      const field = hasFields(owner) && indexType.isStringLiteral() && owner.fields().get(indexType.value);
      if (field) return field.type();
      if (hasFields(owner)) {
        const fields = [...owner.fields().values()].map((each) => each.type());
        return types.unionOf([...fields, indexTypeOf(owner) ?? types.neverType]);
      }
    }
    // The key of a `for…in`.
    if (type.aliasSymbol?.name === "Extract" && type.aliasTypeArguments![0].flags & Flags.Index)
      return types.stringType;
    // The `this` type of a class, or the parameter of a generic function type, which is then used through tags.
    if (type.flags & Flags.TypeParameter) {
      const constraint = type.getConstraint();
      return constraint ? this.translate(constraint, bindings, at) : types.unknownType;
    }
    const [argument, keys] = type.aliasTypeArguments ?? [];
    const inner = argument && this.translate(argument, bindings, at);
    const alias = type.aliasSymbol?.name;
    if (keys && alias === "Record") return types.dictionaryOf(this.translate(keys, bindings, at));
    if (inner && alias === "Readonly") return inner;
    if (inner && alias === "Partial" && indexTypeOf(inner))
      return types.dictionaryOf(types.unionOf([indexTypeOf(inner)!, types.undefinedType]));
    if (inner && alias === "Awaited") return awaitedType(inner);
    const names = (alias === "Omit" || alias === "Pick") && keys && literalsOf(this.checker, keys);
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
    this.unsupported(type, at);
  }

  private structure(type: ts.Type, bindings: Bindings, at: ts.Node): Type {
    const args = (): Type[] => typeArgumentsOf(this.checker, type).map((arg) => this.translate(arg, bindings, at));
    if (this.checker.isTupleType(type)) {
      const { elementFlags } = (type as ts.TupleTypeReference).target;
      let isOpen = elementFlags.some((flags) => flags & ts.ElementFlags.Rest);
      const elements = args().flatMap((arg, index) => {
        if (!(elementFlags[index] & ts.ElementFlags.Variadic) || !isCollection(arg, "Array")) return [arg];
        isOpen ||= !arg.elements;
        return arg.elements ?? arg.args;
      });
      return isOpen ? types.arrayOf(types.unionOf(elements)) : types.tupleOf(elements);
    }
    const declaration = type.symbol?.valueDeclaration ?? type.symbol?.declarations?.[0];
    const isNamed = (objectFlagsOf(type) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface)) !== 0;
    if (declaration && isNamed && isBuiltin(declaration)) {
      const { name } = type.symbol;
      if (collections[name]) return types.collectionOf(collections[name], args());
      // A group that took no part is undefined, whatever TypeScript says.
      if (/^RegExp(Exec|Match)Array$/.test(name))
        return types.arrayOf(types.unionOf([types.stringType, types.undefinedType]));
      const written = typeArgumentsOf(this.checker, type);
      const iteration = iterationType(name, written, (arg) => this.translate(arg, bindings, at));
      if (iteration) return iteration;
      if (name === "Function") return types.functionOf([], types.unknownType, types.arrayOf(types.unknownType));
      if (name === "TemplateStringsArray") return types.arrayOf(types.stringType);
      if (!plainBuiltins.includes(name)) return this.classes.builtinClass(name) ?? this.unsupported(type, at);
    }
    if (declaration && ts.isClassLike(declaration) && isNamed) {
      if (!isAmbient(declaration) || ts.isClassExpression(declaration))
        return this.classes.classType(declaration, args());
      return {
        kind: "handle",
        key: `handle${this.numberOf(declaration)}`,
        declaration,
        isNullable: type.getProperty("__Handle") !== undefined,
      };
    }
    const overloads = [...type.getCallSignatures(), ...type.getConstructSignatures()].map((signature) =>
      this.signature(signature, bindings, at),
    );
    return overloads.length > 0 ? overloads.reduce(mergeOverloads) : this.object(type, bindings, at);
  }

  private object(type: ts.Type, bindings: Bindings, at: ts.Node): Type {
    const { checker } = this;
    const indexes = checker.getIndexInfosOfType(type);
    const key = `object${this.numberOf(type)}<${isGeneric(checker, type) ? this.keyOfBindings(bindings) : ""}>`;
    const toField = (symbol: ts.Symbol): [string, Field] => [
      symbol.name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]"),
      {
        type: once(() =>
          this.translateAt(checker.getTypeOfSymbol(symbol), bindings, at, symbol.valueDeclaration ?? type),
        ),
        optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
        literals: literalsOf(checker, checker.getTypeOfSymbol(symbol)),
        declaration: symbol.valueDeclaration,
        written: checker.getTypeOfSymbol(symbol),
      },
    ];
    if (!this.objects.has(key)) {
      const name = type.aliasSymbol?.name ?? type.symbol?.name ?? "__";
      this.objects.set(key, {
        kind: "object",
        key,
        name: name.startsWith("__") ? "An object" : name,
        inferred:
          (objectFlagsOf(type) & (ts.ObjectFlags.ObjectLiteral | ts.ObjectFlags.ReverseMapped)) !== 0 ||
          name === "__object",
        fields: once(() => new Map(checker.getPropertiesOfType(type).map(toField))),
        index:
          indexes.length > 0
            ? once(() => types.unionOf(indexes.map((info) => this.translateAt(info.type, bindings, at, type))))
            : undefined,
      });
    }
    return this.objects.get(key)!;
  }
}
