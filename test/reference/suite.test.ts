import { expect, test } from "vitest";
import { compileAll } from "../../codegen/compile.ts";
import { suiteEntries } from "../../tools/build/suite.ts";
import { spcomp } from "./support/index.ts";

test("the SourcePawn of every plugin compiles with warnings as errors, and silences none", () => {
  const plugins = compileAll(suiteEntries());
  expect(plugins.length).toBeGreaterThanOrEqual(12);
  for (const { name, sourcePawn } of plugins) {
    expect(sourcePawn.match(/^#pragma \w+/gm), name).toEqual([
      "#pragma semicolon",
      "#pragma newdecls",
      "#pragma dynamic",
    ]);
    expect(spcomp(sourcePawn, { name }).length, name).toBeGreaterThan(0);
  }
});
