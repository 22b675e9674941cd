import { readIncludes } from "./includes.ts";
import { Library } from "./library.ts";
import type { Unit } from "./model.ts";
import { Progress } from "./translate/progress.ts";
import { dropIllTyped } from "./translate/verify.ts";
import { writeModule, type Bindings } from "./write/module.ts";
import type { Run } from "./write/scope.ts";

let library: Library | undefined;

/** One module for each of `files` and each of their parts. `folders` are searched for what they include. */
export function bindIncludes(
  files: string[],
  folders: string[] = [],
): { modules: Bindings[]; missing: Unit["missing"] } {
  const provided = (library ??= new Library());
  const includes = readIncludes(files, folders, provided.constant);
  const byName = new Map<string, string>();
  for (const { file, name } of includes) {
    const other = byName.get(name.toLowerCase());
    if (other) throw new Error(`${other} and ${file} would both be written to ${name}.ts`);
    byName.set(name.toLowerCase(), file);
  }
  const progress = new Progress();
  const homes = new Map(includes.map(({ file, name }) => [file, name]));
  let modules: Bindings[];
  do {
    do {
      const run: Run = { modules: homes, copies: new Map(), library: provided, progress };
      modules = includes.map((include) => writeModule(include, run));
    } while (progress.hasNews());
    dropIllTyped(modules, progress);
  } while (progress.hasNews());
  const missing = new Map(includes.flatMap(({ unit }) => unit.missing).map((each) => [each.name, each]));
  return { modules, missing: [...missing.values()] };
}
