// Puts the functions' code together, with the tables that lead an address back to the source.
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { remember } from "../../lib/support/remember.ts";
import type { Func } from "../ir/ir.ts";
import type { Piece } from "./assembler.ts";

export interface CodeSection {
  cells: Int32Array;
  methods: { name: string; start: number; end: number }[];
  files: { address: number; name: string }[];
  lines: { address: number; line: number }[];
  startOf(func: Func): number;
}

/** Gives each function the code that stands for it. Instances of a generic often come out the same. */
function withoutRepeats(pieces: Piece[]): Map<Func, Piece> {
  const chosen = new Map<Func, Piece>();
  const isSameCallee = (a: Func, b: Func): boolean => a === b || (chosen.has(a) && chosen.get(a) === chosen.get(b));
  const isSame = (one: Piece, other: Piece): boolean =>
    one.cells.length === other.cells.length &&
    one.cells.every((cell, index) => cell === other.cells[index]) &&
    one.calls.every(({ callee }, index) => isSameCallee(callee, other.calls[index].callee)) &&
    one.lines.length === other.lines.length &&
    one.lines.every(({ at }, index) => at.line === other.lines[index].at.line);
  const instances = new Map<string, Piece[]>();
  for (const piece of pieces) {
    const { at, name, entry } = piece.func;
    const others = entry ? [] : remember(instances, `${at.file}:${at.line} ${name}`, () => []);
    const same = others.find((other) => isSame(piece, other));
    if (!same) others.push(piece);
    chosen.set(piece.func, same ?? piece);
  }
  return chosen;
}

/** A file's functions are alike, and lying together they need one entry in the table of files. */
function bySource({ func: { at: a } }: Piece, { func: { at: b } }: Piece): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}

/** `pieces` has each function after those that it calls, but for cycles. */
export function layOut(pieces: Piece[]): CodeSection {
  const chosen = withoutRepeats(pieces);
  const starts = new Map<Piece, number>();
  let size = 0;
  for (const piece of [...new Set(chosen.values())].sort(bySource)) {
    starts.set(piece, size);
    size += piece.cells.length;
  }
  const startOf = (func: Func): number => starts.get(chosen.get(func)!)! * 4;
  const section: CodeSection = { cells: new Int32Array(size + 1), methods: [], files: [], lines: [], startOf };
  const { cells, methods, files, lines } = section;
  for (const [piece, start] of starts) {
    cells.set(piece.cells, start);
    for (const cell of piece.jumps) cells[start + cell] += start * 4;
    for (const { cell, callee } of piece.calls) cells[start + cell] = startOf(callee);
    methods.push({ name: piece.func.name, start: start * 4, end: (start + piece.cells.length) * 4 });
    for (const { cell, at } of piece.lines) {
      const address = (start + cell) * 4;
      const isNewFile = files.at(-1)?.name !== at.file;
      if (isNewFile) files.push({ address, name: at.file });
      if (isNewFile || lines.at(-1)!.line !== at.line) lines.push({ address, line: at.line });
    }
  }
  // Each of the others ends where the next starts.
  cells[size] = Op.ENDPROC;
  return section;
}
