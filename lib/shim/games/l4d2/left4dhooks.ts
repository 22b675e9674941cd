import type { Client } from "../../core/client.ts";
import type { Extension } from "../../core/extension.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { entityParameter } from "../../natives/entities/entities.ts";
import { floatToCell } from "../../vm/cells.ts";
import { type Mode, modeOf } from "./cvars.ts";
import { Director } from "./director.ts";
import { scoreNatives } from "./scores.ts";
import { installTargets } from "./targets.ts";
import { areaBeneath, flowOfArea, MAP_LENGTH, nearestArea, type Region, regionOf } from "./terrain.ts";
import { timerNatives } from "./timers.ts";
import { World } from "./world.ts";

const CHECKPOINT_REACH = 1000;

const modeTypes: Record<Mode, number> = { coop: 1, realism: 1, versus: 2, survival: 4, scavenge: 8 };

/** When each infected player may spawn next, in seconds from now. */
class SpawnTimes {
  readonly byIndex = new Map<number, number>();
}

/** Who was allowed their addons when they last loaded the map. */
export class Addons {
  readonly keptBy = new WeakSet<Client>();
}

function isInCheckpoint(call: NativeCall, region: Region): boolean {
  return nearestArea(call.vector(1), CHECKPOINT_REACH) !== 0 && regionOf(call.vector(1)) === region;
}

/** The part of the left4dhooks plugin that match plugins use. Its forwards are fired where their causes are. */
export const left4dHooks: Extension = {
  libraries: ["left4dhooks"],
  natives: {
    ...timerNatives,
    ...scoreNatives,
    L4D_GetGameModeType: (call) => modeTypes[modeOf(call.server)],
    L4D_IsVersusMode: (call) => modeOf(call.server) === "versus",
    L4D_IsCoopMode: (call) => modeOf(call.server) === "coop",
    L4D_IsSurvivalMode: (call) => modeOf(call.server) === "survival",
    L4D2_IsScavengeMode: (call) => modeOf(call.server) === "scavenge",
    L4D2_HasConfigurableDifficultySetting: (call) => modeTypes[modeOf(call.server)] === modeTypes.coop,
    L4D_HasAnySurvivorLeftSafeArea: (call) => call.server.use(Director).roundBegun,
    // Clients read the game rules directly here.
    L4D_NotifyNetworkStateChanged: () => {},
    L4D_ReviveSurvivor: (call) => call.server.use(World).finishRevive(call.clientInGame(1)),
    L4D_GetPlayerSpawnTime: (call) => floatToCell(call.server.use(SpawnTimes).byIndex.get(call.int(1)) ?? 0),
    L4D_SetPlayerSpawnTime: (call) => void call.server.use(SpawnTimes).byIndex.set(call.int(1), call.float(2)),

    L4D_GetNearestNavArea: (call) => nearestArea(call.vector(1), call.float(2)),
    L4D2Direct_GetTerrorNavArea: (call) => areaBeneath(call.vector(1), call.float(2)),
    L4D2Direct_GetTerrorNavAreaFlow: (call) => floatToCell(flowOfArea(call.int(1))),
    L4D2Direct_GetMapMaxFlowDistance: () => floatToCell(MAP_LENGTH),
    L4D_IsPositionInFirstCheckpoint: (call) => isInCheckpoint(call, "start"),
    L4D_IsPositionInLastCheckpoint: (call) => isInCheckpoint(call, "end"),
  },
  install(server) {
    server.cvars.create("left4dhooks_version", "1.166");
    const eclipse = server.cvars.create("l4d2_addons_eclipse", -1);
    server.hooks.on("clientConnected", (client) => {
      if (client.bot) return;
      const ask = (): number => server.forwards.fire("L4D2_OnClientDisableAddons", [client.steamId], ExecType.Event);
      const { keptBy } = server.use(Addons);
      // At -1 it is the game's own config that decides, and here that allows them.
      if (eclipse.int === -1 || ask() === Action.Handled || eclipse.int !== 0) keptBy.add(client);
      else keptBy.delete(client);
    });
    installTargets(server);
  },
};

/** The l4d2_saferoom_detect plugin, with boxes of this length at the two ends of the map. */
export function saferoomDetect(length: number): Extension {
  const atStart = (call: NativeCall): boolean => entityParameter(call, 1).origin[0] < length;
  const atEnd = (call: NativeCall): boolean => entityParameter(call, 1).origin[0] > MAP_LENGTH - length;
  return {
    libraries: ["l4d2_saferoom_detect"],
    natives: {
      SAFEDETECT_IsEntityInStartSaferoom: atStart,
      SAFEDETECT_IsEntityInEndSaferoom: atEnd,
      SAFEDETECT_IsPlayerInStartSaferoom: atStart,
      SAFEDETECT_IsPlayerInEndSaferoom: atEnd,
    },
  };
}
