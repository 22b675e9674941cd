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
import { eachTickWhile, onEvent, onPlayerJoin, type Player, playerAt, runCheatAs } from "typepawn/std";
import { survivors, Team } from "../common/teams";
import { holdDirectorAgain } from "./director";
import { duringReadyUp, inCountdown, inReadyUp } from "./phase";
import { rules } from "./rules";
import { survivorFreeze } from "./settings";

const WATER_AT_EYES = 3;

let frozen = false;

function moveType(player: Player): MoveType {
  return GetEntProp(player.index, PropType.Prop_Data, "m_MoveType");
}

function setMoveType(player: Player, type: MoveType): void {
  SetEntProp(player.index, PropType.Prop_Data, "m_MoveType", type);
}

function freeze(player: Player): void {
  const type = moveType(player);
  if (type !== MoveType.MOVETYPE_NONE && type !== MoveType.MOVETYPE_NOCLIP) setMoveType(player, MoveType.MOVETYPE_NONE);
}

function release(player: Player): void {
  if (moveType(player) !== MoveType.MOVETYPE_NONE) return;
  setMoveType(player, player.team === Team.Spectators ? MoveType.MOVETYPE_NOCLIP : MoveType.MOVETYPE_WALK);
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

/** Call it when the phase has changed. */
export function applyFreeze(): void {
  frozen = inReadyUp() && (inCountdown() || survivorFreeze.value);
  for (const player of survivors()) {
    if (frozen) freeze(player);
    else release(player);
  }
}

/** On every tick, because the end of an intro lets the survivors walk again. */
function watch(player: Player): void {
  eachTickWhile(player, () => {
    if (!inReadyUp()) return false;
    if (player.team !== Team.Survivors) {
      release(player);
      return false;
    }
    if (frozen) freeze(player);
    else if (isInWater(player)) warpToStart(player);
    return true;
  });
}

export function holdSurvivors(): void {
  frozen = survivorFreeze.value;
  for (const player of survivors()) watch(player);
  const teamChanges = onEvent("player_team", (event) => {
    const player = event.player();
    if (player !== undefined && event.int("team") === Team.Survivors) watch(player);
  });
  duringReadyUp(teamChanges);
}

onPlayerJoin((player) => {
  if (inReadyUp() && player.team === Team.Survivors) watch(player);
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
