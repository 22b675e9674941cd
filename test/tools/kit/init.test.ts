import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { init } from "../../../tools/init/init.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";

const manifestIn = (project: string) => JSON.parse(readFileSync(join(project, "package.json"), "utf8"));

test("a new project gets a name that npm accepts, and depends on the Typepawn that made it", () => {
  const project = join(scratchFolder(), "new", "My Plugins!");
  expect(init(project)).toContain(".gitignore");
  const { name, devDependencies } = manifestIn(project);
  expect(name).toBe("my-plugins");
  expect([manifestIn(project), manifestIn(packageRoot)]).toMatchObject(
    Array(2).fill({ allowScripts: { "better-sqlite3": true } }),
  );
  expect(resolve(project, devDependencies.typepawn.replace("file:", ""))).toBe(packageRoot);
});

test("keeps what package.json and .gitignore already say", () => {
  const present = {
    name: "mine",
    scripts: { build: "make", test: 'echo "Error: no test specified" && exit 1' },
    dependencies: { typepawn: "file:x.tgz" },
  };
  const project = writeFiles(scratchFolder(), {
    "package.json": `\ufeff${JSON.stringify(present)}`,
    ".gitignore": "mine",
  });
  init(project);
  expect(manifestIn(project)).toMatchObject({ ...present, scripts: { build: "make", test: "vitest run" } });
  expect(Object.keys(manifestIn(project).devDependencies)).toEqual(["@types/node", "typescript", "vitest"]);
  expect(readFileSync(join(project, ".gitignore"), "utf8")).toBe("mine");
});

test.each([
  ["tsconfig.json", /tsconfig.json is already there/],
  ["package.json", /package.json cannot be read/],
])("writes nothing when %s is in the way", (name, message) => {
  const project = writeFiles(scratchFolder(), { [name]: "{ mine" });
  expect(() => init(project)).toThrow(message);
  expect(readdirSync(project)).toEqual([name]);
  expect(() => init(join(project, name))).toThrow("is a file");
});
