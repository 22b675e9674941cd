import { type NamedAddress, readSmx, type SmxImage } from "../../../codegen/smx/read.ts";
import { inlineScope } from "./inline-natives.ts";
import type { Machine } from "./machine.ts";
import { type Linkage, translateFunction } from "./translate.ts";

export type CompiledFunction = (machine: Machine, frame: number, depth: number) => number;

export interface SourcePosition {
  readonly file: string;
  readonly line: number;
  readonly name: string;
}

/** The last entry that starts at or before `address`, in a table sorted by address. */
export function entryAt<Entry extends { readonly address: number }>(
  table: readonly Entry[],
  address: number,
): Entry | undefined {
  let [low, high] = [-1, table.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (table[middle].address <= address) low = middle;
    else high = middle;
  }
  return table[low];
}

/** A plugin's functions, each translated when it is first called. */
class Code implements Linkage {
  private readonly functions: CompiledFunction[] = [];
  private readonly slots = new Map<number, number>();

  constructor(
    private readonly image: SmxImage,
    readonly lineAt?: ReadonlyMap<number, number>,
  ) {}

  at(address: number): CompiledFunction {
    return this.functions[this.slotOf(address)];
  }

  slotOf = (address: number): number => {
    const known = this.slots.get(address);
    if (known !== undefined) return known;
    const slot = this.functions.length;
    this.slots.set(address, slot);
    this.functions.push((machine, frame, depth) => {
      machine.mark(depth, address);
      const scope = { ...inlineScope, C: this.functions };
      const source = `"use strict";return ${translateFunction(this.image, address, this)}`;
      this.functions[slot] = new Function(...Object.keys(scope), source)(...Object.values(scope)) as CompiledFunction;
      return this.functions[slot](machine, frame, depth);
    });
    return slot;
  };
}

const programs = new WeakMap<Uint8Array, Program>();

/** What all loads of one `.smx` share, so that V8 optimises its code once for a whole test file. */
export class Program {
  readonly publicIndex: ReadonlyMap<string, number>;
  readonly variables: ReadonlyMap<string, number>;
  readonly code: Code;
  private countingCode: Code | undefined;
  private readonly functionNames: readonly NamedAddress[];

  constructor(readonly image: SmxImage) {
    this.publicIndex = new Map(image.publics.map(({ name }, index) => [name, index]));
    this.variables = new Map(image.variables.map(({ name, address }) => [name, address]));
    this.code = new Code(image);
    this.functionNames = (image.methods.length > 0 ? image.methods : image.publics).toSorted(
      (a, b) => a.address - b.address,
    );
  }

  /** The bytes must not change afterwards. */
  static of(smx: Uint8Array): Program {
    const program = programs.get(smx) ?? new Program(readSmx(smx));
    programs.set(smx, program);
    return program;
  }

  /** The same code, but it also counts how often each entry of the line table is reached. */
  get codeWithLineCounts(): Code {
    const { image } = this;
    return (this.countingCode ??= new Code(image, new Map(image.lines.map(({ address }, index) => [address, index]))));
  }

  locate(address: number): SourcePosition {
    return {
      file: entryAt(this.image.files, address)?.name ?? "<unknown>",
      line: entryAt(this.image.lines, address)?.line ?? 0,
      name: entryAt(this.functionNames, address)?.name ?? "<unknown function>",
    };
  }
}
