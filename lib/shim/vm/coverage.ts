import { entryAt, type Program } from "./program.ts";

/** How often each source line has run, over all the servers that were given this object. */
export class Coverage {
  private readonly counters = new Map<Program, Float64Array>();

  /** One counter for each entry of the program's line table. */
  countersFor(program: Program): Float64Array {
    const counters = this.counters.get(program) ?? new Float64Array(program.image.lines.length);
    this.counters.set(program, counters);
    return counters;
  }

  /** Hits by file, then by line. Every line that has code is listed. */
  lines(): Map<string, Map<number, number>> {
    const files = new Map<string, Map<number, number>>();
    for (const [{ image }, counters] of this.counters) {
      const lastAt = new Map(image.lines.map(({ address }, index) => [address, index]));
      for (const index of lastAt.values()) {
        const { address, line } = image.lines[index];
        const file = entryAt(image.files, address)?.name;
        if (file === undefined) continue;
        const hits = files.get(file) ?? new Map<number, number>();
        files.set(file, hits.set(line, (hits.get(line) ?? 0) + counters[index]));
      }
    }
    return files;
  }
}
