// Programs as an author writes them, each beside what Node prints for it. One plugin runs them all, in turn.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runPlugin } from "../../../lib/shim/index.ts";
import { compileModules } from "../random/batch.ts";

const folder = join(import.meta.dirname, "programs");
const read = (file: string) => readFileSync(join(folder, file), "utf8");

test("each everyday program prints what Node prints", () => {
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
  // What a timer prints comes after all the rest.
  const waits = (name: string) => Number(read(`${name}.ts`).includes("setTimeout"));
  names.sort((a, b) => waits(a) - waits(b));
  const modules = new Map(names.map((name) => [name, read(`${name}.ts`)]));
  modules.set("random", names.map((name) => `import "./${name}";`).join("\n"));

  const [smx] = compileModules(modules, [{}]);

  expect(names.length).toBeGreaterThan(0);
  expect(runPlugin(smx)).toMatchObject({ errorLog: [], output: names.map((name) => read(`${name}.out`)).join("") });
});
