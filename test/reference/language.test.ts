// Node, the shim and real SourceMod agree on every language program, by both routes to a .smx.
import { describe, expect, test } from "vitest";
import { runPlugin } from "../../lib/shim/index.ts";
import { languagePrograms, printedByNode } from "../language/support.ts";
import { compiled } from "../support/compile.ts";
import { printedBySourceMod } from "./support/index.ts";

describe.each(languagePrograms)("$name", ({ path }) => {
  test.each(["builtin", "spcomp"] as const)("by the %s route", async (compiler) => {
    const expected = printedByNode(path);
    const { smx } = compiled(path, { compiler });
    expect(runPlugin(smx)).toMatchObject({ errorLog: [], output: expected });
    const lines = expected.split("\n").slice(0, -1);
    expect(await printedBySourceMod(smx, lines.length)).toEqual(lines);
  });
});
