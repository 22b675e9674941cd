import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CompileError, type CompiledPlugin, type CompileOptions } from "../../codegen/compile.ts";
import { remember } from "../../lib/support/remember.ts";
import { templateFolder } from "../init/init.ts";
import { writeBuild } from "./build.ts";
import { compileEach } from "./compile-each.ts";
import { changedNames, phraseStamps, sourceStamps, translationFolders, type Stamps } from "./inputs.ts";
import { pluginOutput } from "./output.ts";
import { stampOf } from "./stamp.ts";
import { chosenEntries } from "./suite.ts";

export interface Rebuild {
  built: CompiledPlugin[];
  errors: Error[];
  milliseconds: number;
}

interface Watched {
  sources: Stamps;
  /** By folder. */
  phrases: Map<string, Stamps>;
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

/** Builds again only the plugins whose files have changed. One that is refused keeps its last good output. */
export class IncrementalBuild {
  private entries: string[];
  private readonly watched = new Map<string, Watched>();

  constructor(
    private readonly paths: string[],
    private readonly outFolder: string,
    private readonly options: CompileOptions = {},
  ) {
    this.entries = chosenEntries(paths);
  }

  staleEntries(): string[] {
    try {
      this.entries = chosenEntries(this.paths);
    } catch {
      // A folder is empty for now. The plugins that it had are reported as missing.
    }
    const [sourcesNow, phrasesNow] = [new Map<string, string>(), new Map<string, Stamps>()];
    const isStale = ({ sources, phrases, plugin }: Watched): boolean =>
      [...sources].some(([path, stamp]) => remember(sourcesNow, path, stampOf) !== stamp) ||
      [...phrases]
        .flatMap(([folder, stamps]) => changedNames(stamps, remember(phrasesNow, folder, phraseStamps)))
        .some((name) => plugin?.phraseFiles.some((file) => basename(file) === name) ?? true);
    return this.entries.filter((entry) => !this.watched.has(entry) || isStale(this.watched.get(entry)!));
  }

  rebuild(entries = this.staleEntries()): Rebuild {
    const start = performance.now();
    // Stamps are taken first, so that a save during the build leads to another.
    for (const entry of entries) {
      const sources = sourceStamps(entry);
      const phrases = new Map(translationFolders(sources.keys()).map((folder) => [folder, phraseStamps(folder)]));
      this.watched.set(entry, { sources, phrases });
    }
    const errors: Error[] = [];
    let built: CompiledPlugin[] = [];
    try {
      const { plugins, diagnostics } = compileEach(entries, this.options);
      if (diagnostics.length > 0) errors.push(new CompileError(diagnostics));
      for (const [entry, plugin] of plugins) this.watched.get(entry)!.plugin = plugin;
      const all = this.entries.flatMap((entry) => this.watched.get(entry)?.plugin ?? []);
      writeBuild(this.paths, all, this.outFolder);
      built = [...plugins.values()];
    } catch (error) {
      errors.push(error as Error);
    }
    return { built, errors, milliseconds: performance.now() - start };
  }
}

/** The compiler runs about twice as fast once Node has optimised it, so the first idle seconds go to that. */
function warmUp(): void {
  pluginOutput([...compileEach([join(templateFolder, "plugins/hello/index.ts")]).plugins.values()]);
}

/** It polls, since change events do not arrive from the shared folders of WSL, containers and virtual machines. */
export async function* rebuilds(build: IncrementalBuild): AsyncGenerator<Rebuild> {
  yield build.rebuild();
  for (let idlePolls = 0, pause = 0; ;) {
    await sleep(Math.max(pollMilliseconds, pause));
    const start = performance.now();
    const isStale = build.staleEntries().length > 0;
    pause = Math.min(longestPollMilliseconds, (performance.now() - start) / pollingShare);
    if (isStale) {
      await sleep(settleMilliseconds);
      yield build.rebuild();
    } else if (idlePolls++ < warmUps) warmUp();
  }
}
