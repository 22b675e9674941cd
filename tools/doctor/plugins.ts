import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { hasSourcemod, pluginFiles, pluginsPath } from "../game/folder.ts";
import { pluginFacts, type PluginFacts } from "../game/plugin-facts.ts";
import { findingsOf, someOf, type Finding } from "./finding.ts";
import { binaryNatives, hasExtension } from "./sourcemod.ts";

const { ok, problem, warning } = findingsOf("plugins");

interface Plugin extends PluginFacts {
  /** From `plugins/`. */
  path: string;
  file: string;
  loadsItself: boolean;
}

/** Older names and forks of what the sbpp_ plugins do. Not all of them declare a native that would show the clash. */
const rivals = new Map([
  ["sourcebans.smx", "sbpp_main.smx"],
  ["materialadmin.smx", "sbpp_main.smx"],
  ["sourcecomms.smx", "sbpp_comms.smx"],
  ["sbchecker.smx", "sbpp_checker.smx"],
  ["sourcesleuth.smx", "sbpp_sleuth.smx"],
  ["sb_admcfg.smx", "sbpp_admcfg.smx"],
]);

function clashBetween(a: Plugin, b: Plugin): string | undefined {
  if (a.file === b.file) return "are two copies of one plugin";
  if (rivals.get(a.file) === b.file || rivals.get(b.file) === a.file) return "do the same job";
  const shared = a.provides.filter((name) => b.provides.includes(name));
  return shared.length > 0 ? `both provide ${someOf(shared)}` : undefined;
}

/** Two plugins that load only on demand may be alternatives, so at least one must load by itself. */
function clashes(plugins: Plugin[]): Finding[] {
  return plugins.flatMap((a, index) =>
    plugins.slice(index + 1).flatMap((b) => {
      const clash = a.loadsItself || b.loadsItself ? clashBetween(a, b) : undefined;
      const old = rivals.has(a.file) ? a.path : rivals.has(b.file) ? b.path : "the one you do not want";
      return clash ? [problem(`${a.path} and ${b.path} ${clash}`, `move ${old} to plugins/disabled/`)] : [];
    }),
  );
}

interface Lack {
  what: string;
  fix: string;
}

function lacksOf(
  plugin: Plugin,
  plugins: Plugin[],
  game: string,
  inBinaries: ((name: string) => boolean) | undefined,
): Lack[] {
  const lacks = plugin.requiredLibraries.flatMap(({ name, file }): Lack[] => {
    const providers = plugins.filter((other) => other.libraries.includes(name) || other.file === file.toLowerCase());
    if (providers.length === 0)
      return [{ what: `${name}, which is not installed`, fix: `put ${file} and the files that come with it in place` }];
    if (!plugin.loadsItself || providers.some(({ loadsItself }) => loadsItself)) return [];
    return [{ what: `${name}, which does not load by itself`, fix: `move ${providers[0].path} out of optional/` }];
  });
  // Without SourceMod every extension and native is missing, and that is already reported.
  if (!inBinaries) return lacks;
  for (const { name, file } of plugin.requiredExtensions) {
    if (!hasExtension(game, file))
      lacks.push({ what: `the extension ${name}, which is not installed`, fix: `put ${file} in extensions/` });
  }
  if (lacks.length > 0) return lacks;
  const natives = plugin.needs.filter(
    (name) => !inBinaries(name) && !plugins.some(({ mayProvide }) => mayProvide.includes(name)),
  );
  if (natives.length === 0) return [];
  return [
    {
      what: `natives that nothing provides: ${someOf(natives)}`,
      fix: "install or update the plugin, extension or SourceMod that has them",
    },
  ];
}

function missingParts(plugins: Plugin[], game: string): Finding[] {
  const inBinaries = hasSourcemod(game) ? binaryNatives(game) : undefined;
  const byLack = new Map<string, { fix: string; needers: Plugin[] }>();
  for (const plugin of plugins) {
    for (const { what, fix } of lacksOf(plugin, plugins, game, inBinaries)) {
      byLack.set(what, { fix, needers: [...(byLack.get(what)?.needers ?? []), plugin] });
    }
  }
  // The optional plugins are for Left 4 Dead 2; on another game they lie unused.
  const optionalInUse = basename(game).toLowerCase() === "left4dead2";
  return [...byLack].map(([what, { fix, needers }]) => {
    const report = optionalInUse || needers.some(({ loadsItself }) => loadsItself) ? problem : warning;
    return report(`${someOf(needers.map(({ path }) => path))} cannot load without ${what}`, fix);
  });
}

export function checkPlugins(game: string): Finding[] {
  const findings: Finding[] = [];
  const plugins = pluginFiles(game).flatMap((fullPath): Plugin[] => {
    const path = fullPath.slice(pluginsPath.length + 1);
    try {
      const facts = pluginFacts(readFileSync(join(game, fullPath)));
      return [{ ...facts, path, file: basename(path).toLowerCase(), loadsItself: !fullPath.includes("/optional/") }];
    } catch (error) {
      findings.push(
        problem(
          `${path} is not a readable plugin: ${(error as Error).message}`,
          "copy it again, in binary mode if by FTP",
        ),
      );
      return [];
    }
  });
  findings.push(...clashes(plugins), ...missingParts(plugins, game));
  if (findings.length > 0) return findings;
  return [
    plugins.length > 0
      ? ok(`no clashes or missing parts among the plugins (${plugins.length})`)
      : warning("there are no plugins", "run `typepawn install`"),
  ];
}
