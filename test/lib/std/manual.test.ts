// Each example in these pages is a whole plugin.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";

test.for(["std", "entities"])("the examples in %s.md compile and start", (page, { start }) => {
  const text = readFileSync(join(packageRoot, `docs/authors/${page}.md`), "utf8");
  const examples = [...text.matchAll(/^```ts\n(.*?)^```$/gms)].map(([, example]) => example);
  expect(examples).not.toEqual([]);
  const plugins = examples.map((example, i) => compiledSource(example, `${page}${i}`));
  const server = start({ game: "cstrike", plugins, strictNatives: true });
  server.join("Ana");
  expect(plugins.filter(({ name }) => !server.plugins.find(`${name}.smx`)?.runnable)).toEqual([]);
});
