// A methodmap as a `declare class`.
import type { Methodmap, Named, Native, Property, Unbound } from "../model.ts";
import { docComment } from "./comments.ts";
import { typeIdentifier, Unbindable, type Scope } from "./scope.ts";
import { checkCallback, writeSignature } from "./signatures.ts";

export interface ClassContext {
  scope: Scope;
  /** `@native`, where the compiler would take `assumed` for the native's name, and `@optional`. */
  nativeTags(native: string, assumed: string): string[];
  /** Gives the lines, or lists the member as unbound and gives none. */
  attempt(member: Named, write: () => string[], what?: Unbound["what"]): string[];
}

class ClassWriter {
  private readonly className: string;
  private readonly taken = new Set(["constructor", "prototype"]);

  constructor(
    private readonly map: Methodmap,
    private readonly context: ClassContext,
  ) {
    this.className = typeIdentifier(map.name);
    for (const ancestor of context.scope.ancestors(map.name)) {
      const declared = context.scope.declarationOf(ancestor);
      if (ancestor === "Handle") this.taken.add("Close");
      else if (declared?.kind === "methodmap") {
        for (const member of [...declared.methods, ...declared.properties]) this.taken.add(member.name);
      }
    }
  }

  write(): string[] {
    const { map, className } = this;
    const { scope, attempt } = this.context;
    const extend = (): string[] => {
      const { text } = scope.resolve(map.parent!);
      return scope.isClass(map.parent!) ? [` extends ${text}`] : [];
    };
    const parent = map.parent ? attempt(map, extend, "parent of").join("") : "";
    const inClass = (member: Named): Named => ({ ...member, name: `${map.name}.${member.name}` });
    const creator = map.methods.find((method) => method.name === map.name);
    const creation = creator ? attempt(inClass(creator), () => this.method(creator)) : [];
    const members = [
      `private readonly __${className}: never;`,
      ...(creation.length > 0 ? creation : ["protected constructor();"]),
      ...map.methods.flatMap((each) => (each.name === map.name ? [] : attempt(inClass(each), () => this.method(each)))),
      ...map.properties.flatMap((each) => attempt(inClass(each), () => this.property(each))),
    ];
    const head = `export declare class ${className}${parent} {`;
    return [...docComment(map.doc, [], map.deprecated), head, ...members.map((line) => `  ${line}`), "}"];
  }

  /** A methodmap may hide an inherited member with one of any type, which a class may not. */
  private memberName(name: string): string {
    let unique = name.replace(/\W/g, "$");
    if (this.taken.has(unique)) unique += `_${this.className}`;
    this.taken.add(unique);
    return unique;
  }

  private method(method: Native): string[] {
    const { parameters, returns, tags } = writeSignature(method, method.doc, "native", this.context.scope);
    const isCreator = method.name === this.map.name;
    const name = isCreator ? this.className : this.memberName(method.name);
    tags.push(...this.context.nativeTags(method.native, `${this.className}.${name}`));
    const line = isCreator
      ? `constructor(${parameters});`
      : `${method.isStatic ? "static " : ""}${name}(${parameters}): ${returns};`;
    return [...docComment(method.doc, tags, method.deprecated), line];
  }

  private property({ name: written, tag, getter, setter, doc, deprecated }: Property): string[] {
    const { scope } = this.context;
    const declared = scope.declarationOf(tag);
    if (declared?.kind === "callback") checkCallback(declared, scope);
    const { text, kind } = scope.resolve(tag);
    if (kind === "callback" && !setter) throw new Unbindable("it returns a function");
    if (kind === "callback") getter = undefined;
    const type = kind === "handle" ? `${text} | null` : text;
    const name = this.memberName(written);
    const comment = (native: string, side: string): string[] =>
      docComment(doc, this.context.nativeTags(native, `${this.className}.${name}.${side}`), deprecated);
    const [read, write] = [getter && comment(getter, "get"), setter && comment(setter, "set")];
    const isPlain = (lines: string[]): boolean => !lines.some((line) => line.includes("@native"));
    if (read && isPlain(read) && (!write || isPlain(write)))
      return [...read, `${write ? "" : "readonly "}${name}: ${type};`];
    return [
      ...(read ? [...read, `get ${name}(): ${type};`] : []),
      ...(write ? [...write, `set ${name}(value: ${type});`] : []),
    ];
  }
}

export function writeClass(map: Methodmap, context: ClassContext): string[] {
  return new ClassWriter(map, context).write();
}
