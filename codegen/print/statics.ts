import type { Program } from "../ir/ir.ts";
import { staticHeader } from "../ir/memory.ts";
import { firstSlot, lengthAt, stringHeader, stringShape } from "../runtime/layout.ts";
import type { ExpressionPrinter } from "./expressions.ts";
import type { Listing } from "./listing.ts";
import { integerLiteral, quote } from "./literals.ts";

// SourcePawn cannot give one part of a large array its first value, so statics are written when the plugin loads.

function arraysOf(printer: ExpressionPrinter, { heap, text, globals }: Program): (string | undefined)[] {
  return [heap, text].map((array) => (globals.includes(array) ? printer.variable(array) : undefined));
}

export function printTextWriter(listing: Listing, printer: ExpressionPrinter, program: Program): void {
  const [cells, bytes] = arraysOf(printer, program);
  if (!(cells ?? bytes) || ![...program.statics.values()].some((content) => typeof content === "string")) return;
  listing.line();
  listing.block(`void ts__string(int at, int length${bytes ? ", const char[] content" : ""})`, undefined, () => {
    if (cells)
      listing.lines([
        `${cells}[at] = ${printer.constants.shape(stringShape)};`,
        `${cells}[at + ${lengthAt}] = length;`,
      ]);
    if (bytes) listing.line(`strcopy(${bytes}[(at + ${stringHeader}) * 4], length + 1, content);`);
  });
}

export function staticWrites(printer: ExpressionPrinter, program: Program): string[] {
  const { constants } = printer;
  const [cells, bytes] = arraysOf(printer, program);
  return [...program.statics].flatMap(([at, content]) => {
    if (typeof content === "bigint") {
      const [shape, , ...words] = staticHeader(content);
      const write = (offset: string, value: string): string =>
        `${cells}[${constants.staticAt(at)}${offset}] = ${value};`;
      const parts = (): string[] => words.map((word, index) => write(` + ${firstSlot + index}`, integerLiteral(word)));
      return cells ? [write("", constants.shape(shape)), ...parts()] : [];
    }
    if (typeof content === "number")
      return cells ? `${cells}[${constants.staticAt(at)}] = ${constants.shape(content)};` : [];
    return (cells ?? bytes)
      ? `ts__string(${constants.staticAt(at)}, ${Buffer.byteLength(content)}${bytes ? `, ${quote(content)}` : ""});`
      : [];
  });
}
