import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ts } from "ts-morph";

const folder = join(import.meta.dirname, "programs");

export const languagePrograms = readdirSync(folder).map((file) => ({
  name: file.replace(/\.ts$/, ""),
  path: join(folder, file),
}));

/** What Node itself prints for a program, which is what the compiled plugin must print. */
export function printedByNode(path: string, env: NodeJS.ProcessEnv = { TZ: "UTC" }) {
  const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext };
  const { outputText } = ts.transpileModule(readFileSync(path, "utf8"), { compilerOptions });
  return execFileSync(process.execPath, ["--input-type=module"], {
    input: outputText,
    encoding: "utf8",
    env,
    maxBuffer: Infinity,
  });
}
