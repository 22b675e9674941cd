import { SmxError } from "../../formats/smx/read.ts";
import type { Machine } from "../vm/machine.ts";
import { Program } from "../vm/program.ts";
import { terminated } from "../vm/text.ts";
import { dependencyProblem, isLibraryProvided, nativesNeededFrom, versionProblem } from "./dependencies.ts";
import { Plugin, PluginStatus } from "./plugin.ts";
import { PluginFiles } from "./plugin-files.ts";
import type { Server } from "./server.ts";

/** Why a plugin did not load. A silent failure is one that the plugin itself calls normal. */
export class LoadFailure {
  constructor(
    readonly reason: string,
    readonly silent = false,
  ) {}
}

const SILENT_FAILURE = 2;

/** Loads, starts, stops and unloads plugins, in SourceMod's order. */
export class Plugins {
  /** In load order. Replaced rather than changed, so it is safe to loop over while plugins run. */
  all: readonly Plugin[] = [];
  /** The files that did not load with the map. */
  readonly failures = new Map<string, LoadFailure>();
  readonly files: PluginFiles;
  locked = false;
  private readonly byMachine = new WeakMap<Machine, Plugin>();
  /** For each plugin that was stopped by another's going, the natives that it waits for. */
  private readonly waiting = new Map<Plugin, string[]>();

  constructor(
    private readonly server: Server,
    private readonly strictNatives: boolean,
    seed: number | undefined,
  ) {
    this.files = new PluginFiles(server.files, seed);
  }

  find(file: string): Plugin | undefined {
    return this.all.find((plugin) => plugin.file === file);
  }

  running(machine: Machine): Plugin | undefined {
    return this.byMachine.get(machine);
  }

  /** Loads plugins together, as at the start of a map: each registers its natives before any of them starts. */
  loadTogether(files: readonly string[], late: boolean): void {
    const fail = (file: string, failure: LoadFailure): void => {
      this.failures.set(file, failure);
      const error = { plugin: file, message: `Unable to load plugin: ${failure.reason}`, trace: [] };
      if (!failure.silent) this.server.reportError(error);
    };
    const opened = files.flatMap((file) => {
      const loaded = this.find(file);
      if (this.locked || loaded?.runnable) return [];
      if (loaded) this.unload(loaded);
      const result = this.open(file, late);
      if (result instanceof LoadFailure) fail(file, result);
      return result instanceof LoadFailure ? [] : result;
    });
    for (const plugin of opened) {
      const failure = this.start(plugin);
      if (failure) fail(plugin.file, failure);
    }
    for (const plugin of opened) this.catchUp(plugin);
  }

  /** Loads one plugin into a running server. */
  loadLate(file: string): Plugin | LoadFailure {
    if (this.locked) return new LoadFailure("There is a global plugin loading lock in effect");
    const plugin = this.open(file, true);
    if (plugin instanceof LoadFailure) return plugin;
    const failure = this.start(plugin);
    if (!failure) this.catchUp(plugin);
    return failure ?? plugin;
  }

  /** Unloads those whose files have changed or gone. The next load brings back the ones that load by themselves. */
  dropChanged(): void {
    if (!this.locked) for (const plugin of this.all) if (this.files.hasChanged(plugin.file)) this.unload(plugin);
  }

  unload(plugin: Plugin): void {
    if (!this.all.includes(plugin)) return;
    const { hooks, forwards, handles } = this.server;
    if (plugin.status === PluginStatus.Running) {
      hooks.emit("pluginWillUnload", plugin);
      plugin.unloading = true;
      this.announce("OnLibraryRemoved", plugin);
      plugin.callback("OnPluginEnd")?.call();
    }
    forwards.fire("OnNotifyPluginUnloaded", [plugin.handle]);
    this.all = this.all.filter((other) => other !== plugin);
    plugin.status = PluginStatus.Failed;
    this.waiting.delete(plugin);
    hooks.emit("pluginUnloaded", plugin);
    this.withdraw(plugin);
    for (const { id } of handles.ownedBy(plugin)) handles.free(id);
    handles.free(plugin.handle);
  }

