import type { Func, Program } from "../ir/ir.ts";
import { cellBytes, NameTable } from "./bytes.ts";
import { released } from "./code.ts";
import { packSections, type Section } from "./container.ts";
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

const plainError: Output["tooLarge"] = (what, { file, line }) => new Error(`${file}:${line}: ${what}`);

/** The plugin as SourceMod loads it. */
export function writeSmx(program: Program, isForJit64 = false, tooLarge = plainError): Uint8Array {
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
    tooLarge,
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
  const codeHeader = [codeBytes.length, cellSize | (dialect.version << 8) | (hasDebugInfo << 16), 0, 5 * cellSize];
  const dataHeader = [dataBytes.length, dataBytes.length + program.stackCells * cellSize, 3 * cellSize];
  const named = (rows: [name: string, address: number][]): Buffer =>
    cellBytes(rows.flatMap(([name, address]) => [address, names.offsetOf(name)]));
  const tables: Section[] = [
    ["rtti.methods", table(4, methods)],
    // The loader wants this table, but nothing reads its rows.
    ["rtti.natives", table(2, [])],
    [".publics", named(publics.map(([name, func]) => [name, code.startOf(func)]))],
    [".pubvars", named([...data.publicVariables].sort(byName))],
    [".natives", cellBytes([...natives.keys()].map((name) => names.offsetOf(name)))],
    [".dbg.info", cellBytes([files.length, lines.length, 0, 0])],
    [".dbg.files", named(files.map(({ name, address }) => [name, address]))],
    [".dbg.lines", cellBytes(lines.flatMap(({ address, line }) => [address, line - 1]))],
  ];
  return packSections([
    [[".code", withHeader([...codeHeader, dialect.features], codeBytes)]],
    tables,
    [
      [".data", withHeader(dataHeader, dataBytes)],
      [".names", names.bytes()],
      ["rtti.data", anySignature],
    ],
  ]);
}
