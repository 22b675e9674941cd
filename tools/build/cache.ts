// Built plugins, kept by the content of all that their builds read. A hit loads neither the compiler nor TypeScript.
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { CompiledPlugin, CompileOptions } from "../../codegen/compile.ts";
import { digestOfPath, type FileDigests } from "../../lib/support/digest.ts";
import { nearestPackage, packageRoot } from "../../lib/support/package-root.ts";
import { remember } from "../../lib/support/remember.ts";
import { packed, unpacked, type PackedPlugin } from "./packed-plugin.ts";
import { Store } from "./store.ts";
import { Toolchain } from "./toolchain.ts";

function withPaths(plugin: PackedPlugin, change: (path: string) => string): PackedPlugin {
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
    return this.lookUp(entry, options, new Map())?.();
  }

  /**
   * If the plugin was built from the files as they are now, gives a way to read it, which can still fail. The lists of
   * inputs are kept apart, so that a miss reads no plugin. `onDisk` gathers the digests that have been taken.
   */
  lookUp(entry: string, options: CompileOptions, onDisk: FileDigests): (() => CompiledPlugin | undefined) | undefined {
    if (!isRepeatable(options)) return undefined;
    const key = this.keyOf(entry, options);
    const absolute = (path: string): string => resolve(dirname(entry), path);
    const holds = ([path, digest]: [string, string | null]): boolean =>
      (remember(onDisk, absolute(path), digestOfPath) ?? null) === digest;
    return this.store.find(key, (inputs) => {
      if (!JSON.parse(String(inputs)).every(holds)) return undefined;
      return () => this.store.find(key + inputs, (content) => unpacked(withPaths(deserialize(content), absolute)));
    });
  }

  keep(entry: string, options: CompileOptions, plugin: CompiledPlugin): void {
    if (!plugin.inputs || !isRepeatable(options) || !this.toolchain.isUnchanged()) return;
    const portable = withPaths(packed(plugin), (path) => relative(dirname(entry), path));
    const [key, inputs] = [this.keyOf(entry, options), JSON.stringify([...portable.inputs!])];
    this.store.keep(key + inputs, "", serialize(portable));
    this.store.keep(key, inputs, Buffer.from(inputs));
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
