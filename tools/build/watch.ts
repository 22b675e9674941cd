import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CompileError, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { remember } from "../../lib/support/remember.ts";
import { templateFolder } from "../init/init.ts";
import { compileEach } from "./compile-each.ts";
import { changedNames, folderStamps, searchedFolders, sourceStamps, type Stamps } from "./inputs.ts";
import { pluginOutput, writeBuild } from "./output.ts";
import { stampOf } from "./stamp.ts";
import { chosenEntries } from "./suite.ts";
import { Toolchain } from "./toolchain.ts";

export interface Rebuild {
  built: CompiledPlugin[];
  errors: Error[];
  milliseconds: number;
}

interface Watched {
  sources: Stamps;
  /** The phrase files and includes, by folder. */
  folders: Map<string, Stamps>;
  /** Absent while it does not compile. */
  plugin?: CompiledPlugin;
}

const pollMilliseconds = 10;
/** A large project is polled less often, so as to take about this share of a core. */
const pollingShare = 0.1;
const longestPollMilliseconds = 100;
/** Many editors save by emptying the file and then writing it. */
const settleMilliseconds = 5;
const warmUps = 30;
const toolchainPollMilliseconds = 1000;

/** Whether a change to a file of this name, in a folder of phrases or includes, bears on a plugin. */
function bearsOn(plugin: CompiledPlugin | undefined, folder: string, name: string): boolean {
  return !plugin?.inputs || plugin.inputs.has(folder) || plugin.phraseFiles.some((file) => basename(file) === name);
}

/** Builds again only the plugins whose files have changed. One that is refused keeps its last good output. */
export class IncrementalBuild {
  private entries: string[];
  private readonly watched = new Map<string, Watched>();
  /** The plugins that have needed the global declarations of others. */
  private readonly leaning = new Set<string>();
  /** Those that could not be written, as when two had one name. */
  private unwritten: string[] = [];

  constructor(
    private readonly paths: string[],
    private readonly outFolder: string,
    private readonly options: CompileOptions = {},
  ) {
    this.entries = chosenEntries(paths);
  }

  staleEntries(): string[] {
    const before = this.entries;
    try {
      this.entries = chosenEntries(this.paths);
    } catch {
      // A folder is empty for now. The plugins that it had are reported as missing.
    }
    if (this.entries.join("\0") !== before.join("\0")) {
      const gone = before.filter((entry) => !this.entries.includes(entry));
      for (const entry of [...gone, ...this.leaning, ...this.unwritten]) this.watched.delete(entry);
    }
    const [sourcesNow, foldersNow] = [new Map<string, string>(), new Map<string, Stamps>()];
    const isStale = ({ sources, folders, plugin }: Watched): boolean =>
      [...sources].some(([path, stamp]) => remember(sourcesNow, path, stampOf) !== stamp) ||
      [...folders].some(([folder, stamps]) =>
        changedNames(stamps, remember(foldersNow, folder, folderStamps)).some((name) => bearsOn(plugin, folder, name)),
      );
    return this.entries.filter((entry) => !this.watched.has(entry) || isStale(this.watched.get(entry)!));
  }

  private stamp(entry: string): Watched {
    const sources = sourceStamps(this.leaning.has(entry) ? this.entries : [entry]);
    return { sources, folders: new Map(searchedFolders(sources.keys()).map((path) => [path, folderStamps(path)])) };
  }

  private keep(entry: string, plugin: CompiledPlugin): void {
    if (!plugin.inputs && !this.leaning.has(entry)) {
      this.leaning.add(entry);
      const own = this.watched.get(entry)!;
      this.watched.set(entry, { ...own, sources: new Map([...this.stamp(entry).sources, ...own.sources]) });
    }
    this.watched.get(entry)!.plugin = plugin;
  }

  rebuild(entries = this.staleEntries()): Rebuild {
    const start = performance.now();
    // Stamps are taken first, so that a save during the build leads to another.
    for (const entry of entries) this.watched.set(entry, this.stamp(entry));
    const errors: Error[] = [];
    let built: CompiledPlugin[] = [];
    try {
      const { plugins, diagnostics } = compileEach(entries, this.options, this.entries);
      if (diagnostics.length > 0) errors.push(new CompileError(diagnostics));
      for (const [entry, plugin] of plugins) this.keep(entry, plugin);
      const all = this.entries.flatMap((entry) => this.watched.get(entry)?.plugin ?? []);
      writeBuild(this.paths, all, this.outFolder);
      built = [...plugins.values()];
      this.unwritten = [];
    } catch (error) {
      this.unwritten.push(...entries);
      errors.push(error as Error);
    }
    return { built, errors, milliseconds: performance.now() - start };
  }
}

/**
 * The compiler runs about twice as fast once Node has optimised it, so the first idle seconds go to that. A replay would
 * leave elaboration itself cold.
 */
function warmUp(fromScratch: boolean): void {
  pluginOutput([...compileEach([join(templateFolder, "plugins/hello/index.ts")], { fromScratch }).plugins.values()]);
}

/** It polls, since change events do not arrive from the shared folders of WSL, containers and virtual machines. */
export async function* rebuilds(build: IncrementalBuild, toolchain = new Toolchain()): AsyncGenerator<Rebuild> {
  yield build.rebuild();
  for (let idlePolls = 0, pause = 0, checked = -Infinity; ;) {
    await sleep(Math.max(pollMilliseconds, pause));
    if (performance.now() - checked > toolchainPollMilliseconds) {
      // The process would go on with the old compiler, and a mixture of old and new libraries.
      if (!toolchain.isUnchanged()) throw new Error("Typepawn itself has changed. Start the watcher again.");
      checked = performance.now();
    }
    const start = performance.now();
    const isStale = build.staleEntries().length > 0;
    pause = Math.min(longestPollMilliseconds, (performance.now() - start) / pollingShare);
    if (isStale) {
      await sleep(settleMilliseconds);
      yield build.rebuild();
    } else if (idlePolls++ < warmUps) warmUp(idlePolls % 2 === 1);
  }
}
