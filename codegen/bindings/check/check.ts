// `typepawn bindings --check`: compares TypeScript declarations with the includes they mirror, name by name.
import { ts } from "ts-morph";
import { hasModifier, hasTag, isAmbient } from "../../frontend/syntax.ts";
import { callbackTypes } from "../../interop/callback-types.ts";
import { originOf, readNative, readSignature } from "../../interop/read-signature.ts";
import type { NativeDeclaration } from "../../interop/read-signature.ts";
import { includeName, readIncludes } from "../includes.ts";
import { Library } from "../library.ts";
import type { Place } from "../model.ts";
import { Catalogue } from "./catalogue.ts";
import { signatureProblems, tagsAgree } from "./signatures.ts";

export interface Mismatch extends Place {
  name: string;
  problem: string;
}

export interface CheckResult {
  /** How many natives, forwards, types and constants were compared. */
  compared: number;
  mismatches: Mismatch[];
  /** The declaration files whose include was not among those given. */
  skipped: string[];
}

const absent = "is not in the includes";

class Checker {
  readonly result: CheckResult = { compared: 0, mismatches: [], skipped: [] };

  constructor(
    private readonly library: Library,
    private readonly real: Catalogue,
  ) {}

  checkFile(file: ts.SourceFile): void {
    const { include, dependency } = originOf(file);
    const name = include ?? includeName(file.fileName);
    const isGiven = this.real.includes.some(
      (each) => each.name === name || (dependency && each.dependency?.name === dependency.name && !include),
    );
    if (file.fileName.includes("/lib/sourcemod/stocks/")) return;
    if (isGiven) file.statements.forEach((node) => this.checkStatement(node));
    else if (!file.statements.every(ts.isExportDeclaration)) this.result.skipped.push(file.fileName);
  }

  private report(node: ts.Node, name: string, problems: (string | false | undefined)[]): void {
    this.result.compared++;
    const file = node.getSourceFile();
    const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    for (const problem of problems)
      if (problem) this.result.mismatches.push({ file: file.fileName, line, name, problem });
  }

  private checkStatement(node: ts.Statement): void {
    if (ts.isFunctionDeclaration(node) && !node.body) {
      if (hasTag(node, "forward")) this.checkForward(node);
      else this.checkNative(node);
    } else if (ts.isEnumDeclaration(node)) {
      this.report(node, node.name.text, [
        !this.real.isDeclared(this.typeName(node)) && !this.real.oldTags.has(node.name.text) && absent,
      ]);
      for (const member of node.members) this.checkConstant(member);
    } else if (ts.isVariableStatement(node) && !hasTag(node, "stock")) {
      for (const each of node.declarationList.declarations) {
        if (each.initializer) this.checkConstant(each);
        else this.report(each, each.name.getText(), [!this.real.variables.has(each.name.getText()) && absent]);
      }
    } else if (ts.isClassDeclaration(node) && isAmbient(node)) this.checkClass(node);
    else if (ts.isTypeAliasDeclaration(node)) this.checkCallback(node);
  }

  /** Without the underscore that is added to a name that TypeScript needs for itself. */
  private typeName(node: { name?: ts.Identifier }): string {
    const name = node.name!.text;
    return this.real.isDeclared(name) || this.real.isCallback(name) ? name : name.replace(/_$/, "");
  }

  private checkNative(node: NativeDeclaration, access?: "get" | "set"): void {
    const declared = readNative(this.library.checker, node, access);
    const { name } = declared;
    const real = this.real.natives.get(name);
    if (!real) return this.report(node, name, [this.real.stocks.has(name) ? "is a stock, not a native" : absent]);
    const returns = declared.style === "function" && ts.isConstructorDeclaration(node) ? "any" : real.returns;
    const { shippedAs, dependency } = real.from;
    const needed = dependency && `@${dependency.kind} ${dependency.name} ${dependency.binary}`;
    const given =
      declared.dependency && `@${declared.dependency.kind} ${declared.dependency.name} ${declared.dependency.file}`;
    this.report(node, name, [
      ...signatureProblems(declared, { ...real, returns }, this.real),
      declared.include !== shippedAs && `needs ${shippedAs ? `@include ${shippedAs}` : "no @include"} in its file`,
      given !== needed && `needs ${needed ?? "no @library or @extension"} in its file`,
    ]);
  }

