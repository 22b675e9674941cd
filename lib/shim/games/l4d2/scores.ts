// The part of left4dhooks that reads and writes what the versus rules keep: scores, bosses, flow and health.
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { entityParameter, playerParameter } from "../../natives/entities/entities.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../../natives/aliases.ts";
import { hasInfectedPlayers, setting } from "./cvars.ts";
import { Team, ZombieClass } from "./teams.ts";
import { areaBeneath } from "./terrain.ts";
import { World } from "./world.ts";

/** The last map of each of the game's own campaigns, by its number. */
const FINALES = [4, 5, 4, 5, 5, 3, 3, 5, 2, 5, 5, 5, 4, 2];

const worldOf = ({ server }: NativeCall): World => server.use(World);

/** The campaign and the chapter, of a name such as `c2m3_coaster`. */
function chapterOf({ server }: NativeCall): number[] {
  return /^c(\d+)m(\d+)/.exec(server.level.map)?.slice(1).map(Number) ?? [0, 0];
}

/** The first or the second half of the round, or one of the two teams. */
function half(call: NativeCall): number {
  if (call.int(1) !== 0 && call.int(1) !== 1) throw new NativeError(`There is no round or team ${call.int(1)}`);
  return call.int(1);
}

function tanks(call: NativeCall): number {
  const world = worldOf(call);
  return world.teams
    .members(Team.Infected)
    .filter((client) => client.alive && world.body(client).number("m_zombieClass") === ZombieClass.Tank).length;
}

function leader(call: NativeCall): { index: number; flow: number } | undefined {
  const world = worldOf(call);
  const living = world.teams.members(Team.Survivors).filter(({ alive }) => alive);
  return living
    .map((client) => ({ index: client.index, flow: world.body(client).origin[0] }))
    .sort((a, b) => b.flow - a.flow)[0];
}

function bossNatives(boss: "Tank" | "Witch"): NativeTable {
  const own = (call: NativeCall): { flow: number; spawns: boolean } => worldOf(call).director.bosses[boss][half(call)];
  return {
    [`L4D2Direct_GetVS${boss}ToSpawnThisRound`]: (call) => own(call).spawns,
    [`L4D2Direct_SetVS${boss}ToSpawnThisRound`]: (call) => void (own(call).spawns = call.bool(2)),
    [`L4D2Direct_GetVS${boss}FlowPercent`]: (call) => floatToCell(own(call).flow),
    [`L4D2Direct_SetVS${boss}FlowPercent`]: (call) => void (own(call).flow = call.float(2)),
  };
}

/** A pair of natives for one of the director's counts. */
function counter(prefix: string, name: string, field: "completionScore" | "pendingMob" | "tankPasses"): NativeTable {
  return {
    [`${prefix}_Get${name}`]: (call) => worldOf(call).director[field],
    [`${prefix}_Set${name}`]: (call) => void (worldOf(call).director[field] = call.int(1)),
  };
}

export const scoreNatives: NativeTable = withAliases({
  ...bossNatives("Tank"),
  ...bossNatives("Witch"),
  ...counter("L4D", "VersusMaxCompletionScore", "completionScore"),
  ...counter("L4D2Direct", "PendingMobCount", "pendingMob"),
  ...counter("L4D2Direct", "TankPassedCount", "tankPasses"),
  L4D2Direct_GetVSCampaignScore: (call) => worldOf(call).rules.number("m_iCampaignScore", half(call)),
  L4D2Direct_SetVSCampaignScore: (call) => worldOf(call).rules.set("m_iCampaignScore", call.int(2), half(call)),
  "L4D2Direct_GetTankCount L4D2_GetTankCount": tanks,
  L4D2_IsTankInPlay: (call) => tanks(call) > 0,

  L4D_HasMapStarted: ({ server }) => server.level.running,
  L4D_HasPlayerControlledZombies: ({ server }) => hasInfectedPlayers(server),
  L4D_IsFirstMapInScenario: (call) => chapterOf(call)[1] === 1,
  L4D_IsMissionFinalMap: (call) => FINALES[chapterOf(call)[0] - 1] === chapterOf(call)[1],
  L4D2_GetSurvivorSetMod: (call) => ([0, 1, 2, 3, 4, 5, 6, 13].includes(chapterOf(call)[0]) ? 2 : 1),
  // Nobody comes from a lobby.
  "L4D_LobbyUnreserve L4D_LobbyIsReserved": () => false,

  L4D2Direct_GetFlowDistance: (call) => floatToCell(entityParameter(call, 1).origin[0]),
  L4D2_GetFurthestSurvivorFlow: (call) => floatToCell(leader(call)?.flow ?? 0),
  L4D_GetHighestFlowSurvivor: (call) => leader(call)?.index ?? -1,
  L4D_GetLastKnownArea: (call) => areaBeneath(entityParameter(call, 1).origin, Infinity),
  L4D_GetTempHealth(call) {
    const player = playerParameter(call, 1);
    const decay =
      (call.server.clock.gameTime - player.number("m_healthBufferTime")) *
      setting(call.server, "pain_pills_decay_rate");
    return floatToCell(Math.max(0, player.number("m_healthBuffer") - decay));
  },
  L4D_SetTempHealth(call) {
    playerParameter(call, 1).set("m_healthBuffer", call.float(2));
    playerParameter(call, 1).set("m_healthBufferTime", call.server.clock.gameTime);
  },
});
