import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { filesUnder } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { writeOutput, type Output } from "../build/output.ts";
import { manifestFor, npmrcFor } from "./manifest.ts";

export const templateFolder = join(packageRoot, "tools/init/template");

const keptIfThere = [".gitignore", ".vscode/settings.json"];

/** Writes a project with one plugin and its test, and gives the paths. It replaces nothing of the author's. */
export function init(project: string): string[] {
  if (statSync(project, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Error(`${project} is a file. Name a folder.`);
  }
  const files: Output = new Map();
  for (const source of filesUnder(templateFolder)) {
    // npm leaves a file named .gitignore out of a package.
    const path = source === "gitignore" ? ".gitignore" : source;
    if (!existsSync(join(project, path))) files.set(path, readFileSync(join(templateFolder, source)));
    else if (!keptIfThere.includes(path)) {
      throw new Error(`${join(project, path)} is already there, so nothing was written. Name another folder.`);
    }
  }
  const npmrc = npmrcFor(project);
  if (npmrc) files.set(".npmrc", npmrc);
  writeOutput(files.set("package.json", manifestFor(project)), project);
  return [...files.keys()];
}
