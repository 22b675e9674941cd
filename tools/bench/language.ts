// Each program in programs/ beside the same work in idiomatic SourcePawn.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../codegen/compile.ts";
import { spcomp } from "../../test/reference/support/spcomp.ts";
import type { Row } from "./row.ts";
import { count, time } from "./timing.ts";

const folder = join(import.meta.dirname, "programs");

const plainWork = ["integers", "floats", "calls", "players"];
/** The most that our time may be, as a share of theirs. */
const handleWork = { messages: 1, maps: 1, lists: 0.8, closures: 0.8 };
const timeLimits: Record<string, number | undefined> = handleWork;

async function compare(work: string): Promise<Row[]> {
  const plugins = [
    compile(join(folder, `${work}.ts`)).smx,
    spcomp(readFileSync(join(folder, `${work}.sp`), "utf8"), {
      includes: { harness: readFileSync(join(folder, "harness.inc"), "utf8") },
    }),
  ];
  const [ours, theirs] = plugins.map(count);
  if (ours.checksum !== theirs.checksum)
    throw new Error(`The two ${work} programs disagree: ${ours.checksum} and ${theirs.checksum}`);
  const isPlain = plainWork.includes(work);
  const [ourTime, theirTime] = process.env.SRCDS ? await time(plugins) : [];
  return [
    {
      work,
      unit: "instructions",
      ours: ours.instructions,
      theirs: theirs.instructions,
      limit: isPlain ? 1 : undefined,
    },
    ...(isPlain ? [] : [{ work, unit: "native calls", ours: ours.nativeCalls, theirs: theirs.nativeCalls }]),
    {
      work,
      unit: "µs a turn",
      ours: ourTime,
      theirs: theirTime,
      limit: timeLimits[work] ?? 1,
      note: process.env.SRCDS ? undefined : "Set SRCDS",
    },
  ];
}

export async function measure(): Promise<Row[]> {
  if (!process.env.SOURCEMOD_HOME)
    return [{ work: "TypeScript beside SourcePawn", unit: "", note: "Set SOURCEMOD_HOME" }];
  const rows: Row[] = [];
  for (const work of [...plainWork, ...Object.keys(handleWork)]) rows.push(...(await compare(work)));
  return rows;
}
