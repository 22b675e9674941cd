import { remember } from "../../lib/support/remember.ts";
import type { Program, Variable } from "../ir/ir.ts";
import { staticHeader } from "../ir/memory.ts";
import { cellBytes } from "./bytes.ts";

/** The plugin API's version, and the oldest SourceMod that loads it. Only the array of a sound hook differs. */
function oldestSourceMod({ natives }: Program): [api: number, version: string] {
  return natives.some(({ name }) => name === "AddNormalSoundHook") ? [7, "1.12.0"] : [5, "1.11.0"];
}

export function cellsOf({ storage }: Variable): number {
  if (storage?.size === undefined) return 1;
  return storage.form === "text" ? Math.ceil(storage.size / 4) : storage.size;
}

/** The plugin's memory as it is when loaded. */
export class DataSection {
  /** What SourceMod finds by name. */
  readonly publicVariables = new Map<string, number>();
  private readonly addresses = new Map<Variable, number>();
  private readonly literals = new Map<string, number>();
  private readonly rows = new Map<string, number>();
  private readonly contents: { address: number; bytes: Buffer }[] = [];
  private size = 0;

  constructor(program: Program) {
    if (program.globals.includes(program.heap) || program.globals.includes(program.text)) this.placeHeap(program);
    for (const variable of program.globals.filter((global) => !this.addresses.has(global))) {
      const address = this.add(cellBytes(variable.initial ?? []), cellsOf(variable));
      this.addresses.set(variable, address);
      if (variable.isPublic) this.publicVariables.set(variable.name, address);
    }
    this.describe(program);
  }

  addressOf(variable: Variable): number {
    return this.addresses.get(variable)!;
  }

  literal(text: string): number {
    if (!this.literals.has(text))
      this.literals.set(text, this.add(Buffer.from(text), 1 + (Buffer.byteLength(text) >> 2)));
    return this.literals.get(text)!;
  }

  /** Cells to copy from. */
  constants(cells: number[]): number {
    return remember(this.rows, cells.join(), () => this.add(cellBytes(cells), cells.length));
  }

  bytes(): Buffer {
    const all = Buffer.alloc(this.size);
    for (const { address, bytes } of this.contents) bytes.copy(all, address);
    return all;
  }

  private add(bytes: Buffer, cells: number): number {
    const address = this.size;
    this.contents.push({ address, bytes });
    this.size += cells * 4;
    return address;
  }

  private placeHeap({ heap, text, statics }: Program): void {
    const start = this.add(Buffer.alloc(0), cellsOf(heap));
    this.addresses.set(heap, start).set(text, start);
    for (const [cell, content] of statics) {
      const bytes = Buffer.concat([
        cellBytes(staticHeader(content)),
        Buffer.from(typeof content === "string" ? content : ""),
      ]);
      this.contents.push({ address: start + cell * 4, bytes });
    }
  }

  /** The records that SourceMod's includes would have declared. */
  private describe(program: Program): void {
    const { name, description, author, version, url } = program.description;
    const record = (variable: string, fields: (string | number)[]): void => {
      const cells = fields.map((field) => (typeof field === "string" ? this.literal(field) : field));
      this.publicVariables.set(variable, this.add(cellBytes(cells), cells.length));
    };
    record("__version", [...oldestSourceMod(program), "", ""]);
    record("myinfo", [name, description, author, version, url]);
    for (const { kind, name: library, file, isRequired } of program.dependencies) {
      const identifier = library.replace(/\W/g, "_");
      // SourceMod loads a game's own extension itself, from another file than the include names.
      const autoloads = !/\bgame\.\w+\.ext$/.test(file);
      if (kind === "extension") record(`__ext_${identifier}`, [library, file, Number(autoloads), Number(isRequired)]);
      else record(`__pl_${identifier}`, [library, file, Number(isRequired)]);
    }
    for (const [variable, cells] of [
      ["NULL_VECTOR", 3],
      ["NULL_STRING", 1],
    ] as const) {
      if (!this.publicVariables.has(variable)) this.publicVariables.set(variable, this.add(Buffer.alloc(0), cells));
    }
  }
}
