// One include file as one TypeScript module.
import { basename } from "node:path";
import { partsOf, type Include } from "../includes.ts";
import { unbound } from "../model.ts";
import { generatedMark } from "../../interop/stock-finder.ts";
import type { Callback, Declaration, Enum, EnumMember, Forward, Named, Native, Unbound } from "../model.ts";
import { reasonOf } from "../read/stocks.ts";
import { writeStock } from "../translate/functions.ts";
import { writeStruct } from "../translate/structs.ts";
import { writeGlobal } from "../translate/variables.ts";
import { writeClass } from "./classes.ts";
import { docComment } from "./comments.ts";
import { identifier, Scope, typeIdentifier, Unbindable, type Run } from "./scope.ts";
import { floatLiteral, isStartOf, writeSignature } from "./signatures.ts";

export interface Bindings {
  /** The module's name without `.ts`. */
  name: string;
  text: string;
  natives: number;
  forwards: number;
  /** The stocks, variables and structs, each with its code. */
  translated: { declaration: Declaration; text: string }[];
  /** Whether it declares nothing of its own, not even a constant. */
  isEmpty: boolean;
  unbound: Unbound[];
}

const oneLine = (text: string): string => text.replace(/[\s@*"]+/g, " ").trim();

export function describeUnbound({ what, name, reason }: Unbound): string {
  return `${what} ${name}${reason ? `: ${reason}` : ""}`;
}

class ModuleWriter {
  readonly scope: Scope;
  private readonly unbound: Unbound[] = [];
  private readonly natives = new Set<string>();
  private readonly values = new Set<string>();
  private readonly translated: Bindings["translated"] = [];
  private forwards = 0;

  constructor(
    private readonly include: Include,
    private readonly run: Run,
  ) {
    this.scope = new Scope(include, run);
  }

  write(): Bindings {
    const { file, unit } = this.include;
    const own = unit.declarations.filter((each) => each.file === file).sort((a, b) => a.line - b.line);
    const blocks = own.map((each) => this.declaration(each));
    // Writing one borrowed type may borrow more. A class's natives belong to its own include, so they stay out.
    for (const each of this.scope.borrowed) {
      const isClass = each.kind === "methodmap";
      blocks.push(isClass ? writeClass({ ...each, methods: [], properties: [] }, this) : this.declaration(each));
    }
    const parts = partsOf(unit, file)
      .flatMap((part) => this.run.modules.get(part) ?? [])
      .map((part) => `export * from ${JSON.stringify(`./${part}`)};`);
    const left = [...new Map(this.unbound.map((each) => [describeUnbound(each), each])).values()];
    const listed = left.map((each) => `//   ${oneLine(describeUnbound(each))}`);
    const body = [this.scope.importLines(), parts, ...blocks].filter((lines) => lines.length > 0);
    const sections = [this.header(), ...(body.length > 0 ? body : [["export {};"]])];
    if (listed.length > 0) sections.push(["// Not bound:", ...listed]);
    const text = sections.map((lines) => `${lines.join("\n")}\n`).join("\n");
    return {
      name: this.include.name,
      text,
      natives: this.natives.size,
      forwards: this.forwards,
      translated: this.translated,
      isEmpty: blocks.every((lines) => lines.length === 0),
      unbound: left,
    };
  }

  private header(): string[] {
    const { file, shippedAs, dependency } = this.include;
    const lines = [`Generated from ${oneLine(basename(file))} ${generatedMark}`];
    if (shippedAs) lines.push(`@include ${shippedAs}`);
    if (dependency) lines.push(`@${dependency.kind} ${oneLine(dependency.name)} ${oneLine(dependency.binary)}`);
    return docComment(undefined, lines);
  }

  readonly attempt = (declaration: Named, write: () => string[], what: Unbound["what"] = "native"): string[] => {
    try {
      return write();
    } catch (error) {
      if (!(error instanceof Unbindable)) throw error;
      this.unbound.push(unbound(declaration, what, error.message));
      return [];
    }
  };

  readonly nativeTags = (native: string, assumed: string): string[] => {
    this.natives.add(native);
    const tags = native === assumed ? [] : [`@native ${native}`];
    return this.include.unit.optionalNatives.has(native) ? [...tags, "@optional"] : tags;
  };

  private declaration(declaration: Declaration): string[] {
    switch (declaration.kind) {
      case "native":
        return this.attempt(declaration, () => this.native(declaration));
      case "forward":
        return this.attempt(declaration, () => this.forward(declaration), "forward");
      case "constant":
        return this.constant(declaration);
      case "variable":
        return this.attempt(declaration, () => this.variable(declaration, declaration.tag), "variable");
      case "enum":
        return this.enum(declaration);
      case "methodmap":
        return this.scope.defines(declaration) ? writeClass(declaration, this) : [];
      case "callback":
        return this.scope.defines(declaration) ? this.callback(declaration) : [];
      case "stock":
        return this.translation(declaration, "stock", () => writeStock(this.scope, declaration));
      case "global":
        return this.translation(declaration, "variable", () => [
          ...docComment(declaration.doc, ["@stock"], declaration.deprecated),
          writeGlobal(this.scope, declaration),
        ]);
      case "struct":
        return this.translation(declaration, "struct", () => writeStruct(this.scope, declaration));
      case "unbound":
        this.unbound.push(declaration);
        return [];
      default:
        return [];
    }
  }

  private translation(declaration: Declaration, what: Unbound["what"], write: () => string[]): string[] {
    const { progress } = this.run;
    try {
      if (!progress.failureOf(declaration)) {
        const lines = write();
        this.translated.push({ declaration, text: lines.join("\n") });
        return lines;
      }
    } catch (error) {
      progress.fail(declaration, error instanceof Unbindable ? error.message : reasonOf(error));
    }
    this.unbound.push(unbound(declaration, what, progress.failureOf(declaration)));
    return [];
  }

  private valueName(name: string): string {
    if (name.startsWith("operator") && !/^\w+$/.test(name)) throw new Unbindable("it is an operator");
    if (this.values.has(name) || this.scope.declarationOf(name)) throw new Unbindable("its name is taken");
    this.values.add(name);
    return identifier(name);
  }

  private native(native: Native): string[] {
    const { parameters, returns, tags } = writeSignature(native, native.doc, "native", this.scope);
    const name = this.valueName(native.name);
    const comment = docComment(native.doc, [...tags, ...this.nativeTags(native.native, name)], native.deprecated);
    const type = name === "Format" && this.include.shippedAs ? ["export type Format = string;"] : [];
    return [...type, ...comment, `export declare function ${name}(${parameters}): ${returns};`];
  }

  private forward(forward: Forward): string[] {
    const { parameters, returns, tags } = writeSignature(forward, forward.doc, "handler", this.scope);
    if (forward.name === "OnPluginStart") throw new Unbindable("top-level statements take its place");
    if (identifier(forward.name) !== forward.name) throw new Unbindable("TypeScript cannot spell its name");
    const line = `export declare function ${this.valueName(forward.name)}(handler: (${parameters}) => ${returns}): void;`;
    this.forwards++;
    return [...docComment(forward.doc, [...tags, "@forward"], forward.deprecated), line];
  }

  private variable(variable: Named, tag: string): string[] {
    const { text, kind } = this.scope.resolve(tag);
    if (kind === "callback") throw new Unbindable("it holds a function");
    const comment = docComment(variable.doc, ["@publicVariable"], variable.deprecated);
    return [...comment, `export declare const ${this.valueName(variable.name)}: ${text};`];
  }

  private constant(member: EnumMember): string[] {
    const { tag, value } = member.constant;
    const initialiser = (): string => {
      if (typeof value === "string" || tag === "int") return ` = ${JSON.stringify(value)}`;
      if (tag === "bool") return ` = ${value !== 0}`;
      if (tag === "float") return `: float = ${floatLiteral(value)}`;
      const { text, kind } = this.scope.resolve(tag);
      if (kind === "handle" && value === 0) return " = null";
      if (kind === "callback") throw new Unbindable("it holds a function");
      return text === "number" ? ` = ${value}` : ` = ${this.scope.interop("viewAs")}<${text}>(${value})`;
    };
    const comment = docComment(member.doc, [], member.deprecated);
    return this.attempt(
      member,
      () => [...comment, `export const ${this.valueName(member.name)}${initialiser()};`],
      "constant",
    );
  }

  private enum(declaration: Enum): string[] {
    if (!this.scope.defines(declaration)) return declaration.members.flatMap((member) => this.constant(member));
    const members = declaration.members.flatMap(({ name, doc, deprecated, constant }) => [
      ...docComment(doc, [], deprecated),
      `${name.replaceAll("@", "$")} = ${constant.value},`,
    ]);
    const comment = docComment(declaration.doc, [], declaration.deprecated);
    return [
      ...comment,
      `export enum ${typeIdentifier(declaration.name)} {`,
      ...members.map((line) => `  ${line}`),
      "}",
    ];
  }

  private callback(callback: Callback): string[] {
    const tags = new Set<string>();
    const forms = new Map<string, string[]>();
    const bound = new Map<string, Callback["signatures"][number]>();
    for (const signature of callback.signatures) {
      const write = (): string[] => {
        const written = writeSignature(
          signature,
          `${signature.doc ?? ""}\n${callback.doc ?? ""}`,
          "handler",
          this.scope,
        );
        for (const tag of written.tags) tags.add(tag);
        return [`(${written.parameters}) => ${written.returns}`];
      };
      const [form] = this.attempt(callback, write, "callback type");
      if (!form || forms.has(form)) continue;
      forms.set(form, docComment(signature.doc));
      bound.set(form, signature);
    }
    // A function may leave parameters out anyway, and TypeScript infers them only where the forms agree.
    for (const [form, signature] of bound)
      if ([...bound.values()].some((other) => isStartOf(signature, other))) forms.delete(form);
    const head = `export type ${typeIdentifier(callback.name)} =`;
    const only = forms.size === 1 ? bound.get([...forms.keys()][0])!.doc : undefined;
    const comment = docComment(callback.doc ?? only, [...tags], callback.deprecated);
    if (forms.size <= 1) return [...forms.keys()].flatMap((form) => [...comment, `${head} ${form};`]);
    const lines = [...forms].flatMap(([form, doc]) => [...doc, `| (${form})`].map((line) => `  ${line}`));
    return [...comment, head, ...lines.slice(0, -1), `${lines.at(-1)};`];
  }
}

export function writeModule(include: Include, run: Run): Bindings {
  return new ModuleWriter(include, run).write();
}
