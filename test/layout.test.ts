import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Linter } from "eslint";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { importsDownwards } from "../eslint.layers.js";
import { filesUnder } from "../lib/support/files.ts";
import { packageRoot } from "../lib/support/package-root.ts";

function complaints(file: string, target: string) {
  const config = { plugins: { layers: { rules: { downwards: importsDownwards } } }, rules: { "layers/downwards": 2 } };
  const code = `import "./${posix.relative(posix.dirname(file), target)}";`;
  return new Linter({ cwd: packageRoot }).verify(code, config, join(packageRoot, file)).map(({ message }) => message);
}

test.each([
  ["lib/shim/core/a.js", "codegen/compile.ts"],
  ["codegen/a.js", "lib/shim/index.ts"],
  ["codegen/passes/a.js", "codegen/lower/program.ts"],
  ["codegen/ir/a.js", "codegen/interop/read-signature.ts"],
  ["codegen/elaborate/values/a.js", "codegen/elaborate/expressions/expression.ts"],
  ["tools/network/a.js", "tools/cli/main.ts"],
  ["tools/db/a.js", "tools/network/change.ts"],
])("ESLint refuses %s an import of %s", (file, target) => {
  expect(complaints(file, target)).toEqual([expect.stringContaining(`may not import ${target}`)]);
  expect(complaints(file, "lib/support/files.ts")).toEqual([]);
});

test("ESLint keeps the plugin families apart", () => {
  expect(complaints("plugins/match/pause/a.js", "plugins/sourcebans/common/a")).toHaveLength(1);
  expect(complaints("plugins/match/pause/a.js", "plugins/match/common/teams")).toEqual([]);
});

test.each(["tools/helper.js", "tools/new/a.js", "lib/new/a.js"])("ESLint refuses %s, which is in no layer", (file) => {
  expect(complaints(file, "lib/support/files.ts")).toEqual([expect.stringContaining("in no layer")]);
});

test("no file below the recursion of elaboration imports itself, however indirectly", () => {
  const importsOf = (file: string) =>
    ts
      .preProcessFile(readFileSync(join(packageRoot, file), "utf8"))
      .importedFiles.map(({ fileName }) => posix.join(posix.dirname(file), fileName));
  const files = ["core", "values", "checks"].flatMap((name) => filesUnder(packageRoot, `codegen/elaborate/${name}`));
  const left = new Map(files.map((file) => [file, importsOf(file)]));
  expect(left.size).toBeGreaterThan(20);
  for (let size = 0; size !== left.size;) {
    size = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
