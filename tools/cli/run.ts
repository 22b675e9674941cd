import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { isFile } from "../../lib/support/files.ts";
import path from "node:path";

async function smxOf(file: string): Promise<{ name: string; smx: Uint8Array }> {
  if (!isFile(file)) throw new Error(`There is no file ${file}`);
  const { name, ext } = path.parse(file);
  if (ext.toLowerCase() === ".smx") return { name, smx: readFileSync(file) };
  if (ext !== ".ts") throw new Error(`Cannot run ${file}: give a .ts or a .smx file`);
  const { compile } = await import("../../codegen/compile.ts");
  return compile(file);
}

export function registerRun(program: Command): void {
  program
    .command("run")
    .description("run a plugin on the test server until nothing is pending")
    .argument("<file>", "a .ts or .smx file")
    .action(async (file: string) => {
      const { name, smx } = await smxOf(file);
      const { runPlugin } = await import("../../lib/shim/run.ts");
      const { encode } = await import("../../lib/shim/vm/text.ts");
      const { errors } = runPlugin(smx, {
        name,
        onOutput: ({ kind, text }) =>
          void (kind === "error" ? process.stderr : process.stdout).write(encode(`${text}\n`)),
      });
      if (errors.length > 0) process.exitCode = 1;
    });
}
