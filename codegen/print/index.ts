import type { Program, Variable } from "../ir/ir.ts";
import { globalsOf } from "../ir/survey.ts";
import { commentText, docLines } from "./comments.ts";
import { Constants } from "./constants.ts";
import { printIncludes, printOutsiders, printRecord } from "./dependencies.ts";
import { ExpressionPrinter, tagOf } from "./expressions.ts";
import { declaration, printFunction } from "./function.ts";
import { Listing } from "./listing.ts";
import { cellLiteral } from "./literals.ts";
import { Names } from "./names.ts";
import { PseudoNatives } from "./pseudo-natives.ts";
import { partsOf, type Part } from "./sections.ts";
import { printTextWriter, staticWrites } from "./statics.ts";

const declaredBySourceMod = ["MaxClients", "NULL_STRING", "NULL_VECTOR"];
const rule = `// ${"=".repeat(100)}`;

const introduction = `// Written by Typepawn. Change the TypeScript source, not this file.
//
// The plugin's own code comes first. A line of = starts each part, and the named numbers are last.
//   g_heap[x + Type__field]   a field of the object x; g_heap[x] is its shape
//   Text__words               a string, followed by its text unless the name says it all
//   g_text[(x << 2) + 16]     the characters of the string x
//   roots, g_rootTop          note the objects in use, for the garbage collector
//   g_isThrowing              an exception is on its way to a handler`.split("\n");

function printHeading(listing: Listing, [title, ...explanation]: string[]): void {
  listing.lines(["", rule, `// ${title}`, ...explanation.map((line) => `// ${line}`), rule]);
}

function printGlobal(listing: Listing, printer: ExpressionPrinter, variable: Variable, here?: string): void {
  const values = variable.initial?.map((value) => cellLiteral(value, tagOf(variable)));
  const rows = values
    ?.map((value, index) => (index % 20 === 19 ? `\n${value}` : value))
    .join(", ")
    .replaceAll(" \n", "\n");
  const initial = rows === undefined ? "" : ` = ${variable.storage ? `{ ${rows} }` : rows}`;
  const home = variable.file !== undefined && variable.file !== here ? ` // from ${commentText(variable.file)}` : "";
  listing.lines(docLines(variable.doc));
  listing.line(
    `${variable.isPublic ? "public " : ""}${declaration(variable, printer.variable(variable))}${initial};${home}`,
  );
}

/** The names that are not ours to choose. */
function fixedNames({ natives, functions, globals }: Program): string[] {
  return [
    "ts__string",
    ...natives.map(({ name }) => name.split(".")[0]),
    ...functions.flatMap(({ entry }) => entry?.name ?? []),
    ...globals.filter(({ isPublic }) => isPublic).map(({ name }) => name),
  ];
}

/** A global must come before its uses, so it is declared in the first file that has one. */
function printParts(
  listing: Listing,
  printer: ExpressionPrinter,
  program: Program,
  parts: Part[],
  ownFiles: string[],
): void {
  const isIncluded = ({ name, isPublic }: Variable): boolean =>
    !!isPublic &&
    (declaredBySourceMod.includes(name) || (name.startsWith("TFHoliday_") && program.includes.includes("tf2")));
  const waiting = new Set(program.globals.filter((variable) => !isIncluded(variable)));
  const declare = (variables: Variable[], here?: string): void => {
    const fresh = variables.filter((variable) => waiting.delete(variable));
    if (fresh.length > 0) listing.line();
    for (const variable of fresh) printGlobal(listing, printer, variable, here);
  };
  const isOwn = (file = ""): boolean => ownFiles.includes(file);
  const borrowed = globalsOf(program.functions.filter(({ at }) => isOwn(at.file))).filter(({ file }) => !isOwn(file));
  declare([program.heap, program.text, ...borrowed]);
  for (const { heading, files } of parts) {
    printHeading(listing, heading);
    for (const { file, functions } of files) {
      if (file) listing.lines(["", `// ---- ${commentText(file)} ----`]);
      declare(globalsOf(functions), file);
      for (const func of functions) {
        const isLoader = func.entry?.name === "AskPluginLoad2";
        listing.line();
        printFunction(listing, printer.inside(func), func, isLoader ? staticWrites(printer, program) : []);
        if (isLoader) printTextWriter(listing, printer, program);
      }
    }
  }
}

/** `ownFiles` are the author's, in the order to show them. */
export function printSourcePawn(program: Program, ownFiles: string[]): Listing {
  const names = new Names(undefined, fixedNames(program));
  const constants = new Constants(names, program);
  const helpers = new PseudoNatives(program.natives);
  const printer = new ExpressionPrinter(names, constants, program.heap, helpers);
  const parts = partsOf(program, ownFiles);
  // Where two functions want one name, the plugin's own gets it.
  for (const { functions } of parts.flatMap(({ files }) => files)) for (const func of functions) printer.func(func);
  const code = new Listing();
  printParts(code, printer, program, parts, ownFiles);

  const listing = new Listing();
  const { name, description, author, version, url } = program.description;
  listing.lines([...introduction, ""]);
  printIncludes(listing, program);
  listing.lines(["", "#pragma semicolon 1", "#pragma newdecls required", `#pragma dynamic ${program.stackCells}`]);
  if (constants.macros.length > 0) listing.lines(["", ...constants.macros]);
  printRecord(listing, "Plugin myinfo", { name, description, author, version, url });
  printOutsiders(listing, program);
  helpers.define(listing);
  listing.append(code);
  if (!constants.isEmpty) printHeading(listing, ["NAMED NUMBERS"]);
  constants.declare(listing);
  return listing;
}
