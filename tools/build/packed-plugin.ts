// A plugin as it goes between processes and into the cache. Its SourcePawn is megabytes that a build only ever writes
// out, so it stays as bytes unless somebody asks for the text.
import type { CompiledPlugin } from "../../codegen/compile.ts";
import { once } from "../../lib/support/remember.ts";

export type PackedPlugin = Omit<CompiledPlugin, "sourcePawn"> & { sourcePawn: Uint8Array };

const origins = new WeakMap<CompiledPlugin, PackedPlugin>();

export function packed(plugin: CompiledPlugin): PackedPlugin {
  return origins.get(plugin) ?? { ...plugin, sourcePawn: Buffer.from(plugin.sourcePawn) };
}

export function unpacked(origin: PackedPlugin): CompiledPlugin {
  const text = once(() => Buffer.from(origin.sourcePawn).toString());
  const plugin = {
    ...origin,
    get sourcePawn(): string {
      return text();
    },
  };
  origins.set(plugin, origin);
  return plugin;
}
