// Hand-made plugins, so that the shim's tests do not lean on the compiler that the shim is there to check.
import { deflateSync } from "node:zlib";
import { Op } from "../../../../lib/formats/smx/opcodes.ts";

/** A number is a cell. "name:" marks a place, and "name" stands for its address, or for a native's index. */
export type Assembly = (number | string)[];

export interface Blueprint {
  /** Each is public, and stands on a line of its own in `test.sp`, counting from 1. */
  functions: Record<string, Assembly>;
  natives?: string[];
  data?: Uint8Array;
  variables?: Record<string, number>;
  features?: number;
  compressed?: boolean;
}

const cells = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);

class Names {
  text = "";

  add(name: string): number {
    this.text += `${name}\0`;
    return this.text.length - name.length - 1;
  }
}

function link({ functions, natives = [] }: Blueprint): { code: Buffer; places: Map<string, number> } {
  const places = new Map<string, number>();
  const words: Assembly = [];
  for (const word of Object.entries(functions).flatMap(([name, body]) => [`${name}:`, Op.PROC, ...body])) {
    if (typeof word === "string" && word.endsWith(":")) places.set(word.slice(0, -1), words.length * 4);
    else words.push(word);
  }
  const resolve = (word: number | string) =>
    typeof word === "number" ? word : (places.get(word) ?? natives.indexOf(word));
  return { code: cells(...words.map(resolve)), places };
}

function container(sections: Record<string, Buffer>, compressed: boolean): Uint8Array {
  const entries = Object.entries(sections);
  const names = new Names();
  const offsets = entries.map(([name]) => names.add(name));
  const bodyStart = 24 + 12 * entries.length + names.text.length;
  let end = bodyStart;
  const table = entries.map(([, { length }], i) => cells(offsets[i], (end += length) - length, length));
  const body = Buffer.concat(Object.values(sections));
  const stored = compressed ? deflateSync(body) : body;
  const header = [cells(0x53504646), Buffer.of(2, 1, Number(compressed)), cells(bodyStart + stored.length, end)];
  const rest = [
    Buffer.of(entries.length),
    cells(24 + 12 * entries.length, bodyStart),
    ...table,
    Buffer.from(names.text),
  ];
  return Buffer.concat([...header, ...rest, stored]);
}

export function assemble(blueprint: Blueprint): Uint8Array {
  const { natives = [], data = new Uint8Array(64), variables = {}, features = 0, compressed = false } = blueprint;
  const { code, places } = link(blueprint);
  const starts = Object.keys(blueprint.functions).map((name) => [name, places.get(name) ?? 0] as const);
  const names = new Names();
  const table = (rows: (readonly [string, number])[]) => cells(...rows.flatMap(([name, at]) => [at, names.add(name)]));
  const sections = {
    ".code": Buffer.concat([cells(code.length), Buffer.of(4, 13, 0, 0), cells(0, 20, features), code]),
    ".data": Buffer.concat([cells(data.length, data.length + 32768, 12), data]),
    ".publics": table(starts),
    ".pubvars": table(Object.entries(variables)),
    ".natives": cells(...natives.map((name) => names.add(name))),
    ".dbg.files": table([["test.sp", 0]]),
    ".dbg.lines": cells(...starts.flatMap(([, at], line) => [at, line])),
  };
  return container({ ...sections, ".names": Buffer.from(names.text) }, compressed);
}