  private checkForward(node: ts.FunctionDeclaration): void {
    const real = this.real.forwards.get(node.name!.text);
    const type = node.parameters[0]?.type;
    const [handler] = type ? callbackTypes(this.library.checker, type) : [];
    const problems = !real
      ? [absent]
      : !handler
        ? ["takes no handler"]
        : signatureProblems(readSignature(this.library.checker, handler), real, this.real);
    this.report(node, node.name!.text, problems);
  }

  private checkCallback(node: ts.TypeAliasDeclaration): void {
    const forms = callbackTypes(this.library.checker, node.type);
    if (forms.length === 0 || node.typeParameters) return;
    // A typeset may be split into aliases that each hold one of its forms and have names of their own.
    const named = this.real.callbacks.get(this.typeName(node));
    const candidates = (named ? [named] : [...this.real.callbacks.values()]).flatMap((each) => each.signatures);
    const problems = forms.flatMap((form) => {
      const declared = readSignature(this.library.checker, form);
      const attempts = candidates.map((real) => signatureProblems(declared, real, this.real));
      if (attempts.some((attempt) => attempt.length === 0)) return [];
      return attempts.length === 1
        ? attempts[0]
        : [`has a form that no include allows: ${form.getText().replace(/\s+/g, " ")}`];
    });
    this.report(node, node.name.text, problems);
  }

  private checkClass(node: ts.ClassDeclaration): void {
    const name = this.typeName(node);
    const parent = this.library.parentOf(node);
    const real = this.real.methodmaps.get(name)?.parent;
    const parentAgrees = parent ? tagsAgree(parent, real ?? "", this.real) : !real || !this.real.methodmaps.has(real);
    this.report(node, name, [
      !this.real.isDeclared(name) && absent,
      !parentAgrees && `extends ${parent ?? "nothing"}, but ${real ?? "nothing"} in the include`,
    ]);
    for (const member of node.members) {
      if (hasModifier(member, ts.ModifierFlags.Private) || hasModifier(member, ts.ModifierFlags.Protected)) continue;
      if (hasTag(member, "stock")) continue;
      if (ts.isMethodDeclaration(member) || ts.isConstructorDeclaration(member)) this.checkNative(member);
      if (ts.isPropertyDeclaration(member) || ts.isGetAccessor(member)) this.checkNative(member, "get");
      const isWritable = ts.isPropertyDeclaration(member) && !hasModifier(member, ts.ModifierFlags.Readonly);
      if (isWritable || ts.isSetAccessor(member)) this.checkNative(member, "set");
    }
  }

  private checkConstant(node: ts.VariableDeclaration | ts.EnumMember): void {
    const name = node.name.getText();
    const real = this.real.constants.get(name);
    if (!real) return this.report(node, name, [absent]);
    const value = node.initializer?.kind === ts.SyntaxKind.NullKeyword ? 0 : this.library.valueOf(node)?.value;
    const problem = `is ${JSON.stringify(value) ?? "not a constant"}, but ${JSON.stringify(real.value)} in the include`;
    this.report(node, name, [value !== real.value && problem]);
  }
}

/** Compares the declarations in `folder`, by default `lib/sourcemod`, with the includes `files`. */
export function checkDeclarations(files: string[], includeFolders: string[] = [], folder?: string): CheckResult {
  const provided = new Library();
  const catalogue = new Catalogue(readIncludes(files, includeFolders, provided.constant));
  const library = folder ? new Library(folder) : provided;
  const checker = new Checker(library, catalogue);
  for (const file of library.files) checker.checkFile(file);
  return checker.result;
}
