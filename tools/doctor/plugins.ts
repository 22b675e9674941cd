import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { decodeText } from "../../lib/formats/decode.ts";
import { filesUnder } from "../../lib/support/files.ts";
import { pluginFiles, pluginsPath } from "../game/folder.ts";
import { lacksIn, placedPlugin, someOf, type PlacedPlugin as Plugin } from "../game/plugin-lacks.ts";
import { successors } from "../game/predecessors.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { ok, problem, warning } = findingsOf("plugins");

/** The paths of the plugins that some script in `cfg/` loads. */
function loadedByConfigs(game: string): Set<string> {
  const scripts = filesUnder(game, "cfg").filter((path) => path.endsWith(".cfg"));
  const lines = scripts.flatMap((path) => [
    ...decodeText(readFileSync(join(game, path))).matchAll(/^[ \t]*sm\s+plugins\s+load\s+"?([^"\s;]+)/gm),
  ]);
  return new Set(lines.map(([, path]) => path.replace(/(\.smx)?$/, ".smx")));
}

function clashBetween(a: Plugin, b: Plugin): string | undefined {
  if (a.file === b.file) return "are two copies of one plugin";
  if (successors.get(a.file) === b.file || successors.get(b.file) === a.file) return "do the same job";
  const shared = a.provides.filter((name) => b.provides.includes(name));
  return shared.length > 0 ? `both provide ${someOf(shared)}` : undefined;
}

/** Two plugins that load only on demand may be alternatives, so at least one must load by itself. */
function clashes(plugins: Plugin[], game: string): Finding[] {
  const onDemand = loadedByConfigs(game);
  return plugins.flatMap((a, index) =>
    plugins.slice(index + 1).flatMap((b) => {
      const clash = a.loadsItself || b.loadsItself ? clashBetween(a, b) : undefined;
      const old = [a, b].find(({ file }) => successors.has(file))?.path ?? "the one you do not want";
      const report = [a, b].every(({ loadsItself, path }) => loadsItself || onDemand.has(path)) ? problem : warning;
      return clash ? [report(`${a.path} and ${b.path} ${clash}`, `move ${old} to plugins/disabled/`)] : [];
    }),
  );
}

function missingParts(plugins: Plugin[], game: string): Finding[] {
  const lacksOf = lacksIn(game);
  const byLack = new Map<string, { fix: string; needers: Plugin[] }>();
  for (const plugin of plugins) {
    for (const { what, fix } of lacksOf(plugin, plugins)) {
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
      return [placedPlugin(fullPath, readFileSync(join(game, fullPath)))];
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
  findings.push(...clashes(plugins, game), ...missingParts(plugins, game));
  if (findings.length > 0) return findings;
  return [
    plugins.length > 0
      ? ok(`no clashes or missing parts among the plugins (${plugins.length})`)
      : warning("there are no plugins", "run `typepawn install`"),
  ];
}
