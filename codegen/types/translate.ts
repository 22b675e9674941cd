import { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { refusals } from "../diagnostics/catalogue.ts";
import { refuse } from "../diagnostics/compile-error.ts";
import { isAmbient, isBuiltin } from "../frontend/syntax.ts";
import { Question } from "../replay/answer.ts";
import type { Journal } from "../replay/journal.ts";
import { derivedType } from "./derived.ts";
import { isGeneric, isPlaceholder, objectFlagsOf, typeArgumentsOf, type Bindings } from "./generics.ts";
import { identityOf } from "./identity.ts";
import { iterationType } from "./iterables.ts";
import type { NumberSites } from "./number-sites.ts";
import { isCollection, isNullish } from "./queries.ts";
import { intersect, narrowType } from "./relations.ts";
import { mergeOverloads, signatureType } from "./signatures.ts";
import type { ClassType, CollectionName, FunctionType, Type } from "./type.ts";
import * as types from "./type.ts";
import { writtenObject } from "./written-object.ts";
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
const primitiveFlags = primitives.reduce((all, [flags]) => all | flags, 0);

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

const noBindings: Bindings = new Map();

export interface ClassSource {
  classType(declaration: ts.ClassLikeDeclaration, args: Type[]): ClassType;
  /** The runtime's class for a global such as `Error`. */
  builtinClass(name: string): ClassType | undefined;
}

/** Turns TypeScript's types into the compiler's. */
export class TypeTranslator {
  private readonly numbers = new WeakMap<object, number>();
  private numbered = 0;
  private readonly objects = new Map<string, Question<Type>>();
  private readonly inProgress = new Set<ts.Type>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly classes: ClassSource,
    private readonly sites: NumberSites,
    private readonly journal: Journal,
  ) {}

  /** For a key. It depends on what was built before, so it can tell things apart but must not order them. */
  serialOf(thing: object): string {
    return `#${remember(this.numbers, thing, () => this.numbered++)}`;
  }

  keyOfBindings(bindings: Bindings): string {
    let key = "";
    for (const [placeholder, type] of bindings) key += `${this.serialOf(placeholder)}=${type.key},`;
    return key;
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
    if (type.flags & primitiveFlags) return primitives.find((primitive) => type.flags & primitive[0])![1];
    if (type.isIntersection()) return this.intersection(type, bindings, at);
    if (isPlaceholder(this.checker, type))
      return (
        derivedType(this.checker, type, (part) => this.translate(part, bindings, at)) ?? this.unsupported(type, at)
      );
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
    return signatureType(this.checker, signature, (part) => this.translate(part, bindings, at));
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
        key: `handle${declaration.name?.text}${this.serialOf(declaration)}`,
        declaration,
        isNullable: type.getProperty("__Handle") !== undefined,
      };
    }
    const overloads = [...type.getCallSignatures(), ...type.getConstructSignatures()].map((signature) =>
      this.signature(signature, bindings, at),
    );
    return overloads.length > 0 ? overloads.reduce(mergeOverloads) : this.object(type, bindings, at);
  }

  private object(type: ts.Type, outer: Bindings, at: ts.Node): Type {
    const bindings = isGeneric(this.checker, type) ? outer : noBindings;
    const name = type.aliasSymbol?.name ?? type.symbol?.name ?? "__";
    const key = `object${name}${this.serialOf(type)}<${this.keyOfBindings(bindings)}>`;
    return this.journal.ask(
      remember(this.objects, key, () => new Question()),
      () =>
        writtenObject(this.checker, this.journal, type, { key, name }, (part, anchor) =>
          this.translateAt(part, bindings, at, anchor),
        ),
      identityOf(bindings.values()),
    );
  }
}
