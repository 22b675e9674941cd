// Built plugins, kept by the content of all that their builds read. A hit loads neither the compiler nor TypeScript.
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import { digestOfPath } from "../../lib/support/digest.ts";
import { nearestPackage, packageRoot } from "../../lib/support/package-root.ts";
import { Store } from "./store.ts";
import { Toolchain } from "./toolchain.ts";

function withPaths(plugin: CompiledPlugin, change: (path: string) => string): CompiledPlugin {
  const inputs = new Map([...plugin.inputs!].map(([path, digest]) => [change(path), digest]));
  return { ...plugin, inputs, phraseFiles: plugin.phraseFiles.map(change) };
}

/** What spcomp makes depends on files that we never see, and `onLinked` must be called. */
function isRepeatable({ compiler, onLinked }: CompileOptions): boolean {
  return compiler !== "spcomp" && !onLinked;
}

export class BuildCache {
  readonly store: Store;

  constructor(
    folder: string,
    private readonly toolchain = new Toolchain(),
  ) {
    this.store = new Store(folder);
  }

  find(entry: string, options: CompileOptions): CompiledPlugin | undefined {
    if (!isRepeatable(options)) return undefined;
    return this.store.find(this.keyOf(entry, options), (content) => {
      const plugin = withPaths(deserialize(content), (path) => resolve(dirname(entry), path));
      return [...plugin.inputs!].every(([path, digest]) => digestOfPath(path) === digest) ? plugin : undefined;
    });
  }

  keep(entry: string, options: CompileOptions, plugin: CompiledPlugin): void {
    if (!plugin.inputs || !isRepeatable(options) || !this.toolchain.isUnchanged()) return;
    const portable = withPaths(plugin, (path) => relative(dirname(entry), path));
    this.store.keep(this.keyOf(entry, options), JSON.stringify([...portable.inputs!]), serialize(portable));
  }

  /** The paths in a plugin's debug tables depend on where it is, from Typepawn's folder and from its own project's. */
  private keyOf(entry: string, { compiler = "builtin", ...rest }: CompileOptions): string {
    const path = resolve(entry);
    const fromRoot = relative(packageRoot, path);
    const project = nearestPackage(dirname(path));
    return JSON.stringify([
      this.toolchain.digest,
      fromRoot.startsWith("..") || isAbsolute(fromRoot) ? [packageRoot, path] : fromRoot,
      project && relative(project, path),
      compiler,
      Object.entries(rest)
        .filter(([, value]) => value !== undefined)
        .sort(),
    ]);
  }
}
