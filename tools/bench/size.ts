// The files and the memory of a two-line plugin and of pause.
import { readFileSync } from "node:fs";
import path from "node:path";
import { readSmx } from "../../lib/formats/smx/read.ts";
import { compiled } from "../../test/support/compile.ts";
import { Profile, profiledFunctions } from "./profile.ts";
import type { Row } from "./row.ts";

const kilobytes = (bytes: number): number => bytes / 1024;

export async function measure(): Promise<Row[]> {
  const hello = compiled("tools/bench/programs/hello.ts").smx;
  const pause = compiled("plugins/match/pause/index.ts").smx;
  if (profiledFunctions > 0) for (const smx of [hello, pause]) console.log(new Profile(smx).largest(profiledFunctions));
  const rework = process.env.COMPETITIVE_REWORK;
  const original = rework ? readFileSync(path.join(rework, "addons/sourcemod/plugins/optional/pause.smx")) : undefined;
  const { memorySize, code } = readSmx(hello);
  return [
    { work: "A two-line plugin: its .smx", unit: "KB", ours: kilobytes(hello.length), limit: 12 },
    { work: "Its code, data, heap and stack", unit: "KB", ours: kilobytes(memorySize + code.byteLength), limit: 256 },
    {
      work: "The .smx of pause",
      unit: "KB",
      ours: kilobytes(pause.length),
      theirs: original && kilobytes(original.length),
      limit: original && 2,
      note: original ? undefined : "Set COMPETITIVE_REWORK",
    },
  ];
}
