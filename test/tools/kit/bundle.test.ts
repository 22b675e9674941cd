// The built command line runs a bundle that has only part of TypeScript, and its declarations without their comments.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../../codegen/compile.ts";
import { writeFiles } from "../../support/cli.ts";
import { typepawnProcess } from "../../support/cli-process.ts";
import { scratchFolder } from "../../support/database.ts";

test("it writes what the source does, also with declarations that only ts-morph has", () => {
  const cwd = writeFiles(scratchFolder(), {
    "a.ts": `/// <reference lib="es2024.string" />
      type Checked = ReturnType<string["isWellFormed"]>;
      /** Größe */
      const sizes = new Map<string, Checked | number>([["b", 2], ["a", true]]);
      for (const [name, size] of sizes) console.log(\`\${name}: \${size}\`);`,
  });
  const env = { ...process.env, TYPEPAWN_CACHE: scratchFolder() };
  expect(typepawnProcess(["build", "a.ts"], { cwd, env })).toMatchObject({ code: 0, err: "" });
  const built = (path: string) => readFileSync(join(cwd, "dist/addons/sourcemod", path));
  const { smx, sourcePawn } = compile(join(cwd, "a.ts"));
  expect(built("plugins/a.smx").equals(smx)).toBe(true);
  expect(built("scripting/a.sp").toString()).toBe(sourcePawn);
});
