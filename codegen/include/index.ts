import { ts } from "ts-morph";
import { refusals } from "../diagnostics/catalogue.ts";
import { refuse } from "../diagnostics/compile-error.ts";
import type { World } from "../elaborate/core/world.ts";
import { instantiate } from "../elaborate/declarations/functions.ts";
import { moduleScope } from "../elaborate/declarations/modules.ts";
import { variableOf } from "../elaborate/declarations/variables.ts";
import type { ExportedApi } from "../elaborate/exported-api.ts";
import { asCellType } from "../elaborate/interop/doubles.ts";
import { settingsOf } from "../elaborate/interop/plugin-info.ts";
import { tagTexts } from "../frontend/syntax.ts";
import { readSignature } from "../interop/read-signature.ts";
import { declareParameter, printableTag, type Tag } from "../ir/signature.ts";
import { floatToBits } from "../ir/arithmetic.ts";
import { cellLiteral, quote } from "../print/literals.ts";
import type { Constant } from "../tree/tree.ts";
import { docComment } from "./comments.ts";

export interface IncludeFile {
  /** Without `.inc`. */
  name: string;
  text: string;
}

function literalOf(
  { value, type }: Constant,
  tag = asCellType(type).kind === "float" ? "float" : typeof value === "boolean" ? "bool" : "int",
): string {
  if (typeof value === "string") return quote(value);
  if (tag === "float" && Number(value) < 0) return `-${cellLiteral(floatToBits(-Number(value)), tag)}`;
  return cellLiteral(tag === "float" ? floatToBits(Number(value)) : Number(value), tag);
}

/** Code for callers to compile, such as a stock. It may use the natives, so it comes after them. */
const isSourcePawn = (node: ts.Node): boolean => tagTexts(node, "api").includes("sourcepawn");

function definitionOf(world: World, node: ExportedApi["definitions"][number]): string[] {
  if (ts.isVariableDeclaration(node)) {
    const { constant } = variableOf(moduleScope(world, node.getSourceFile()), node, node);
    const known = constant ?? refuse(node, refusals.notConstant("What @api exports"));
    return [isSourcePawn(node) ? String(known.value).trim() : `#define ${node.name.getText()} ${literalOf(known)}`];
  }
  const members = node.members.flatMap((member) => {
    const value = world.checker.getConstantValue(member);
    if (typeof value !== "number") refuse(member, refusals.interopType("An enum of strings"));
    return [...docComment(member, "\t"), `\t${member.name.getText()} = ${value},`];
  });
  return [`enum ${node.name.text}`, "{", ...members, "};"];
}

function libraryBlock(library: string, file: string, natives: string[]): string[] {
  const identifier = library.replace(/\W/g, "_");
  const required = ["#if defined REQUIRE_PLUGIN", "\trequired = 1,", "#else", "\trequired = 0,", "#endif"];
  const record = [
    `public SharedPlugin __pl_${identifier} =`,
    "{",
    `\tname = ${quote(library)},`,
    `\tfile = ${quote(file)},`,
    ...required,
    "};",
  ];
  const marks = natives.map((name) => `\tMarkNativeAsOptional("${name}");`);
  return [
    ...record,
    "",
    "#if !defined REQUIRE_PLUGIN",
    `public void __pl_${identifier}_SetNTVOptional()`,
    "{",
    ...marks,
    "}",
    "#endif",
  ];
}

/** The `.inc` by which SourcePawn authors call the plugin, if it exports anything. */
export function writeInclude(world: World, api: ExportedApi): IncludeFile | undefined {
  if (api.natives.length + api.forwards.length + api.definitions.length === 0) return undefined;
  const { include: name, libraries } = settingsOf(world);
  const includes = new Set<string>();
  const tagName = (tag: Tag): string => {
    if (tag.include && tag.include !== "sourcemod") includes.add(tag.include);
    return api.definitions.some((node) => ts.isEnumDeclaration(node) && node.name.text === tag.name)
      ? tag.name
      : printableTag(tag);
  };
  const prototype = (keyword: string, node: ts.FunctionDeclaration): string[] => {
    const { params, result } = readSignature(world.checker, node);
    const defaults = node.body ? instantiate(world, node, new Map(), node).defaults : [];
    const declared = params.map((param, index) => {
      const tag = tagName(param.tag);
      const omitted = param.form === "string" ? '""' : cellLiteral(0, tag);
      const fallback = defaults[index] ? literalOf(defaults[index], tag) : omitted;
      return declareParameter(param, tag) + (param.isOptional && node.body ? ` = ${fallback}` : "");
    });
    return [...docComment(node), `${keyword} ${tagName(result)} ${node.name!.text}(${declared.join(", ")});`];
  };
  const definition = (node: ExportedApi["definitions"][number]): string[] => [
    ...docComment(node),
    ...definitionOf(world, node),
  ];
  const parts = [
    ...api.definitions.filter((node) => !isSourcePawn(node)).map(definition),
    ...api.natives.map((node) => prototype("native", node)),
    ...api.forwards.map((node) => prototype("forward", node)),
    ...api.definitions.filter(isSourcePawn).map(definition),
    ...libraries.slice(0, 1).map((library) =>
      libraryBlock(
        library,
        `${world.pluginName}.smx`,
        api.natives.map((node) => node.name!.text),
      ),
    ),
  ];
  const guard = `_${name.replace(/\W/g, "_")}_included`;
  const head = [
    `// Written by Typepawn from the source of ${world.pluginName}. Change that, not this file.`,
    "",
    `#if defined ${guard}`,
    "\t#endinput",
    "#endif",
    `#define ${guard}`,
  ];
  const blocks = [head, [...includes].map((include) => `#include <${include}>`), ...parts].filter(
    (lines) => lines.length > 0,
  );
  return { name, text: `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n` };
}
