// Keeping the survivors in the saferoom.
import {
  Action,
  FL_INWATER,
  GetEntityFlags,
  GetEntProp,
  MoveType,
  PropType,
  SetEntProp,
  SetEntPropFloat,
  TeleportEntity,
} from "typepawn/sourcemod";
import { L4D_OnFirstSurvivorLeftSafeArea, L4D_ReviveSurvivor } from "typepawn/sourcemod/left4dhooks";
import { eachTickWhile, onEvent, onPlayerJoin, type Player, playerAt, players, runCheatAs } from "typepawn/std";
import { survivors, Team } from "../common/teams";
import { holdDirectorAgain } from "./director";
import { duringReadyUp, inCountdown, inReadyUp, readyUpTimer } from "./phase";
import { rules } from "./rules";
import { survivorFreeze } from "./settings";

const WATER_AT_EYES = 3;
const WATER_CHECK_SECONDS = 0.2;

const lifeguard = readyUpTimer();
let frozen = false;

function freeze({ index }: Player): void {
  const type = GetEntProp(index, PropType.Prop_Data, "m_MoveType");
  if (type === MoveType.MOVETYPE_NONE || type === MoveType.MOVETYPE_NOCLIP) return;
  SetEntProp(index, PropType.Prop_Data, "m_MoveType", MoveType.MOVETYPE_NONE);
}

function release({ index, team }: Player): void {
  if (GetEntProp(index, PropType.Prop_Data, "m_MoveType") !== MoveType.MOVETYPE_NONE) return;
  const type = team === Team.Spectators ? MoveType.MOVETYPE_NOCLIP : MoveType.MOVETYPE_WALK;
  SetEntProp(index, PropType.Prop_Data, "m_MoveType", type);
}

function isInWater({ index }: Player): boolean {
  if (rules().waterDepth === "feet") return (GetEntityFlags(index) & FL_INWATER) !== 0;
  return GetEntProp(index, PropType.Prop_Send, "m_nWaterLevel") === WATER_AT_EYES;
}

export function warpToStart(player: Player): void {
  const { index } = player;
  if (GetEntProp(index, PropType.Prop_Send, "m_isHangingFromLedge") !== 0) L4D_ReviveSurvivor(index);
  runCheatAs(player, "warp_to_start_area");
  TeleportEntity(index, null, null, [0.0, 0.0, 0.0]);
  SetEntPropFloat(index, PropType.Prop_Send, "m_flFallVelocity", 0.0);
}

export function warpEveryoneToStart(): void {
  for (const player of survivors()) warpToStart(player);
}

/** On every tick, because the end of an intro lets the survivors walk again. */
function keepFrozen(survivor: Player): void {
  eachTickWhile(survivor, () => {
    if (frozen) freeze(survivor);
    return frozen;
  });
}

/** On the next tick, by which time the game has made the move. */
function letGo(leaver: Player): void {
  eachTickWhile(leaver, () => {
    release(leaver);
    return false;
  });
}

function rescueFromWater(): void {
  for (const player of players()) if (player.team === Team.Survivors && isInWater(player)) warpToStart(player);
}

function keepWatch(): void {
  frozen = inReadyUp() && (inCountdown() || survivorFreeze.value);
  if (frozen) for (const player of survivors()) keepFrozen(player);
  if (inReadyUp() && !frozen) lifeguard.every(WATER_CHECK_SECONDS, rescueFromWater);
  else lifeguard.stop();
}

/** Call it when the phase has changed. */
export function applyFreeze(): void {
  keepWatch();
  for (const player of survivors()) {
    if (frozen) freeze(player);
    else release(player);
  }
}

export function holdSurvivors(): void {
  // A freeze that is not ours, such as an intro's, is left alone.
  if (frozen) applyFreeze();
  else keepWatch();
  const teamChanges = onEvent("player_team", (event) => {
    const player = event.player();
    if (player === undefined) return;
    if (event.int("team") === Team.Survivors) keepFrozen(player);
    else if (event.int("oldteam") === Team.Survivors) letGo(player);
  });
  duringReadyUp(teamChanges);
}

onPlayerJoin((player) => {
  if (frozen && player.team === Team.Survivors) keepFrozen(player);
});

survivorFreeze.onChange(() => {
  if (!inReadyUp()) return;
  warpEveryoneToStart();
  applyFreeze();
});

L4D_OnFirstSurvivorLeftSafeArea((client) => {
  if (!inReadyUp()) return Action.Plugin_Continue;
  const player = playerAt(client);
  if (rules().exitWarpsEveryone) warpEveryoneToStart();
  else if (player !== undefined && player.inGame) warpToStart(player);
  holdDirectorAgain();
  return Action.Plugin_Handled;
});
