// The collector finds roots through the VM's own links between frames, which must hold across a native and an abort.
import { expect, test } from "vitest";
import { compiledSource } from "../../support/compile.ts";
import { isLogLine, withRealServer } from "../support/index.ts";

const source = `
  import { ThrowError } from "typepawn/sourcemod";
  import { isolate } from "typepawn/std";

  let kept = "";
  function churn(): void {
    for (let turn = 0; turn < 3000; turn++) kept = \`garbage \${turn}\`;
  }
  function nested(label: string, depth: number): void {
    const held = [\`\${label} \${depth}\`, \`\${depth * 7}\`];
    if (depth === 0) ThrowError("As deep as it goes");
    isolate(() => nested(\`\${label}+\`, depth - 1));
    isolate(churn);
    console.log(label, held.join());
  }
  nested("level", 3);
  console.log(kept);`;

test("a collection inside a native keeps the objects of every entry below it", async () => {
  const { smx } = compiledSource(source, "frames", { compiler: "builtin", collectAlways: true });
  await withRealServer({}, async (server) => {
    const start = server.output.length;
    await server.load("frames", smx);
    expect(server.output.slice(start).filter((line) => !isLogLine(line) && !line.startsWith("[SM]"))).toEqual([
      "level++ level++ 1,7",
      "level+ level+ 2,14",
      "level level 3,21",
      "garbage 2999",
    ]);
  });
});
