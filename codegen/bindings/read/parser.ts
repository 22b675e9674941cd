import type { Constant, Declaration, Named, Unit } from "../model.ts";
import { unbound } from "../model.ts";
import { builtIn, evaluate, type Lookup } from "./constants.ts";
import { Cursor, named } from "./cursor.ts";
import { tokenize, type Token } from "./lexer.ts";
import { Preprocessor } from "./preprocessor.ts";
import { readAlias, readHead, readSignature, type Head } from "./signatures.ts";
import type { Sources } from "./sources.ts";
import { flattenStructs, readStock, readStruct } from "./stocks.ts";
import { readCallback, readEnum, readMethodmap } from "./types.ts";

/** What spcomp and `core.inc` define before a plugin's own includes, for when `core.inc` is not at hand. */
const predefined = [
  "REQUIRE_PLUGIN",
  "REQUIRE_EXTENSIONS",
  "__sourcepawn2 1",
  "SOURCEMOD_V_MAJOR 1",
  "SOURCEMOD_V_MINOR 12",
];
const prelude = tokenize(predefined.map((macro) => `#define ${macro}`).join("\n"), "(built in)");
const modifiers = new Set(["public", "stock", "static", "const", "new", "decl"]);

class Parser {
  private readonly declarations: Declaration[] = [];
  private readonly optionalNatives = new Set<string>();
  private readonly names = new Set<string>();
  private readonly constants = new Map<string, Constant>();
  private readonly preprocessor: Preprocessor;
  private readonly cursor: Cursor;

  constructor(sources: Sources, outside: Lookup) {
    const constant: Lookup = (name) => this.constants.get(name) ?? outside(name);
    const has = (name: string): boolean => this.names.has(name) || this.constants.has(name);
    this.preprocessor = new Preprocessor(sources, { constant, has });
    this.cursor = new Cursor(this.preprocessor.next, constant);
    this.preprocessor.enter("(built in)", prelude);
    this.cursor.peek();
  }

  read(files: string[]): Unit {
    for (const file of files) {
      this.preprocessor.enter(file);
      while (this.cursor.peek()) this.readDeclaration();
    }
    this.declareMacros();
    const { includes, missing } = this.preprocessor;
    const { declarations, optionalNatives } = this;
    const { oldTags, enumSizes, structSizes, lookup } = this.cursor;
    for (const each of declarations) flattenStructs(each, structSizes);
    const constant: Lookup = (name) => lookup(name) ?? builtIn.get(name);
    return { declarations, optionalNatives, oldTags, enumSizes, structSizes, constant, includes, missing };
  }

  private readonly declare = (declaration: Declaration): void => {
    this.declarations.push(declaration);
    this.names.add(declaration.name);
  };

  private readDeclaration(): void {
    const { cursor } = this;
    const first = cursor.peek()!;
    const keyword = (...words: string[]): boolean => words.some((word) => cursor.accept(word));
    if (keyword(";")) return;
    if (keyword("native", "forward")) return this.readPrototype(first);
    if (keyword("methodmap")) return readMethodmap(cursor, first, this.declare);
    if (keyword("typedef", "typeset", "functag", "funcenum")) return this.declare(readCallback(cursor, first));
    if (keyword("using", "static_assert")) return void cursor.expression();
    if (keyword("enum") && !cursor.at("struct")) {
      return readEnum(cursor, first, this.declare, (member) => this.constants.set(member.name, member.constant));
    }
    if (keyword("struct")) {
      if (first.text === "enum") return readStruct(cursor, first, this.declare);
      this.declare(unbound(named(cursor.name(), first), "struct"));
      return void cursor.body();
    }
    if (first.kind !== "name") cursor.fail("a declaration");
    const words = new Set<string>();
    while (modifiers.has(cursor.peek()?.text ?? "")) words.add(cursor.take().text);
    const head = readHead(cursor);
    if (cursor.at("(")) return this.readFunction(named(head.name, first), head, words);
    if (words.size === 0 && head.untagged) cursor.fail(`"(" or a name after ${head.name.slice(0, 40)}`);
    this.readVariable(first, head, words);
    while (cursor.accept(",")) {
      const next = readHead(cursor, false);
      this.readVariable(first, next.untagged && !words.has("new") ? { ...next, tag: head.tag } : next, words);
    }
  }

  private readPrototype(first: Token): void {
    const head = readHead(this.cursor);
    const prototype = { ...named(head.name, first), ...readSignature(this.cursor, head) };
    // The old syntax has no void, so the comment is all there is to go by.
    const isVoid = first.text === "native" ? first.doc?.includes("@noreturn") : !first.doc?.includes("@return");
    if (head.untagged && isVoid) prototype.returns = "void";
    if (first.text === "forward") this.declare({ kind: "forward", ...prototype });
    else this.declare({ kind: "native", ...prototype, native: readAlias(this.cursor) ?? head.name });
  }

  private readFunction(name: Named, head: Head, words: Set<string>): void {
    if (!name.name.endsWith("_SetNTVOptional"))
      return this.declare(
        readStock(this.cursor, name, head, { isPrivate: words.has("static"), isPublic: words.has("public") }),
      );
    this.cursor.group();
    for (const token of this.cursor.group()) {
      if (token.kind === "string") this.optionalNatives.add(token.text.slice(1, -1));
    }
  }

  private readVariable(first: Token, { name, tag, dimensions }: Head, words: Set<string>): void {
    const initial = this.cursor.accept("=") ? this.cursor.expression() : [];
    const variable = named(name, first, this.cursor.at(";") ? this.cursor.peek()!.note : undefined);
    const constant = words.has("const") ? evaluate(initial, this.cursor.lookup) : undefined;
    if (tag === "Extension" || tag === "SharedPlugin") {
      const kind = tag === "Extension" ? "extension" : "library";
      this.declare({ kind, ...variable, name: field(initial, "name"), binary: field(initial, "file") });
    } else if (constant) {
      this.constants.set(name, constant);
      this.declare({ kind: "constant", ...variable, constant });
    } else if (words.has("public") && initial.length === 0 && dimensions.length === 0) {
      this.declare({ kind: "variable", ...variable, tag });
    } else if (words.has("public")) this.declare(unbound(variable, "variable"));
    else {
      const traits = { isConst: words.has("const"), isPrivate: words.has("static") };
      this.declare({
        kind: "global",
        ...variable,
        tag,
        dimensions: dimensions.map((size) => size || 0),
        initial,
        ...traits,
      });
    }
  }

  /** Last, since a macro may name what is declared after it. */
  private declareMacros(): void {
    const { macros } = this.preprocessor;
    for (const { name, directive, parameters, body } of macros.defined.values()) {
      if (body.length === 0 || /_included_?$/i.test(name)) continue;
      const macro = named(name, directive, directive.note);
      const constant = parameters ? undefined : evaluate(macros.expand(body), this.cursor.lookup);
      this.declare(constant ? { kind: "constant", ...macro, constant } : unbound(macro, "macro"));
    }
  }
}

/** The text after `key =` in a struct's initialiser. */
function field(tokens: Token[], key: string): string {
  const value = tokens.find((token, at) => token.kind === "string" && tokens[at - 2]?.text === key);
  return value?.text.slice(1, -1) ?? "";
}

/** Reads `files` as one plugin that includes them in turn. `outside` gives constants that no include defines. */
export function readUnit(files: string[], sources: Sources, outside: Lookup = () => undefined): Unit {
  return new Parser(sources, outside).read(files);
}
