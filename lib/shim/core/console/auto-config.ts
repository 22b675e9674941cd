import type { Plugin } from "../plugin.ts";
import { type ConVar, FCVAR_DONTRECORD } from "./cvars.ts";

function describe({ name, description, defaultValue, min, max }: ConVar): string {
  const notes = [...(description ? description.split("\n") : []), "-", `Default: "${defaultValue}"`];
  if (min !== undefined) notes.push(`Minimum: "${min.toFixed(6)}"`);
  if (max !== undefined) notes.push(`Maximum: "${max.toFixed(6)}"`);
  return `${notes.map((note) => `// ${note}\n`).join("")}${name} "${defaultValue}"\n\n`;
}

/** Queues the files that the plugin named to `AutoExecConfig`. The first that is missing is written from its cvars. */
export function queueAutoConfigs(plugin: Plugin): void {
  const { files, cvars, commandBuffer } = plugin.server;
  const own = cvars.all.filter(({ creators }) => creators.includes(plugin)).sort((a, b) => (a.name < b.name ? -1 : 1));
  let mayCreate = own.length > 0;
  for (const { path, create } of plugin.configs) {
    const file = `cfg/${path}`;
    if (create && mayCreate && !files.read(file) && files.resolve(file) !== undefined) {
      const recorded = own.filter(({ flags }) => !(flags & FCVAR_DONTRECORD));
      files.write(file, `// ConVars for plugin "${plugin.file}"\n\n\n${recorded.map(describe).join("")}`);
      mayCreate = false;
    }
    if (files.read(file)) commandBuffer.append(`exec "${path}"`);
  }
}
