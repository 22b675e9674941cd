import { join } from "node:path";
import { compile, CompileError, type CompileOptions } from "../../codegen/compile.ts";
import { writeFiles } from "../support/cli.ts";
import { scratchFolder } from "../support/database.ts";

export type Files = Record<string, string | Uint8Array>;

/** Writes a project whose entry is `main.ts`, and gives that file's path. */
export function project(files: string | Files) {
  return join(writeFiles(scratchFolder(), typeof files === "string" ? { "main.ts": files } : files), "main.ts");
}

export function refusalOf(files: string | Files, options?: CompileOptions) {
  try {
    compile(project(files), options);
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
  throw new Error("It compiled");
}
