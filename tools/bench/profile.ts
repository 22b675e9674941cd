// Where one plugin's instructions and bytes go, function by function. The counts are the shim's, and exact.
import { type CompiledFunction, Program } from "../../lib/shim/vm/program.ts";

interface Tally {
  calls: number;
  own: number;
  /** With all that it calls, and what natives call back. */
  total: number;
  /** Its calls that have not returned, so that recursion counts once. */
  open: number;
}

const column = (value: number): string => value.toLocaleString("en").padStart(13);

/** `TYPEPAWN_PROFILE` gives the number of functions that a benchmark lists for each piece of work. */
export const profiledFunctions = Number(process.env.TYPEPAWN_PROFILE ?? 0);

/** Make it before a server loads the plugin. */
export class Profile {
  private readonly program: Program;
  private readonly tallies = new Map<number, Tally>();
  /** The instructions that some function has been charged with. */
  private charged = 0;

  constructor(smx: Uint8Array) {
    this.program = Program.of(smx);
    this.program.wrapFunctions((run, address) => this.counting(run, address));
  }

  reset(): void {
    for (const tally of this.tallies.values()) Object.assign(tally, { calls: 0, own: 0, total: 0 });
  }

  /** Prints what has run since the last reset. */
  print(work: string): void {
    const tables = (["own", "total"] as const).map((by) => this.busiest(by, profiledFunctions));
    console.log([work, ...tables].join("\n"));
  }

  /** The functions that ran longest, by themselves or with what they call. */
  busiest(by: "own" | "total", count: number): string {
    const lines = [...this.tallies]
      .filter(([, { calls }]) => calls > 0)
      .sort(([, a], [, b]) => b[by] - a[by])
      .slice(0, count)
      .map(
        ([address, { calls, own, total }]) => `${[own, total, calls].map(column).join("")}  ${this.nameOf(address)}`,
      );
    return [["own", "total", "calls"].map((title) => title.padStart(13)).join(""), ...lines].join("\n");
  }

  /** The functions with the most bytes of code, before packing. */
  largest(count: number): string {
    const { methods, code } = this.program.image;
    const starts = methods.map(({ address }) => address).sort((a, b) => a - b);
    return starts
      .map((address, index) => ({ address, bytes: (starts[index + 1] ?? code.byteLength) - address }))
      .sort((a, b) => b.bytes - a.bytes)
      .slice(0, count)
      .map(({ address, bytes }) => `${column(bytes)}  ${this.nameOf(address)}`)
      .join("\n");
  }

  private nameOf(address: number): string {
    const { name, file, line } = this.program.locate(address);
    return `${name} (${file.split("/").at(-1)}:${line})`;
  }

  private counting(run: CompiledFunction, address: number): CompiledFunction {
    const tally = { calls: 0, own: 0, total: 0, open: 0 };
    this.tallies.set(address, tally);
    return (machine, frame, depth) => {
      const [start, chargedBefore] = [machine.instructions, this.charged];
      tally.open++;
      try {
        return run(machine, frame, depth);
      } finally {
        const spent = machine.instructions - start;
        tally.calls++;
        tally.own += spent - (this.charged - chargedBefore);
        if (--tally.open === 0) tally.total += spent;
        this.charged = chargedBefore + spent;
      }
    };
  }
}
