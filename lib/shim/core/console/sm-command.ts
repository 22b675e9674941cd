import { describeLeak, findLeaks } from "../leaks.ts";
import { type Plugin, PluginStatus } from "../plugin.ts";
import { pluginFileName } from "../plugin-files.ts";
import { LoadFailure } from "../plugins.ts";
import type { Server } from "../server.ts";

const title = (plugin: Plugin): string => plugin.info.name || plugin.file;

function list({ plugins }: Server): string[] {
  const count = plugins.all.length + plugins.failures.size;
  if (count === 0) return ["[SM] No plugins loaded"];
  const rows = plugins.all.map((plugin) => {
    const { version, author } = plugin.info;
    const status = plugin.runnable ? "" : `<${PluginStatus[plugin.status]}> `;
    return `${status}"${title(plugin)}"${version && ` (${version})`}${author && ` by ${author}`}`;
  });
  const errors = plugins.all.filter(({ runnable }) => !runnable).map(({ file, error }) => `${file}: ${error}`);
  for (const [file, { reason, silent }] of plugins.failures) {
    rows.push(`${silent ? "Disabled:" : "<Failed>"} "${file}"`);
    if (!silent) errors.push(`${file}: ${reason}`);
  }
  return [
    `[SM] Listing ${count} plugin${count > 1 ? "s" : ""}:`,
    ...rows.map((row, i) => `  ${String(i + 1).padStart(String(count).length, "0")} ${row}`),
    ...(errors.length > 0 ? ["Errors:", ...errors] : []),
  ];
}

function info({ file, info: { name, description, author, version, url }, error }: Plugin): string[] {
  const fields = {
    Filename: file,
    Title: name + (description && ` (${description})`),
    Author: author,
    Version: version,
  };
  const rows = Object.entries({ ...fields, URL: url, Error: error, Status: error ? "" : "running" });
  return rows.filter(([, value]) => value !== "").map(([label, value]) => `  ${label}: ${value}`);
}

function load({ plugins }: Server, name: string): string {
  const file = pluginFileName(name);
  const failed = (reason: string): string => `[SM] Plugin ${file} failed to load: ${reason}.`;
  if (name.includes("..")) return failed('Cannot load plugins outside the "plugins" folder');
  if (!file.endsWith(".smx")) return failed('Plugin files must have the ".smx" file extension');
  const loaded = plugins.find(file);
  if (loaded?.runnable) return `[SM] Plugin ${file} is already loaded.`;
  if (loaded) plugins.unload(loaded);
  const result = plugins.loadLate(file);
  return result instanceof LoadFailure ? failed(result.reason) : `[SM] Loaded plugin ${file} successfully.`;
}

/** A plugin cannot be unloaded while any plugin's code is running, so then the work waits for the next frame. */
function whenIdle(server: Server, work: () => string[], notice: string): string[] {
  if (server.environment.activations.length === 0) return work();
  server.clock.nextFrame(() => work().forEach((line) => server.emit("console", line)));
  return [notice];
}

function unload(server: Server, plugin: Plugin): string[] {
  const work = (): string[] => {
    server.plugins.unload(plugin);
    return [`[SM] Plugin ${title(plugin)} unloaded successfully.`];
  };
  return whenIdle(server, work, `[SM] Plugin ${title(plugin)} will be unloaded on the next frame.`);
}

function reload(server: Server, plugin: Plugin): string[] {
  const work = (): string[] => {
    server.plugins.unload(plugin);
    const result = server.plugins.loadLate(plugin.file);
    if (result instanceof LoadFailure) return [`[SM] Plugin ${plugin.file} failed to reload: ${result.reason}.`];
    return [`[SM] Plugin ${title(plugin)} reloaded successfully.`];
  };
  return whenIdle(server, work, `[SM] Plugin ${title(plugin)} will be reloaded on the next frame.`);
}

function withPlugin({ plugins }: Server, name: string, use: (plugin: Plugin) => string[]): string[] {
  const isNumber = /^\d+$/.test(name);
  const plugin = isNumber ? plugins.all[Number(name) - 1] : plugins.find(pluginFileName(name));
  if (plugin) return use(plugin);
  return [isNumber ? `[SM] Plugin index ${name} not found.` : `[SM] Plugin ${pluginFileName(name)} is not loaded.`];
}

function pluginsCommand(server: Server, action: string | undefined, name: string | undefined): string[] {
  const { plugins } = server;
  switch (action) {
    case "list":
      return list(server);
    case "refresh":
      plugins.dropChanged();
      plugins.loadTogether(plugins.files.automatic(), true);
      return ["[SM] The plugin list has been refreshed and reloaded."];
    case "unload_all":
      plugins.all.forEach((plugin) => unload(server, plugin));
      return ["[SM] All plugins have been unloaded."];
    case "load_lock":
    case "load_unlock":
      plugins.locked = action === "load_lock";
      return [plugins.locked ? "[SM] Loading is now locked." : "[SM] The loading lock is no longer in effect."];
  }
  if (name !== undefined) {
    if (action === "load") return [load(server, name)];
    if (action === "unload") return withPlugin(server, name, (plugin) => unload(server, plugin));
    if (action === "reload") return withPlugin(server, name, (plugin) => reload(server, plugin));
    if (action === "info") return withPlugin(server, name, info);
  }
  return [
    "[SM] Usage: sm plugins <list|refresh|unload_all|load_lock|load_unlock>",
    "[SM] Usage: sm plugins <load|unload|reload|info> <#|file>",
  ];
}

function answer(server: Server, [topic, action, name]: readonly string[]): string[] {
  const { commands, cvars } = server;
  if (topic === "plugins") return pluginsCommand(server, action, name);
  if (topic === "leaks") return findLeaks(server).map(describeLeak);
  if (topic === "cmds" && action) {
    return withPlugin(server, action, (plugin) => {
      const own = commands.all.filter(({ hooks }) => hooks.some(({ callback }) => callback.plugin === plugin));
      return own.map((command) => `  ${command.name.padEnd(24)} ${command.description}`).sort();
    });
  }
  if (topic === "cvars" && action) {
    return withPlugin(server, action, (plugin) => {
      const own = cvars.all.filter(({ creators }) => creators.includes(plugin));
      return own.map((cvar) => `  ${cvar.name.padEnd(32)} ${cvar.string}`).sort();
    });
  }
  return ["[SM] Usage: sm plugins <action>, sm cmds <plugin>, sm cvars <plugin>, or sm leaks"];
}

/** SourceMod's `sm` command. */
export function runSmCommand(server: Server, words: readonly string[]): void {
  for (const line of answer(server, words)) server.emit("console", line);
}
