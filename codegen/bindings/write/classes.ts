// A methodmap as a `declare class`.
import { ts } from "ts-morph";
import type { Methodmap, Named, Native, Property, Stock, Unbound } from "../model.ts";
import { functionName, memberSignature } from "../translate/functions.ts";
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

function membersOf(tag: string, scope: Scope): string[] {
  const declared = scope.declarationOf(tag);
  const provided = scope.run.library.types.get(tag);
  if (declared?.kind !== "methodmap")
    return provided && ts.isClassDeclaration(provided)
      ? provided.members.flatMap((each) => each.name?.getText() ?? [])
      : [];
  const stocks = scope.stocksOf(tag).map(({ name }) => name.split(".")[1]);
  return [...[...declared.methods, ...declared.properties].map(({ name }) => name), ...stocks];
}

/** A methodmap may hide an inherited member with one of any type, which a class may not. */
export function memberName(map: Methodmap, written: string, scope: Scope): string {
  const hidesClone = [...map.methods, ...scope.stocksOf(map.name)].some(({ name }) => /(^|\.)Clone$/.test(name));
  const inherited = scope
    .ancestors(map.name)
    .flatMap((tag) => (tag === "Handle" ? ["Close", ...(hidesClone ? [] : ["Clone"])] : membersOf(tag, scope)));
  const name = written.replace(/\W/g, "$");
  return ["constructor", "prototype", ...inherited].includes(written) ? `${name}_${typeIdentifier(map.name)}` : name;
}

class ClassWriter {
  private readonly className: string;

  constructor(
    private readonly map: Methodmap,
    private readonly context: ClassContext,
  ) {
    this.className = typeIdentifier(map.name);
  }

  write(): string[] {
    const { map, className } = this;
    const { scope, attempt } = this.context;
    // Refuses a methodmap that is its own ancestor.
    scope.ancestors(map.name);
    const extend = (): string[] => {
      const { text } = scope.resolve(map.parent!);
      return scope.isClass(map.parent!) ? [` extends ${text}`] : [];
    };
    const parent = map.parent ? attempt(map, extend, "parent of").join("") : "";
    const inClass = (member: Named): Named => ({ ...member, name: `${map.name}.${member.name}` });
    const creator = map.methods.find((method) => method.name === map.name);
    const stocks = scope.run.modules.has(map.file) ? scope.boundMembers(map.name) : [];
    const written = (...roles: Stock["role"][]): string[] =>
      stocks
        .filter(({ role }) => roles.includes(role))
        .flatMap((stock) => attempt(stock, () => this.stock(stock), "stock"));
    const creation = creator ? attempt(inClass(creator), () => this.method(creator)) : written("constructor");
    const members = [
      `private readonly __${className}: never;`,
      ...(creation.length > 0 ? creation : ["protected constructor();"]),
      ...map.methods.flatMap((each) => (each.name === map.name ? [] : attempt(inClass(each), () => this.method(each)))),
      ...map.properties.flatMap((each) => attempt(inClass(each), () => this.property(each, stocks))),
      ...written("method", "static"),
    ];
    const head = `export declare class ${className}${parent} {`;
    return [...docComment(map.doc, [], map.deprecated), head, ...members.map((line) => `  ${line}`), "}"];
  }

  private method(method: Native): string[] {
    const { parameters, returns, tags } = writeSignature(method, method.doc, "native", this.context.scope);
    const isCreator = method.name === this.map.name;
    const name = isCreator ? this.className : memberName(this.map, method.name, this.context.scope);
    tags.push(...this.context.nativeTags(method.native, `${this.className}.${name}`));
    const line = isCreator
      ? `constructor(${parameters});`
      : `${method.isStatic ? "static " : ""}${name}(${parameters}): ${returns};`;
    return [...docComment(method.doc, tags, method.deprecated), line];
  }

  private stock(stock: Stock): string[] {
    const { scope } = this.context;
    const { parameters, returns } = memberSignature(scope, stock);
    const name = memberName(this.map, stock.name.split(".")[1], scope);
    const line =
      stock.role === "constructor"
        ? `constructor(${parameters});`
        : `${stock.role === "static" ? "static " : ""}${name}(${parameters}): ${returns};`;
    return [...docComment(stock.doc, [`@stock ${functionName(stock)}`], stock.deprecated), line];
  }

  private property({ name: written, tag, getter, setter, doc, deprecated }: Property, stocks: Stock[]): string[] {
    const { scope } = this.context;
    const bodied = (side: string): string[] | undefined => {
      const stock = stocks.find(({ name }) => name === `${this.map.name}.${written}.${side}`);
      return stock && docComment(doc, [`@stock ${functionName(stock)}`], deprecated);
    };
    if (!getter && !setter && !bodied("get") && !bodied("set")) return [];
    const declared = scope.declarationOf(tag);
    if (declared?.kind === "callback") checkCallback(declared, scope);
    const { text, kind } = scope.resolve(tag);
    if (kind === "callback" && !setter && !bodied("set")) throw new Unbindable("it returns a function");
    if (kind === "callback") getter = undefined;
    const type = kind === "handle" ? `${text} | null` : text;
    const name = memberName(this.map, written, scope);
    const comment = (native: string, side: string): string[] =>
      docComment(doc, this.context.nativeTags(native, `${this.className}.${name}.${side}`), deprecated);
    const [read, write] = [
      getter ? comment(getter, "get") : bodied("get"),
      setter ? comment(setter, "set") : bodied("set"),
    ];
    const isPlain = (lines: string[]): boolean => !lines.some((line) => /@(native|stock)/.test(line));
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
