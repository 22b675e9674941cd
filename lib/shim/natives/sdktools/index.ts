import type { Extension } from "../../core/extension.ts";
import { gameRulesNatives } from "../entities/props.ts";
import { EntityOutputs, entityToolNatives } from "./entities.ts";
import { playerToolNatives, TeamScores } from "./players.ts";
import { Media, soundNatives } from "./sound.ts";
import { Voice, voiceNatives } from "./voice.ts";

/** It registers no library: `LibraryExists("sdktools")` is false even while it runs. */
export const sdkTools: Extension = {
  natives: { ...entityToolNatives, ...gameRulesNatives, ...playerToolNatives, ...soundNatives, ...voiceNatives },
  files: ["sdktools.ext"],
  install(server) {
    server.hooks.on("clientDisconnected", (client) => server.use(Voice).forget(client));
    server.hooks.on("mapEnd", () => {
      server.use(Media).forgetMap();
      server.use(TeamScores).byTeam.clear();
    });
    server.hooks.on("pluginUnloaded", (plugin) => {
      const outputs = server.use(EntityOutputs);
      outputs.hooks = outputs.hooks.filter((hook) => hook.callback.plugin !== plugin);
    });
  },
};
