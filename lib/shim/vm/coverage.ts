import { entryAt, type Program } from "./program.ts";

/** How often each line ran, by file and then by line. */
export type LineHits = Map<string, Map<number, number>>;

export function addHits(total: LineHits, more: Iterable<readonly [string, Iterable<readonly [number, number]>]>): void {
  for (const [file, lines] of more) {
    const hits = total.get(file) ?? new Map<number, number>();
    total.set(file, hits);
    for (const [line, count] of lines) hits.set(line, (hits.get(line) ?? 0) + count);
  }
}

/** How often each source line has run, over all the servers that were given this object. */
export class Coverage {
  private readonly counters = new Map<Program, Float64Array>();

  /** One counter for each entry of the program's line table. */
  countersFor(program: Program): Float64Array {
    const counters = this.counters.get(program) ?? new Float64Array(program.image.lines.length);
    this.counters.set(program, counters);
    return counters;
  }

  /** Every line that has code is listed. One that is several stretches of code counts as its busiest. */
  linesOf(program: Program): LineHits {
    const { image } = program;
    const counters = this.countersFor(program);
    const files: LineHits = new Map();
    const lastAt = new Map(image.lines.map(({ address }, index) => [address, index]));
    for (const index of lastAt.values()) {
      const { address, line } = image.lines[index];
      const file = entryAt(image.files, address)?.name;
      if (file === undefined) continue;
      const hits = files.get(file) ?? new Map<number, number>();
      files.set(file, hits.set(line, Math.max(hits.get(line) ?? 0, counters[index])));
    }
    return files;
  }

  lines(): LineHits {
    const total: LineHits = new Map();
    for (const program of this.counters.keys()) addHits(total, this.linesOf(program));
    return total;
  }
}
