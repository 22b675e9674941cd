// TypeScript declaration files as the compiler reads them: `lib/sourcemod`, or a folder of somebody's own.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { ts } from "ts-morph";
import { loadSources } from "../frontend/project.ts";
import { libraryFolder, normalizePath } from "../frontend/resolve.ts";
import { hasTag } from "../frontend/syntax.ts";
import type { Constant } from "./model.ts";
import { evaluate } from "./read/constants.ts";
import { tokenize } from "./read/lexer.ts";

const sourcemodLibrary = `${libraryFolder}/sourcemod`;

/** These files of `lib/sourcemod` declare what the compiler provides, and mirror no include. */
const intrinsicFiles = new Set(
  ["interop.ts", "pawn.ts", "plugin.ts", "reflect.ts"].map((name) => `${sourcemodLibrary}/${name}`),
);

export type TypeNode = ts.EnumDeclaration | ts.ClassDeclaration | ts.TypeAliasDeclaration;

export class Library {
  readonly files: ts.SourceFile[];
  readonly types = new Map<string, TypeNode>();
  /** The functions, constants and enum members that it exports. */
  readonly values = new Map<string, ts.FunctionDeclaration | ts.VariableDeclaration | ts.EnumMember>();
  readonly forwards = new Set<string>();
  readonly checker: ts.TypeChecker;
  private readonly constants = new Map<string, Constant>();
  private readonly index: string;

  constructor(folder = sourcemodLibrary) {
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
      (name) => name.endsWith(".ts") && !name.endsWith(".d.ts"),
    );
    const paths = names.map((name) => normalizePath(join(folder, name))).filter((path) => !intrinsicFiles.has(path));
    const { program } = loadSources(paths);
    this.checker = program.getTypeChecker();
    this.files = paths.map((path) => program.getSourceFile(path)!);
    this.index = this.files.find((file) => basename(file.fileName) === "index.ts")?.text ?? "";
    for (const node of this.files.flatMap((file) => file.statements)) {
      if (!ts.canHaveModifiers(node) || node.modifiers?.[0].kind !== ts.SyntaxKind.ExportKeyword) continue;
      if (ts.isFunctionDeclaration(node)) {
        if (hasTag(node, "forward") || node.name?.text === "OnPluginStart") this.forwards.add(node.name!.text);
        else this.values.set(node.name?.text ?? "", node);
      }
      if (ts.isEnumDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
        this.types.set(node.name?.text ?? "", node);
      }
      const values = ts.isVariableStatement(node)
        ? node.declarationList.declarations
        : ts.isEnumDeclaration(node)
          ? node.members
          : [];
      for (const value of values) {
        const constant = this.valueOf(value);
        this.values.set(value.name.getText(), value);
        if (constant) this.constants.set(value.name.getText(), constant);
      }
    }
  }

  readonly constant = (name: string): Constant | undefined => this.constants.get(name);

  valueOf(node: ts.VariableDeclaration | ts.EnumMember): Constant | undefined {
    if (ts.isEnumMember(node)) {
      const value = this.checker.getConstantValue(node);
      return typeof value === "number" ? { tag: node.parent.name.text, value: value | 0 } : undefined;
    }
    if (!node.initializer) return undefined;
    if (ts.isStringLiteralLike(node.initializer)) return { tag: "char", value: node.initializer.text };
    // The two languages write the other constants alike, but for casts and an enum's name before its member.
    const text = node.initializer
      .getText()
      .replaceAll("viewAs<", "view_as<")
      .replace(/\b[A-Za-z_]\w*\./g, "");
    return evaluate(tokenize(text, node.getSourceFile().fileName), this.constant);
  }

  /** The name of a class's parent. */
  parentOf(node: ts.ClassDeclaration): string | undefined {
    return node.heritageClauses?.[0].types[0].expression.getText();
  }

  /** What a plugin imports this declaration of `lib/sourcemod` from. */
  specifierOf(node: ts.Node): string {
    const topic = node.getSourceFile().fileName.slice(sourcemodLibrary.length + 1, -".ts".length);
    return this.index.includes(`"./${topic}"`) ? "typepawn/sourcemod" : `typepawn/sourcemod/${topic}`;
  }
}
