import { expect, test } from "vitest";
import { runPlugin } from "../../lib/shim/index.ts";
import { compiledSource } from "../support/compile.ts";

test("small survivors between large temporaries do not use up a heap that they fill to a third", () => {
  const { smx } = compiledSource(`
    import { plugin } from "typepawn/sourcemod";
    plugin({ name: "Survivors", heapKilobytes: 256 });
    const kept = new Set<number>();
    let bytes = 0;
    for (let i = 0; i < 2000; i++) {
      bytes += "x".repeat(1000 + (i % 7)).length;
      kept.add(i);
    }
    console.log(kept.size, bytes);
  `);
  expect(runPlugin(smx)).toMatchObject({ errorLog: [], output: "2000 2005995\n" });
});