  /** Keeps a plugin loaded but runs no more of its code. */
  stop(plugin: Plugin, status: PluginStatus.Error | PluginStatus.Failed, reason: string): void {
    if (plugin.status === PluginStatus.Running) {
      this.announce("OnLibraryRemoved", plugin);
      plugin.callback("OnPluginPauseChange")?.call(true);
    }
    plugin.status = status;
    plugin.error = reason;
    if (status === PluginStatus.Failed) this.withdraw(plugin);
  }

  private open(file: string, late: boolean): Plugin | LoadFailure {
    const smx = this.files.read(file);
    if (!smx) return new LoadFailure("Unable to open file");
    let plugin: Plugin;
    try {
      plugin = new Plugin(this.server, file, Program.of(smx));
    } catch (error) {
      if (error instanceof SmxError) return new LoadFailure(error.message);
      throw error;
    }
    this.byMachine.set(plugin.machine, plugin);
    this.all = [...this.all, plugin];
    this.failures.delete(file);
    const tooNew = versionProblem(plugin);
    if (tooNew) return this.discard(plugin, tooNew);

    const ask = plugin.callback("AskPluginLoad2");
    const reason = new Uint8Array(256);
    const answer = ask ? ask.call(plugin.handle, late, reason, reason.length) : 0;
    if (answer === undefined) return this.discard(plugin, plugin.error || "unexpected error in AskPluginLoad callback");
    return answer === 0 ? plugin : this.discard(plugin, terminated(reason), answer === SILENT_FAILURE);
  }

  private start(plugin: Plugin): LoadFailure | undefined {
    const problem = plugin.error || dependencyProblem(plugin);
    if (problem) return this.discard(plugin, problem);
    const [missing] = this.strictNatives ? plugin.missingNatives : [];
    if (missing) return this.discard(plugin, `Native "${missing}" was not found`);

    const maxClients = plugin.machine.variable("MaxClients");
    if (maxClients !== undefined) plugin.memory.write(maxClients, this.server.game.maxClients);
    plugin.status = PluginStatus.Running;
    plugin.started = true;
    const onStart = plugin.callback("OnPluginStart");
    if (onStart && onStart.call() === undefined) {
      return this.discard(plugin, "Error detected in plugin startup (see error logs)");
    }
    this.server.hooks.emit("pluginLoaded", plugin);
    this.resumeWaiting();
    this.announce("OnLibraryAdded", plugin);
    this.server.translator.addFile(plugin, "core.phrases");
    for (const other of this.all.filter((each) => each !== plugin && each.status === PluginStatus.Running)) {
      for (const library of other.libraries) plugin.callback("OnLibraryAdded")?.call(library);
    }
    return undefined;
  }

  private catchUp(plugin: Plugin): void {
    plugin.callback("OnAllPluginsLoaded")?.call();
    if (plugin.runnable) this.server.level.catchUp(plugin);
  }

  private discard(plugin: Plugin, reason: string, silent = false): LoadFailure {
    plugin.status = PluginStatus.Failed;
    this.unload(plugin);
    return new LoadFailure(reason, silent);
  }

  private announce(forward: string, plugin: Plugin): void {
    for (const library of plugin.libraries) this.server.forwards.fire(forward, [library]);
  }

  /** Takes away a plugin's natives and libraries, and stops those that need them. */
  private withdraw(provider: Plugin): void {
    for (const other of this.all.filter((each) => each !== provider && each.status !== PluginStatus.Failed)) {
      const natives = other.started ? nativesNeededFrom(provider, other) : [];
      if (natives.length > 0 || other.requiredLibraries.some((name) => provider.libraries.includes(name))) {
        this.stop(other, PluginStatus.Error, `Depends on plugin: ${provider.file}`);
        this.waiting.set(other, [...(this.waiting.get(other) ?? []), ...natives]);
      }
      other.unbindNatives();
    }
    this.server.natives.removeAllOf(provider);
    provider.libraries.length = 0;
  }

  private resumeWaiting(): void {
    for (const [plugin, natives] of this.waiting) {
      if (!natives.every((name) => this.server.natives.has(name))) continue;
      if (!plugin.requiredLibraries.every((name) => isLibraryProvided(this.server, name))) continue;
      this.waiting.delete(plugin);
      plugin.status = PluginStatus.Running;
      plugin.error = "";
      plugin.callback("OnPluginPauseChange")?.call(false);
      this.announce("OnLibraryAdded", plugin);
    }
  }
}
