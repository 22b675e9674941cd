import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createWorld } from "../../codegen/elaborate/create-world.ts";
import { exportedApi } from "../../codegen/elaborate/exported-api.ts";
import { settingsOf } from "../../codegen/elaborate/interop/plugin-info.ts";
import { elaborateProgram } from "../../codegen/elaborate/program.ts";
import { loadSources } from "../../codegen/frontend/project.ts";
import { normalizePath } from "../../codegen/frontend/resolve.ts";
import { defaultMemory, Memory } from "../../codegen/ir/memory.ts";
import { lowerProgram } from "../../codegen/lower/program.ts";
import { linker } from "../../codegen/passes/link.ts";
import { printSourcePawn } from "../../codegen/print/index.ts";
import { writeSmx } from "../../codegen/smx/index.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { bytecodeOf, listingOf } from "./listings.ts";
import { project } from "./support.ts";

test("the architecture page shows what each stage makes of its plugin (renew with vitest -u)", async () => {
  const path = join(packageRoot, "docs/internals/architecture.md");
  const page = readFileSync(path, "utf8");
  const entry = join(project({ "record.ts": /```ts\n([^]*?)```/.exec(page)![1] }), "../record.ts");
  const sources = loadSources([entry]);
  const world = createWorld({
    sources,
    entry: sources.program.getSourceFile(normalizePath(entry))!,
    pluginName: "record",
  });
  const handler = "record.OnMapEnd";
  const listings: Record<string, string> = {};

  const typed = elaborateProgram(world, exportedApi(world));
  listings.tree = listingOf(typed.entries, handler);
  const settings = settingsOf(world);
  const lowered = lowerProgram(typed, new Memory(defaultMemory.heapKilobytes, defaultMemory.stackKilobytes, {}));
  listings.lowered = listingOf(lowered.entries, handler);
  const linkFor = linker("record", settings, lowered);
  const program = linkFor("stack");
  listings.optimised = listingOf(lowered.entries, handler);
  listings.printed = /^void ts_record_OnMapEnd[^]*?^}/m.exec(printSourcePawn(program, ["record.ts"]).text)![0];
  listings.bytecode = bytecodeOf(writeSmx(linkFor("frames")), "OnMapEnd", 7);

  const blocks = /^(```\w+ (\w+)\n)[^]*?(?=^```$)/gm;
  expect([...page.matchAll(blocks)].map(([, , stage]) => stage)).toEqual(Object.keys(listings));
  await expect(page.replace(blocks, (_, fence, stage) => `${fence}${listings[stage]}\n`)).toMatchFileSnapshot(path);
});
