// A plugin that calls every native and implements every forward builds by both routes. spcomp checks each call
// against the real include, so a wrong tag, buffer, size or callback type fails here.
import { readdirSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { bindIncludes } from "../../codegen/bindings/bind.ts";
import { compile } from "../../codegen/compile.ts";
import { loadSources } from "../../codegen/frontend/project.ts";
import { hasTag, isAmbient } from "../../codegen/frontend/syntax.ts";
import { callbackTypes } from "../../codegen/interop/callback-types.ts";
import { readSignature } from "../../codegen/interop/read-signature.ts";
import type { Parameter } from "../../codegen/ir/signature.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { readSmx } from "../../lib/formats/smx/read.ts";
import { folderWith, moduleFiles } from "../codegen/bindings/support.ts";
import { includeFolder } from "./support/index.ts";

/** The compiler implements these itself. */
const notNatives = ["interop.ts", "pawn.ts", "plugin.ts", "reflect.ts", "index.ts", "globals.d.ts"];

function lambda(checker: ts.TypeChecker, forms: ts.FunctionTypeNode[]): string {
  if (forms.length === 0) return "() => {}";
  const { params, result } = readSignature(checker, forms[0]);
  // TypeScript gives no types to the parameters where there is a choice of forms.
  // An array of no known size cannot be received.
  const unsized = params.findIndex((each) => each.form === "array" && (each.fixedSize ?? each.sizeAt) === undefined);
  const received = forms.length > 1 ? [] : unsized < 0 ? params : params.slice(0, unsized);
  const names = received.map((_, index) => `value${index}`);
  return `(${names.join(", ")}) => ${{ void: "{}", bool: "true" }[result.name] ?? "0 as number"}`;
}

function argument(checker: ts.TypeChecker, param: Parameter): string {
  if (param.form === "string") return '"text"';
  if (param.form === "buffer") return '{ value: "" }';
  if (param.form === "reference") return "{ value: viewAs(0) }";
  if (param.form === "callback") return lambda(checker, callbackTypes(checker, param.node!.type!));
  if (param.node?.type?.getText() === "Readonly<Vector>[]") return "[0, 0, 1]";
  if (param.form === "array") return "[]";
  // Nothing is inferred from a parameter whose own type is being inferred.
  if (param.tag.name === "SDKHookType") return "0 as number";
  return param.tag.name === "any" ? "0" : "viewAs(0)";
}

/** One statement for each native or forward that a module declares, except those that spcomp warns of. */
function uses(checker: ts.TypeChecker, file: ts.SourceFile, module: string): string[] {
  const args = (node: ts.SignatureDeclaration): string =>
    readSignature(checker, node)
      .params.map((param) => argument(checker, param))
      .join(", ");
  const isHidden = (node: ts.Declaration, flag = ts.ModifierFlags.NonPublicAccessibilityModifier): boolean =>
    (ts.getCombinedModifierFlags(node) & flag) !== 0;
  const useMember = (owner: string, member: ts.ClassElement): string[] => {
    if (isHidden(member) || hasTag(member, "deprecated")) return [];
    if (ts.isConstructorDeclaration(member)) return [`new ${owner}(${args(member)});`];
    const name = member.name!.getText();
    const target = `${isHidden(member, ts.ModifierFlags.Static) ? owner : `viewAs<${owner}>(0)`}${name[0] === "[" ? "" : "."}${name}`;
    if (ts.isMethodDeclaration(member)) return [`${target}(${args(member)});`];
    const [form] = callbackTypes(
      checker,
      (ts.isSetAccessor(member) ? member.parameters[0] : (member as ts.PropertyDeclaration)).type!,
    );
    if (form) return [`${target} = ${lambda(checker, [form])};`];
    const isReadOnly = ts.isGetAccessor(member) || isHidden(member, ts.ModifierFlags.Readonly);
    return [
      ...(ts.isSetAccessor(member) ? [] : [`console.log(viewAs<number>(${target}));`]),
      ...(isReadOnly ? [] : [`${target} = ${name === "Value" ? "0" : "viewAs(0)"};`]),
    ];
  };
  return file.statements.flatMap((node) => {
    if (ts.isClassDeclaration(node) && isAmbient(node))
      return node.members.flatMap((member) => useMember(`${module}.${node.name!.text}`, member));
    const isPlain = ts.isFunctionDeclaration(node) && !node.body && !hasTag(node, "deprecated");
    // One that is not exported serves a stock, and is the same native under another signature.
    return isPlain && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export
      ? [`${module}.${node.name!.text}(${args(node)});`]
      : [];
  });
}

/** Builds one plugin for all the modules, and gives the natives and the public functions in it. */
function buildBothWays(files: string[]): { natives: number; forwards: number } {
  const { program } = loadSources(files);
  const folder = folderWith({});
  const lines = files.flatMap((file, index) => [
    `import * as module${index} from ${JSON.stringify(relative(folder, file))};`,
    ...uses(program.getTypeChecker(), program.getSourceFile(file)!, `module${index}`),
  ]);
  const source = ['import { viewAs } from "typepawn/sourcemod";', ...lines].join("\n");
  const entry = join(folder, "everything.ts");
  writeFileSync(entry, source);
  const [ours, theirs] = (["builtin", "spcomp"] as const).map((compiler) => readSmx(compile(entry, { compiler }).smx));
  const isOperator = (name: string): boolean => /^(__FLOAT|float$|Float(Add|Sub|Mul|Div))/.test(name);
  expect(theirs.natives).toEqual(expect.arrayContaining(ours.natives.filter((name) => !isOperator(name))));
  return { natives: ours.natives.length, forwards: ours.publics.filter(({ name }) => !name.startsWith(".")).length };
}

test("lib/sourcemod", ({ annotate }) => {
  const folder = join(packageRoot, "lib/sourcemod");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const counts = buildBothWays(
    files.filter((name) => !notNatives.includes(basename(name))).map((name) => join(folder, name)),
  );
  expect(counts.natives).toBeGreaterThan(1200);
  return annotate(JSON.stringify(counts));
});

test("the bindings of every include", ({ annotate }) => {
  const includes = readdirSync(includeFolder()).filter((name) => name.endsWith(".inc"));
  const texts = moduleFiles(bindIncludes(includes.map((name) => join(includeFolder(), name))).modules);
  const folder = folderWith(texts);
  const counts = buildBothWays(Object.keys(texts).map((name) => join(folder, name)));
  expect(counts.natives).toBeGreaterThan(1500);
  return annotate(JSON.stringify(counts));
});
