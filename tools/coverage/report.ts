import { statSync } from "node:fs";
import path from "node:path";
import { addHits, type LineHits } from "../../lib/shim/vm/coverage.ts";

export interface FileCoverage {
  /** From the current folder, with forward slashes. */
  readonly file: string;
  /** In the order of the lines. */
  readonly hits: readonly (readonly [line: number, count: number])[];
  readonly missed: readonly number[];
}

function isWithin(file: string, folder: string): boolean {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

/** The files that lie in one of `folders`. The rest are libraries, or programs that a test made up. */
export function filesIn(counted: LineHits, folders: readonly string[]): FileCoverage[] {
  const kept: LineHits = new Map();
  for (const [name, lines] of counted) {
    const file = path.resolve(name);
    const isWanted = folders.some((folder) => isWithin(file, folder)) && statSync(file, { throwIfNoEntry: false });
    if (isWanted) addHits(kept, [[path.relative(".", file).replaceAll(path.sep, "/"), lines]]);
  }
  return [...kept.keys()].sort().map((file) => {
    const hits = [...kept.get(file)!].sort(([a], [b]) => a - b);
    return { file, hits, missed: hits.flatMap(([line, count]) => (count === 0 ? line : [])) };
  });
}

export function toLcov(files: readonly FileCoverage[]): string {
  const lines = files.flatMap(({ file, hits, missed }) => [
    `SF:${file}`,
    ...hits.map(([line, count]) => `DA:${line},${count}`),
    `LF:${hits.length}`,
    `LH:${hits.length - missed.length}`,
    "end_of_record",
  ]);
  return `${lines.join("\n")}\n`;
}

/** Such as `4-9, 12`. Lines without code do not break a range. */
export function missedRanges({ hits }: FileCoverage): string {
  const ranges: { from: number; to: number }[] = [];
  hits.forEach(([line, count], i) => {
    if (count > 0) return;
    if (hits[i - 1]?.[1] === 0) ranges[ranges.length - 1].to = line;
    else ranges.push({ from: line, to: line });
  });
  return ranges.map(({ from, to }) => (from === to ? `${from}` : `${from}-${to}`)).join(", ");
}

export function tally(files: readonly FileCoverage[]): { run: number; lines: number; percent: number } {
  const lines = files.reduce((sum, { hits }) => sum + hits.length, 0);
  const run = lines - files.reduce((sum, { missed }) => sum + missed.length, 0);
  // Rounded down, so that 100 means every line.
  return { run, lines, percent: Math.floor((1000 * run) / lines) / 10 };
}
