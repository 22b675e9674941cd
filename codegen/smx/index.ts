import type { Func, Program } from "../ir/ir.ts";
import { cellBytes, NameTable } from "./bytes.ts";
import { released } from "./code.ts";
import { packSections } from "./container.ts";
import { DataSection } from "./data.ts";
import { writeFunction } from "./function.ts";
import { jit64 } from "./jit64.ts";
import { layOut } from "./layout.ts";
import type { Output } from "./places.ts";

const cellSize = 4;
const hasDebugInfo = 1;
/** No parameters and no result. SourceMod needs a signature for each function, but only its name is ever shown. */
const anySignature = Buffer.from([0, 0x70]);

const byName = ([a]: [string, unknown], [b]: [string, unknown]): number =>
  Buffer.compare(Buffer.from(a), Buffer.from(b));

function withHeader(fields: number[], content: Buffer): Buffer {
  return Buffer.concat([cellBytes(fields), content]);
}

function table(rowCells: number, rows: number[][]): Buffer {
  return cellBytes([3 * cellSize, rowCells * cellSize, rows.length, ...rows.flat()]);
}

/** The plugin as SourceMod loads it. */
export function writeSmx(program: Program, isForJit64 = false): Uint8Array {
  const publics = program.functions
    .flatMap((func, index): [string, Func][] =>
      func.entry ? [[func.entry.name ?? `.${index}.${func.name}`, func]] : [],
    )
    .sort(byName);
  const ids = new Map(publics.map(([, func], index) => [func, index * 2 + 1]));
  const natives = new Map<string, number>();
  const dialect = isForJit64 ? jit64 : released;
  const data = new DataSection(program);
  const output: Output = {
    dialect,
    data,
    deadEnds: new Set(),
    throwingFlag: program.globals.includes(program.isThrowing) ? data.addressOf(program.isThrowing) : undefined,
    idOf: (func) => ids.get(func)!,
    nativeIndex: (name) => natives.get(name) ?? natives.set(name, natives.size).size - 1,
  };
  const code = layOut(program.functions.map((func) => writeFunction(output, func)));
  const { files, lines } = code;
  const names = new NameTable();
  const methods = code.methods.map(({ name, start, end }) => [names.offsetOf(name), start, end, 0]);

  const [codeBytes, dataBytes] = [cellBytes(code.cells), data.bytes()];
  const nativeNames = [...natives.keys()].map((name) => names.offsetOf(name));
  const sections = new Map<string, Buffer>([
    [
      ".code",
      withHeader(
        [codeBytes.length, cellSize | (dialect.version << 8) | (hasDebugInfo << 16), 0, 5 * cellSize, dialect.features],
        codeBytes,
      ),
    ],
    [
      ".data",
      withHeader([dataBytes.length, dataBytes.length + program.stackCells * cellSize, 3 * cellSize], dataBytes),
    ],
    [".publics", cellBytes(publics.flatMap(([name, func]) => [code.startOf(func), names.offsetOf(name)]))],
    [
      ".pubvars",
      cellBytes([...data.publicVariables].sort(byName).flatMap(([name, address]) => [address, names.offsetOf(name)])),
    ],
    [".natives", cellBytes(nativeNames)],
    ["rtti.data", anySignature],
    ["rtti.methods", table(4, methods)],
    // The loader wants this table, but nothing reads its rows.
    ["rtti.natives", table(2, [])],
    [".dbg.info", cellBytes([files.length, lines.length, 0, 0])],
    [".dbg.files", cellBytes(files.flatMap(({ address, name }) => [address, names.offsetOf(name)]))],
    [".dbg.lines", cellBytes(lines.flatMap(({ address, line }) => [address, line - 1]))],
  ]);
  return packSections(sections.set(".names", names.bytes()));
}
