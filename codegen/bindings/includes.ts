// Which files belong together, and where their natives come from.
import { basename, dirname, extname, relative, resolve, sep } from "node:path";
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

export const isShippedName = (name: string): boolean => shipped.has(name) || name.startsWith("sdktools_");

/** The files that `file` includes, directly or not, and that pass `test`. */
function includedBy(unit: Unit, file: string, test: (file: string) => boolean): string[] {
  const found = new Set([file]);
  for (const each of found) for (const next of unit.includes.get(each) ?? []) if (test(next)) found.add(next);
  return [...found].slice(1);
}

/** A file in a folder named after another include, as `ripext/regex.inc` would be, is that include's. */
const isShipped = (unit: Unit, file: string): boolean =>
  shipped.has(includeName(file)) && !unit.includes.has(`${dirname(file)}.inc`);

/** SourceMod splits an include into parts that bear its name, as `sdktools_sound` does. The core's do not. */
function shippedParts(unit: Unit, file: string): string[] {
  const name = includeName(file);
  return includedBy(unit, file, (part) => name === "sourcemod" || includeName(part).startsWith(`${name}_`));
}

export function shippedAs(unit: Unit, file: string): string | undefined {
  const wholes = [...unit.includes.keys()].filter((each) => isShipped(unit, each));
  const whole = wholes.find((each) => shippedParts(unit, each).includes(file)) ?? wholes.find((each) => each === file);
  if (whole) return includeName(whole);
  return includeName(file).startsWith("sdktools_") ? "sdktools" : undefined;
}

/** What is bound along with `file`: all that it includes, but for SourceMod's own files and what includes it. */
export function partsOf(unit: Unit, file: string): string[] {
  if (shippedAs(unit, file)) return shippedParts(unit, file);
  const order = [...unit.includes.keys()];
  return includedBy(unit, file, (part) => order.indexOf(part) > order.indexOf(file) && !shippedAs(unit, part));
}

export interface Include {
  file: string;
  /** The name of its module. */
  name: string;
  unit: Unit;
  /** What a `.sp` includes for it, if it ships with SourceMod. */
  shippedAs?: string;
  dependency?: Dependency;
}

/** The file's own block, that of a part with no natives to claim it, or that of the nearest file it is a part of. */
function dependencyOf(unit: Unit, file: string): Dependency | undefined {
  const blocks = unit.declarations.filter((each) => each.kind === "library" || each.kind === "extension");
  const blockIn = (path: string): Dependency | undefined =>
    (blocks as Dependency[]).find((each) => each.file === path && each.name && each.binary && each.binary !== "core");
  const provides = (path: string): boolean =>
    unit.declarations.some((each) => each.file === path && ["native", "methodmap", "forward"].includes(each.kind));
  const wholes = [...unit.includes.keys()].filter((whole) => partsOf(unit, whole).includes(file)).reverse();
  return [file, ...wholes]
    .flatMap((path) => [path, ...partsOf(unit, path).filter((part) => !provides(part))])
    .map(blockIn)
    .find((block) => block !== undefined);
}

function describe(file: string, name: string, unit: Unit): Include {
  return { file, name, unit, shippedAs: shippedAs(unit, file), dependency: dependencyOf(unit, file) };
}

function readInclude(file: string, sources: Sources, outside: Lookup): Include {
  // spcomp reads sourcemod.inc before anything else, and a part may rely on what its whole declares before it.
  const core = sources.find("sourcemod", file);
  const stem = includeName(file).split("_")[0];
  const whole =
    sources.find(`${dirname(file)}.inc`, file) ?? (stem === includeName(file) ? file : sources.find(stem, file));
  const unit = readUnit(
    [...new Set([core, whole, file])].filter((path) => path !== undefined),
    sources,
    outside,
  );
  if (!core) unit.missing.unshift({ name: "sourcemod", file, line: 1 });
  return describe(file, includeName(file), unit);
}

/** `ripext/json.inc` is `ripext_json`, which leaves `json` to the include of that name. */
function partName(whole: string, part: string): string {
  const folders = relative(dirname(whole), dirname(part)).split(sep);
  return [...(["", ".."].includes(folders[0]) ? [] : folders), includeName(part)].join("_").replace(/[^\w.-]/g, "_");
}

/** Reads each of `files`, and each of their parts, as a plugin that includes it would. */
export function readIncludes(files: string[], folders: string[], outside: Lookup): Include[] {
  const paths = [...new Set(files.map((file) => resolve(file)))];
  const sources = new Sources([...new Set([...paths.map(dirname), ...folders])], paths);
  const includes = new Map(paths.map((file) => [file, readInclude(file, sources, outside)]));
  for (const { file, unit } of [...includes.values()]) {
    for (const part of partsOf(unit, file))
      if (!includes.has(part)) includes.set(part, describe(part, partName(file, part), unit));
  }
  return [...includes.values()];
}
