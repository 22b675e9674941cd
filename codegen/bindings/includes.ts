// Which files belong together, and where their natives come from.
import { basename, dirname, extname, resolve } from "node:path";
import type { Dependency, Unit } from "./model.ts";
import type { Lookup } from "./read/constants.ts";
import { readUnit } from "./read/parser.ts";
import { Sources } from "./read/sources.ts";

/** The includes that ship with SourceMod, without their parts and those that `sourcemod.inc` includes. */
const shipped = new Set(
  `sourcemod adminmenu basecomm clientprefs cstrike dhooks geoip mapchooser profiler regex sdkhooks sdktools testing
   tf2 tf2_stocks topmenus`.split(/\s+/),
);

export const includeName = (file: string): string => basename(file, extname(file));

/** The files that `file` includes, directly or not, and that pass `test`. */
function includedBy(unit: Unit, file: string, test: (name: string) => boolean): string[] {
  const found = new Set([file]);
  for (const each of found)
    for (const next of unit.includes.get(each) ?? []) if (test(includeName(next))) found.add(next);
  return [...found].slice(1);
}

/** An include is split into parts that bear its name, as `sdktools_sound` is of `sdktools`. The core's do not. */
export function partsOf(unit: Unit, file: string): string[] {
  const name = includeName(file);
  return includedBy(unit, file, (part) => name === "sourcemod" || part.startsWith(`${name}_`));
}

export interface Include {
  file: string;
  unit: Unit;
  /** What a `.sp` includes for it, if it ships with SourceMod. */
  shippedAs?: string;
  dependency?: Dependency;
}

/** The file that `file` is a part of, or else itself. */
function wholeOf(unit: Unit, file: string): string {
  return [...unit.includes.keys()].find((whole) => partsOf(unit, whole).includes(file)) ?? file;
}

export function shippedAs(unit: Unit, file: string): string | undefined {
  return [includeName(wholeOf(unit, file)), includeName(file)].find((name) => shipped.has(name));
}

function readInclude(file: string, sources: Sources, outside: Lookup): Include {
  // spcomp reads sourcemod.inc before anything else, and a part may rely on what its whole declares before it.
  const core = sources.find("sourcemod", file);
  const stem = includeName(file).split("_")[0];
  const before = [core, stem === includeName(file) ? undefined : sources.find(stem, file)];
  const unit = readUnit([...before.filter((path) => path !== undefined), file], sources, outside);
  if (!core) unit.missing.unshift({ name: "sourcemod", file, line: 1 });
  const whole = wholeOf(unit, file);
  const dependencies = unit.declarations.filter((each) => each.kind === "library" || each.kind === "extension");
  const dependency = [file, whole]
    .map((path) => dependencies.find((each) => each.file === path) as Dependency | undefined)
    .find((each) => each?.name && each.binary && each.binary !== "core");
  return { file, unit, shippedAs: shippedAs(unit, file), dependency };
}

/** Reads each of `files`, and each of their parts, as a plugin that includes it would. */
export function readIncludes(files: string[], folders: string[], outside: Lookup): Include[] {
  const paths = new Set(files.map((file) => resolve(file)));
  const sources = new Sources([...new Set([...[...paths].map(dirname), ...folders])], [...paths]);
  const includes: Include[] = [];
  for (const file of paths) {
    includes.push(readInclude(file, sources, outside));
    for (const part of partsOf(includes.at(-1)!.unit, file)) paths.add(part);
  }
  return includes;
}
