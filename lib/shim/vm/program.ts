import { type NamedAddress, readSmx, type SmxImage } from "../../formats/smx/read.ts";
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

/** A function that can be made to fail, and the address of the one that then runs instead. */
interface Diversion {
  readonly name: string;
  readonly to: number;
}

/** Gives what is to run in place of the function at an address. */
export type Wrapper = (run: CompiledFunction, address: number) => CompiledFunction;

/** A plugin's functions, each translated when it is first called. */
class Code implements Linkage {
  private readonly functions: CompiledFunction[] = [];
  private readonly slots = new Map<number, number>();

  constructor(
    private readonly image: SmxImage,
    readonly lineAt?: ReadonlyMap<number, number>,
    private readonly diversions?: ReadonlyMap<number, Diversion>,
    private readonly wrap: Wrapper = (run) => run,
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
      const run = new Function(...Object.keys(scope), source)(...Object.values(scope)) as CompiledFunction;
      this.functions[slot] = this.wrap(this.diverted(run, this.diversions?.get(address)), address);
      return this.functions[slot](machine, frame, depth);
    });
    return slot;
  };

  private diverted(run: CompiledFunction, diversion: Diversion | undefined): CompiledFunction {
    if (!diversion) return run;
    return (machine, frame, depth) =>
      (machine.mustFail(diversion.name, depth) ? this.at(diversion.to) : run)(machine, frame, depth);
  }
}

const programs = new WeakMap<Uint8Array, Program>();

/** What all loads of one `.smx` share, so that V8 optimises its code once for a whole test file. */
export class Program {
  readonly publicIndex: ReadonlyMap<string, number>;
  readonly variables: ReadonlyMap<string, number>;
  code: Code;
  private readonly variants = new Map<string, Code>();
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

  /** The same code, but it may count how often each entry of the line table is reached, and let functions fail. */
  codeFor(countsLines: boolean, failing?: Readonly<Record<string, string>>): Code {
    if (!countsLines && !failing) return this.code;
    const key = failing ? JSON.stringify([countsLines, failing]) : "";
    let code = this.variants.get(key);
    if (!code) {
      const lineAt = countsLines ? new Map(this.image.lines.map(({ address }, index) => [address, index])) : undefined;
      code = new Code(this.image, lineAt, this.diversionsFor(failing ?? {}));
      this.variants.set(key, code);
    }
    return code;
  }

  /** Holds from now on, for every load of these bytes. */
  wrapFunctions(wrap: Wrapper): void {
    this.code = new Code(this.image, undefined, undefined, wrap);
  }

  locate(address: number): SourcePosition {
    return {
      file: entryAt(this.image.files, address)?.name ?? "<unknown>",
      line: entryAt(this.image.lines, address)?.line ?? 0,
      name: entryAt(this.functionNames, address)?.name ?? "<unknown function>",
    };
  }

  private diversionsFor(failing: Readonly<Record<string, string>>): Map<number, Diversion> {
    const addressOf = (wanted: string): number | undefined =>
      this.functionNames.find(({ name }) => name === wanted)?.address;
    const diversions = new Map<number, Diversion>();
    for (const [name, instead] of Object.entries(failing)) {
      const [from, to] = [addressOf(name), addressOf(instead)];
      if (from === undefined) continue;
      if (to === undefined) throw new Error(`The plugin has no function ${instead} to run in place of ${name}`);
      diversions.set(from, { name, to });
    }
    return diversions;
  }
}
