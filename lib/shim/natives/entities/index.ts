import type { Extension } from "../../core/extension.ts";
import { edictNatives } from "./edicts.ts";
import { Entities } from "./entities.ts";
import { offsetNatives } from "./offsets.ts";
import { playerNatives } from "./players.ts";
import { propNatives } from "./props.ts";
import { sdkHookNatives } from "./sdk-hooks.ts";
import { UserCommands } from "./user-commands.ts";

/** Entities as every Source game has them, with SDKHooks. */
export const entityExtension: Extension = {
  natives: { ...edictNatives, ...propNatives, ...playerNatives, ...offsetNatives, ...sdkHookNatives },
  files: ["sdkhooks.ext"],
  libraries: ["sdkhooks"],
  install(server) {
    const entities = server.use(Entities);
    server.clock.addTask("late", server.use(UserCommands));
    server.hooks.on("mapStart", () => entities.create("worldspawn"));
    server.hooks.on("mapEnd", () => {
      for (const entity of entities.all) entities.remove(entity);
      entities.rules.proxy = entities.rules.resource = undefined;
    });
    server.hooks.on("clientPutInServer", (client) => void entities.createPlayer(client));
    server.hooks.on("clientDisconnected", (client) => {
      const player = entities.find(client.index);
      if (!player) return;
      entities.rules.leave(client);
      entities.remove(player);
    });
  },
};
