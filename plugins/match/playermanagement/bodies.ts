// The state of a player's character.
import {
  type Event,
  FindSendPropInfo,
  GetEntDataEnt2,
  GetEntProp,
  GetEntPropEnt,
  GetTickedTime,
  HookEvent,
  PropType,
} from "typepawn/sourcemod";
import { type Player, playerByUserId, PlayerState } from "typepawn/std";
import { Team } from "../common/teams";

const JOCKEY = 5;
const TANK = 8;
/** The charger who is about to pummel has no prop of its own. It lies this far after the one who is pummelling. */
const QUEUED_PUMMEL_OFFSET = 12;
/** Long enough to get up from a charger or a hunter. */
const RECOVERY_SECONDS = 3;

const attackerProps = ["m_pummelAttacker", "m_carryAttacker", "m_pounceAttacker", "m_jockeyAttacker", "m_tongueOwner"];
/** Not in game time, which stands still in a pause. */
const recoveredAt = new PlayerState<float>(() => 0.0);

function isOfClass(player: Player, zombieClass: number): boolean {
  return player.team === Team.Infected && GetEntProp(player.index, PropType.Prop_Send, "m_zombieClass") === zombieClass;
}

export function isTank(player: Player): boolean {
  return isOfClass(player, TANK);
}

export function isRidingJockey(player: Player): boolean {
  return isOfClass(player, JOCKEY) && GetEntPropEnt(player.index, PropType.Prop_Send, "m_jockeyVictim") > 0;
}

export function isGhost({ index }: Player): boolean {
  return GetEntProp(index, PropType.Prop_Send, "m_isGhost") !== 0;
}

function isStanding({ index, alive }: Player): boolean {
  return alive && GetEntProp(index, PropType.Prop_Send, "m_isIncapacitated") === 0;
}

export function isPinned(survivor: Player): boolean {
  const { index } = survivor;
  const pummelAt = FindSendPropInfo("CTerrorPlayer", "m_pummelAttacker");
  if (pummelAt > 0 && GetEntDataEnt2(index, pummelAt + QUEUED_PUMMEL_OFFSET) > 0) return true;
  return isStanding(survivor) && attackerProps.some((prop) => GetEntPropEnt(index, PropType.Prop_Send, prop) > 0);
}

/** Leaving and taking the bot over again would skip the getting up. */
export function isRecovering(survivor: Player): boolean {
  return isStanding(survivor) && GetTickedTime() < recoveredAt.get(survivor);
}

// Not `onEvent`, which allocates: this is the one hook that runs all through a live round.
HookEvent("player_hurt", (event: Event) => {
  const victim = playerByUserId(event.GetInt("userid"));
  if (victim !== undefined) recoveredAt.set(victim, GetTickedTime() + RECOVERY_SECONDS);
});
