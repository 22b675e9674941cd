// What Node 20 cannot judge: methods that it lacks, and when memory is given back.
import { expect, it } from "vitest";
import { compile } from "../../codegen/compile.ts";
import { runPlugin } from "../../lib/shim/index.ts";
import { project } from "../codegen/support.ts";

it("has the newer methods and default exports, and frees what only a weak table holds", () => {
  const entry = project({
    "settings.ts": 'export default { greeting: "hi", rounds: [1, 2] };',
    "main.ts": `import { plugin } from "typepawn/sourcemod";
      import settings from "./settings";
      plugin({ name: "Test", heapKilobytes: 64 });
      const [odd, low] = [new Set([5, 3, 1]), new Set([1, 2, 3, 4])];
      console.log(low.union(odd), low.intersection(odd), low.difference(odd), low.symmetricDifference(odd));
      console.log(odd.isSubsetOf(low), low.isSupersetOf(new Set([2])), odd.isDisjointFrom(new Set(["1"])));
      console.log(Map.groupBy(low, (n) => n > 1), Object.groupBy(["ab", "c", "de"], (word) => word.length)[2]);
      console.log(settings.greeting, settings.rounds);

      const kept = { id: -1 };
      const notes = new WeakMap([[kept, { key: kept, text: "kept" }]]);
      for (let id = 0; id < 3000; id++) {
        const key = { id };
        notes.set(key, { key, text: "x".repeat(200) });
        new WeakMap([[kept, "y".repeat(200)]]);
      }
      console.log(notes.get(kept)?.text);

      const declare = () => { class Local { static count = 0; } return ++Local.count; };
      try { console.log(declare()); declare(); } catch (error) { console.log(\`\${error}\`); }`,
  });
  const { output, errorLog } = runPlugin(compile(entry).smx);
  expect([...output.trimEnd().split("\n"), ...errorLog]).toEqual([
    "Set(5) { 1, 2, 3, 4, 5 } Set(2) { 3, 1 } Set(2) { 2, 4 } Set(3) { 2, 4, 5 }",
    "false true true",
    "Map(2) { false => [ 1 ], true => [ 2, 3, 4 ] } [ 'ab', 'de' ]",
    "hi [ 1, 2 ]",
    "kept",
    "1",
    "TypeError: A local class with static fields can be declared only once; move it to the top level",
  ]);
});
