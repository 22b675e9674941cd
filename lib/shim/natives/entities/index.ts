import type { Extension } from "../../core/extension.ts";
import { edictNatives } from "./edicts.ts";
import { Entities } from "./entities.ts";
import { MoveType } from "./entity.ts";
import { sdkHookNatives } from "./entity-hooks.ts";
import { gameConfigNatives } from "./game-configs.ts";
import { playerNatives } from "./players.ts";
import { propNatives } from "./props.ts";
import { UserCommands } from "./user-commands.ts";

const FULL_HEALTH = 100;

/** Entities as every Source game has them, with SDKHooks. */
export const entityExtension: Extension = {
  natives: { ...edictNatives, ...propNatives, ...playerNatives, ...gameConfigNatives, ...sdkHookNatives },
  files: ["sdkhooks.ext"],
  libraries: ["sdkhooks"],
  install(server) {
    const entities = server.use(Entities);
    server.clock.addTask("late", server.use(UserCommands));
    server.hooks.on("mapStart", () => entities.create("worldspawn"));
    server.hooks.on("mapEnd", () => {
      for (const entity of entities.all) entities.remove(entity);
      entities.rules.proxy = undefined;
    });
    server.hooks.on("clientPutInServer", (client) => {
      const player = entities.createPlayer(client);
      player.set("m_iHealth", FULL_HEALTH);
      player.set("m_MoveType", MoveType.Walk);
    });
    server.hooks.on("clientDisconnected", (client) => {
      const player = entities.find(client.index);
      if (!player) return;
      entities.rules.leave(client);
      entities.remove(player);
    });
  },
};
