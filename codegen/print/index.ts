import type { Program } from "../ir/ir.ts";
import { lengthAt, stringHeader, stringShape } from "../runtime/layout.ts";
import { printIncludes, printOutsiders, printRecord } from "./dependencies.ts";
import { ExpressionPrinter, tagOf } from "./expressions.ts";
import { declaration, printFunction } from "./function.ts";
import { Listing } from "./listing.ts";
import { cellLiteral, quote } from "./literals.ts";
import { Names } from "./names.ts";

const declaredBySourceMod = ["MaxClients", "NULL_STRING", "NULL_VECTOR"];

function printGlobals(listing: Listing, printer: ExpressionPrinter, { globals }: Program): void {
  listing.line();
  for (const variable of globals.filter(({ name, isPublic }) => !isPublic || !declaredBySourceMod.includes(name))) {
    const values = variable.initial?.map((value) => cellLiteral(value, tagOf(variable))).join(", ");
    const initial = values === undefined ? "" : ` = ${variable.storage ? `{ ${values} }` : values}`;
    listing.line(
      `${variable.isPublic ? "public " : ""}${declaration(variable, printer.variable(variable))}${initial};`,
    );
  }
}

/** SourcePawn cannot give one part of a large array its first value, so statics are written when the plugin loads. */
function printStatics(
  listing: Listing,
  printer: ExpressionPrinter,
  { statics, heap, text, globals }: Program,
): string[] {
  const [cells, bytes] = [heap, text].map((array) => (globals.includes(array) ? printer.variable(array) : undefined));
  const hasText = [...statics.values()].some((content) => typeof content === "string");
  if (hasText && (cells ?? bytes)) {
    listing.line();
    listing.block(`void ts__string(int at, int length${bytes ? ", const char[] content" : ""})`, undefined, () => {
      if (cells)
        [`${cells}[at] = ${stringShape};`, `${cells}[at + ${lengthAt}] = length;`].forEach((line) =>
          listing.line(line),
        );
      if (bytes) listing.line(`strcopy(${bytes}[(at + ${stringHeader}) * 4], length + 1, content);`);
    });
  }
  return [...statics].flatMap(([at, content]) => {
    if (typeof content === "number") return cells ? `${cells}[${at}] = ${content};` : [];
    return (cells ?? bytes)
      ? `ts__string(${at}, ${Buffer.byteLength(content)}${bytes ? `, ${quote(content)}` : ""});`
      : [];
  });
}

export function printSourcePawn(program: Program): Listing {
  const listing = new Listing();
  const names = new Names();
  const printer = new ExpressionPrinter(names);
  const { name, description, author, version, url } = program.description;
  listing.line("// Written by Typepawn. Change the TypeScript source, not this file.");
  listing.line();
  printIncludes(listing, program);
  listing.line();
  for (const pragma of ["semicolon 1", "newdecls required", `dynamic ${program.stackCells}`])
    listing.line(`#pragma ${pragma}`);
  printRecord(listing, "Plugin myinfo", { name, description, author, version, url });
  printOutsiders(listing, program);
  printGlobals(listing, printer, program);
  const statics = printStatics(listing, printer, program);

  // The plugin's own code first, and the libraries after it.
  const isLibrary = ({ at }: Program["functions"][number]): boolean => /^(lib\/|codegen\/|generated$)/.test(at.file);
  const functions = program.functions.toReversed().sort((a, b) => Number(isLibrary(a)) - Number(isLibrary(b)));
  for (const func of functions) {
    listing.line();
    printFunction(listing, names, func, func.entry?.name === "AskPluginLoad2" ? statics : []);
  }
  return listing;
}
