// The names that one generated module can use, and the imports they need.
import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { shippedAs, type Include } from "../includes.ts";
import type { Library } from "../library.ts";
import type { Methodmap, TypeDeclaration, Unit } from "../model.ts";
import { checkNesting } from "../read/limits.ts";

/** Thrown when a declaration has no TypeScript form. The message says why. */
export class Unbindable extends Error {}

const reservedWords = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
   finally for function if implements import in instanceof interface let new null package private protected public return
   static super switch this throw true try typeof undefined var viewAs void while with yield`.split(/\s+/),
);

/** The compiler, or TypeScript, gives these a meaning of its own. */
const reservedTypes = new Set(
  `Any Bytes Cell Chars Fixed Format FormatArg FunctionId MutableString NativeCallback OrVoid PluginFunction Readonly Ref Size Symbol Variadic Vector
   bigint boolean never number object string symbol unknown`.split(/\s+/),
);

export function identifier(name: string): string {
  return reservedWords.has(name) ? `${name}_` : name.replace(/\W/g, "$");
}

export function typeIdentifier(name: string): string {
  return reservedTypes.has(name) ? `${name}_` : identifier(name);
}

export interface ResolvedType {
  text: string;
  kind: "value" | "handle" | "callback";
}

const primitives = new Map(Object.entries({ int: "number", char: "number", float: "float", bool: "boolean" }));

/** SourceMod's containers, which `lib/sourcemod` has little use for but other includes often name. */
const containers = ["ArrayList", "ArrayStack", "StringMap", "StringMapSnapshot", "DataPack", "Regex"];

/** What the modules that are written together share. */
export interface Run {
  /** The module of each include that is being bound. */
  modules: Map<string, string>;
  /** The module that declares each borrowed type, so that an include and its parts mean the same one. */
  copies: Map<Unit, Map<string, string>>;
  library: Library;
}

export class Scope {
  private readonly library: Library;
  /** Types of includes that are not being bound. The module declares those it needs itself. */
  readonly borrowed = new Set<TypeDeclaration>();
  private readonly types = new Map<string, TypeDeclaration>();
  private readonly structs = new Set<string>();
  private readonly imports = new Map<string, Set<string>>();

  constructor(
    private readonly include: Include,
    private readonly run: Run,
  ) {
    const library = (this.library = run.library);
    for (const each of include.unit.declarations) {
      if (each.kind === "unbound" && each.what === "struct") this.structs.add(each.name);
      if (each.kind !== "enum" && each.kind !== "methodmap" && each.kind !== "callback") continue;
      // A methodmap may take over an enum's name.
      if (each.kind === "methodmap" || !this.types.has(each.name)) this.types.set(each.name, each);
    }
    for (const name of containers.filter((each) => !this.types.has(each) && !library.types.has(each))) {
      this.types.set(name, {
        kind: "methodmap",
        name,
        file: "",
        line: 0,
        parent: "Handle",
        methods: [],
        properties: [],
      });
    }
  }

  /** Whether this is the declaration that its name stands for. */
  defines(declaration: TypeDeclaration): boolean {
    return declaration.name !== "Handle" && this.types.get(declaration.name) === declaration;
  }

  declarationOf(tag: string): TypeDeclaration | undefined {
    return this.types.get(tag);
  }

  /** One of the types in `lib/sourcemod/interop.ts`. */
  interop(name: string): string {
    // A module that declares the native `Format` has the type of that name too.
    if (name === "Format" && this.include.shippedAs && this.include.name === "string") return name;
    return this.import("typepawn/sourcemod/interop", name, name === "Handle" || name === "viewAs");
  }

  resolve(tag: string): ResolvedType {
    if (primitives.has(tag)) return { text: primitives.get(tag)!, kind: "value" };
    if (tag === "any") return { text: this.interop("Any"), kind: "value" };
    if (tag === "Handle") return { text: this.interop("Handle"), kind: "handle" };
    if (tag === "Function") return { text: this.interop("PluginFunction"), kind: "callback" };
    const { name, unit } = this.include;
    let declared = this.types.get(tag);
    const provided = this.library.types.get(tag);
    if (provided && (!declared || (!this.run.modules.has(declared.file) && shippedAs(unit, declared.file)))) {
      const text = this.import(this.library.specifierOf(provided), tag, !ts.isTypeAliasDeclaration(provided));
      return { text, kind: ts.isTypeAliasDeclaration(provided) ? "callback" : this.kindOfClass(tag) };
    }
    declared ??= this.undeclared(tag);
    const text = typeIdentifier(tag);
    const home = this.run.modules.get(declared.file) ?? this.borrow(declared);
    if (home !== name) this.import(`./${home}`, text, declared.kind !== "callback");
    return { text, kind: declared.kind === "callback" ? "callback" : this.kindOfClass(tag) };
  }

  /** The methodmaps that `tag` inherits from, nearest first. */
  ancestors(tag: string): string[] {
    const names: string[] = [];
    for (let name = this.parentOf(tag); name; name = this.parentOf(name)) {
      checkNesting(names.push(name), "The parents of this methodmap", this.types.get(tag) ?? this.types.get(name)!);
    }
    return names;
  }

  isCallback(tag: string): boolean {
    const declared = this.types.get(tag);
    const provided = this.library.types.get(tag);
    if (declared) return declared.kind === "callback";
    return tag === "Function" || (!!provided && ts.isTypeAliasDeclaration(provided));
  }

  isClass(tag: string): boolean {
    const provided = this.library.types.get(tag);
    const declared = this.types.get(tag);
    return (
      tag === "Handle" || (declared ? declared.kind === "methodmap" : !!provided && ts.isClassDeclaration(provided))
    );
  }

  importLines(): string[] {
    const sorted = [...this.imports].sort(
      ([a], [b]) => Number(a[0] === ".") - Number(b[0] === ".") || (a < b ? -1 : 1),
    );
    return sorted.map(([from, names]) => `import { ${[...names].sort().join(", ")} } from ${JSON.stringify(from)};`);
  }

  private parentOf(tag: string): string | undefined {
    if (this.types.has(tag)) return (this.types.get(tag) as Methodmap).parent;
    const provided = this.library.types.get(tag);
    return provided && ts.isClassDeclaration(provided) ? this.library.parentOf(provided) : undefined;
  }

  private kindOfClass(tag: string): ResolvedType["kind"] {
    return this.ancestors(tag).includes("Handle") ? "handle" : "value";
  }

  /** Gives the module that declares the copy. */
  private borrow(declared: TypeDeclaration): string {
    const { name, unit } = this.include;
    const copies = this.run.copies.get(unit) ?? new Map<string, string>();
    this.run.copies.set(unit, copies);
    if (!copies.has(declared.name)) {
      copies.set(declared.name, name);
      this.borrowed.add(declared);
    }
    return copies.get(declared.name)!;
  }

  private undeclared(tag: string): TypeDeclaration {
    const { missing, oldTags } = this.include.unit;
    if (this.structs.has(tag)) throw new Unbindable(`${tag} is a struct`);
    if (missing.length > 0) throw new Unbindable(`${tag} is not declared, and <${missing.at(-1)!.name}> was not found`);
    if (!oldTags.has(tag)) throw new Unbindable(`${tag} is not declared`);
    // In the old syntax, to use a tag is to declare it.
    this.types.set(tag, { kind: "enum", name: tag, file: "", line: 0, members: [] });
    return this.types.get(tag)!;
  }

  private import(from: string, name: string, isValue: boolean): string {
    remember(this.imports, from, () => new Set<string>()).add(isValue ? name : `type ${name}`);
    return name;
  }
}
