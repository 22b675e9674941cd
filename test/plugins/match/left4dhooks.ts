import { left4dHooks } from "../../../lib/shim/games/l4d2/left4dhooks.ts";
import type { Extension } from "../../../lib/shim/index.ts";
import { pluginNatives } from "../../../lib/shim/natives/plugins/plugins.ts";
import { compiledSource } from "../../support/compile.ts";

const SOURCE = `import { plugin } from "typepawn/sourcemod";
plugin({ name: "Left 4 DHooks Direct", libraries: ["left4dhooks"] });`;

export const left4dHooksPlugin = () => compiledSource(SOURCE, "left4dhooks");

/** Gives the natives to that plugin. As on a server, they go when it does, and so do the plugins that need them. */
export function left4dHooksAsPlugin(natives = left4dHooks.natives): Extension {
  return {
    install: left4dHooks.install,
    natives: {
      RegPluginLibrary(call) {
        pluginNatives.RegPluginLibrary(call);
        if (call.string(1) !== "left4dhooks") return;
        for (const [name, native] of Object.entries(natives)) call.server.natives.create(name, call.plugin, native);
      },
    },
  };
}
