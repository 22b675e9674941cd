// The names that one generated module can use, and the imports they need.
import { basename } from "node:path";
import { ts } from "ts-morph";
import { remember } from "../../../lib/support/remember.ts";
import { isShippedName, shippedAs, type Include } from "../includes.ts";
import type { Library } from "../library.ts";
import type { Methodmap, Named, Stock, Struct, TypeDeclaration, Unit } from "../model.ts";
import { checkNesting } from "../read/limits.ts";
import type { Progress } from "../translate/progress.ts";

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

/** What the modules that are written together share. */
export interface Run {
  /** The module of each include that is being bound. */
  modules: Map<string, string>;
  /** The module that declares each borrowed type, so that an include and its parts mean the same one. */
  copies: Map<Unit, Map<string, string>>;
  library: Library;
  progress: Progress;
}

export class Scope {
  private readonly library: Library;
  /** Types of includes that are not being bound. The module declares those it needs itself. */
  readonly borrowed = new Set<TypeDeclaration>();
  private readonly types = new Map<string, TypeDeclaration>();
  /** Only an `enum struct` has a declaration. */
  private readonly structs = new Map<string, Struct | undefined>();
  private readonly members = new Map<string, Stock[]>();
  private readonly clashes = new Map<string, boolean>();
  private readonly imports = new Map<string, Set<string>>();

  constructor(
    readonly include: Include,
    readonly run: Run,
  ) {
    this.library = run.library;
    for (const each of include.unit.declarations) {
      if (each.kind === "unbound" && each.what === "struct") this.structs.set(each.name, undefined);
      if (each.kind === "struct") this.structs.set(each.name, each);
      if (each.kind === "stock" && each.role) remember(this.members, each.name.split(".")[0], () => []).push(each);
      if (each.kind !== "enum" && each.kind !== "methodmap" && each.kind !== "callback") continue;
      // A methodmap may take over an enum's name.
      if (each.kind === "methodmap" || !this.types.has(each.name)) this.types.set(each.name, each);
    }
  }

  /** Whether this is the declaration that its name stands for. */
  defines(declaration: TypeDeclaration): boolean {
    return declaration.name !== "Handle" && this.types.get(declaration.name) === declaration;
  }

  declarationOf(tag: string): TypeDeclaration | undefined {
    return this.types.get(tag);
  }

  structOf(tag: string): Struct | undefined {
    return this.structs.get(tag);
  }

  isType(name: string): boolean {
    return (
      name === "Handle" || this.types.has(name) || this.library.types.has(name) || this.include.unit.oldTags.has(name)
    );
  }

  /** The tag of a type that this module writes so. */
  tagOf(type: string): string {
    return [type.slice(0, -1)].find((name) => typeIdentifier(name) === type) ?? type;
  }

  /** The members with a body of a methodmap or a struct. */
  stocksOf(owner: string): Stock[] {
    return this.members.get(owner) ?? [];
  }

  boundMembers(owner: string): Stock[] {
    return this.stocksOf(owner).filter((stock) => !this.run.progress.failureOf(stock));
  }

  /** Throws unless some module of this run has the declaration. */
  checkBound(declaration: Named): void {
    const { name, file, deprecated } = declaration;
    if (this.run.progress.failureOf(declaration)) throw new Unbindable(`${name} is not bound`);
    if (this.run.modules.has(file)) return;
    throw new Unbindable(
      deprecated === undefined ? `${name} is in ${basename(file)}, which is not being bound` : `${name} is deprecated`,
    );
  }

  whyUnknown(name: string): string {
    const missing = this.include.unit.missing.findLast((each) => !isShippedName(each.name));
    return `${name} is not declared${missing ? `, and <${missing.name}> was not found` : ""}`;
  }

  importValue(declaration: Named, name = identifier(declaration.name)): string {
    this.checkBound(declaration);
    const home = this.run.modules.get(declaration.file)!;
    return home === this.include.name ? name : this.import(`./${home}`, name, true);
  }

  /** A function or a constant of `typepawn/sourcemod`, under another name if this module has one of its own. */
  importProvided(name: string): string {
    const { unit } = this.include;
    const isTaken = remember(this.clashes, name, () =>
      unit.declarations.some((each) => each.name === name && this.run.modules.has(each.file)),
    );
    this.import(this.library.specifierOf(this.library.values.get(name)!), isTaken ? `${name} as ${name}$` : name, true);
    return isTaken ? `${name}$` : name;
  }

  /** One of the helpers in `lib/sourcemod/pawn.ts`. */
  helper(name: string): string {
    return this.import("typepawn/sourcemod/pawn", name, true);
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
    const struct = this.structs.get(tag);
    if (struct) return { text: this.importValue(struct, typeIdentifier(tag)), kind: "value" };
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
