import type { Extension } from "../../core/extension.ts";
import { sdkCallNatives } from "../code/sdk-calls.ts";
import { gameRulesNatives } from "../entities/props.ts";
import { entityToolNatives } from "./entities.ts";
import { entityIoNatives, EntityOutputs } from "./entity-io.ts";
import { playerToolNatives, TeamScores } from "./players.ts";
import { soundNatives } from "./sound.ts";
import { stringTableNatives } from "./string-tables.ts";
import { tempEntityNatives } from "./temp-entities.ts";
import { traceNatives } from "./traces.ts";
import { Voice, voiceNatives } from "./voice.ts";

/** It registers no library: `LibraryExists("sdktools")` is false even while it runs. */
export const sdkTools: Extension = {
  natives: {
    ...{ ...entityToolNatives, ...entityIoNatives, ...gameRulesNatives, ...playerToolNatives, ...traceNatives },
    ...{ ...soundNatives, ...voiceNatives, ...stringTableNatives, ...tempEntityNatives, ...sdkCallNatives },
  },
  files: ["sdktools.ext"],
  install(server) {
    server.hooks.on("clientDisconnected", (client) => server.use(Voice).forget(client));
    server.hooks.on("mapEnd", () => server.use(TeamScores).byTeam.clear());
    server.hooks.on("pluginUnloaded", (plugin) => {
      const outputs = server.use(EntityOutputs);
      outputs.hooks = outputs.hooks.filter((hook) => hook.callback.plugin !== plugin);
    });
  },
};
