import { remember } from "../../lib/support/remember.ts";
import type { Func, Program } from "../ir/ir.ts";
import { Assembler, Target } from "./assembler.ts";
import { cellBytes, NameTable } from "./bytes.ts";
import { packSections } from "./container.ts";
import { DataSection } from "./data.ts";
import { writeFunction } from "./function.ts";
import { Jit64Assembler } from "./jit64.ts";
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

/** Gives the functions that have code of their own, and its end. Instances of a generic often come out the same. */
function writeFunctions(output: Output, functions: Func[]): [func: Func, end: number][] {
  const { code } = output;
  const instances = new Map<string, number[]>();
  return functions.flatMap((func): [Func, number][] => {
    writeFunction(output, func);
    const start = output.startOf(func);
    const others = func.entry ? [] : remember(instances, `${func.at.file}:${func.at.line} ${func.name}`, () => []);
    const same = others.find((other) => code.dropIfRepeats(start.address, other));
    if (same === undefined) others.push(start.address);
    else start.address = same;
    return same === undefined ? [[func, code.address]] : [];
  });
}

/** The plugin as SourceMod loads it. */
export function writeSmx(program: Program, isForJit64 = false): Uint8Array {
  const publics = program.functions
    .flatMap((func, index): [string, Func][] =>
      func.entry ? [[func.entry.name ?? `.${index}.${func.name}`, func]] : [],
    )
    .sort(byName);
  const ids = new Map(publics.map(([, func], index) => [func, index * 2 + 1]));
  const starts = new Map(program.functions.map((func) => [func, new Target()]));
  const natives = new Map<string, number>();
  const code = isForJit64 ? new Jit64Assembler() : new Assembler();
  const data = new DataSection(program);
  const output: Output = {
    code,
    data,
    startOf: (func) => starts.get(func)!,
    idOf: (func) => ids.get(func)!,
    nativeIndex: (name) => natives.get(name) ?? natives.set(name, natives.size).size - 1,
  };
  const names = new NameTable();
  const methods = writeFunctions(output, program.functions).map(([func, end]) => [
    names.offsetOf(func.name),
    starts.get(func)!.address,
    end,
    0,
  ]);
  const { files, lines } = code.lineTable;

  const [codeBytes, dataBytes] = [cellBytes(code.finish()), data.bytes()];
  const nativeNames = [...natives.keys()].map((name) => names.offsetOf(name));
  const sections = new Map<string, Buffer>([
    [
      ".code",
      withHeader(
        [codeBytes.length, cellSize | (code.version << 8) | (hasDebugInfo << 16), 0, 5 * cellSize, code.features],
        codeBytes,
      ),
    ],
    [
      ".data",
      withHeader([dataBytes.length, dataBytes.length + program.stackCells * cellSize, 3 * cellSize], dataBytes),
    ],
    [".publics", cellBytes(publics.flatMap(([name, func]) => [starts.get(func)!.address, names.offsetOf(name)]))],
    [
      ".pubvars",
      cellBytes([...data.publicVariables].sort(byName).flatMap(([name, address]) => [address, names.offsetOf(name)])),
    ],
    [".natives", cellBytes(nativeNames)],
    ["rtti.data", anySignature],
    ["rtti.methods", table(4, methods)],
    [
      "rtti.natives",
      table(
        2,
        nativeNames.map((name) => [name, 0]),
      ),
    ],
    [".dbg.info", cellBytes([files.length, lines.length, 0, 0])],
    [".dbg.files", cellBytes(files.flatMap(({ address, name }) => [address, names.offsetOf(name)]))],
    [".dbg.lines", cellBytes(lines.flatMap(({ address, line }) => [address, line - 1]))],
  ]);
  return packSections(sections.set(".names", names.bytes()));
}
