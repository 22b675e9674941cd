import { describe, expect, it } from "vitest";
import { runPlugin } from "../../lib/shim/index.ts";
import { compiled } from "../support/compile.ts";
import { languagePrograms, printedByNode } from "./support.ts";

describe.each(languagePrograms)("$name", ({ name, path }) => {
  // These fill the heap many times over by themselves.
  const modes = name.startsWith("garbage") ? [false] : [false, true];

  it("prints what Node prints, also when every allocation collects", () => {
    const expected = printedByNode(path);
    expect(expected).not.toBe("");
    for (const collectAlways of modes) {
      expect(runPlugin(compiled(path, { collectAlways }).smx)).toMatchObject({ errorLog: [], output: expected });
    }
  });
});
