// A ghost spawns on the attack button. One that is held through a pause reaches the game as a new press.
import { GetEntProp, GetGameTime, IN_ATTACK, PropType, SetEntProp } from "typepawn/sourcemod";
import { eachTickWhile, type Player } from "typepawn/std";
import { Team } from "../common/teams";
import { phrases, tagged } from "./phrases";

/** Input sent during the pause, which carries no buttons, is still arriving for this long after it. */
const INPUT_LAG_SECONDS = 0.5;

function isGhost(player: Player): boolean {
  return player.team === Team.Infected && GetEntProp(player.index, PropType.Prop_Send, "m_isGhost") !== 0;
}

/** Whether attack was down in that field of buttons. */
function releaseAttack(player: Player, field: string): boolean {
  const buttons = GetEntProp(player.index, PropType.Prop_Data, field);
  SetEntProp(player.index, PropType.Prop_Data, field, buttons & ~IN_ATTACK);
  return (buttons & IN_ATTACK) !== 0;
}

export function holdGhost(player: Player): void {
  if (!isGhost(player)) return;
  SetEntProp(player.index, PropType.Prop_Send, "m_hasVisibleThreats", 1);
  if (releaseAttack(player, "m_nButtons")) player.tell(tagged(phrases.spawnPrevented()));
}

/** Hides the attack button from the game until the ghost lets go of it. */
export function holdGhostAfterResume(player: Player): void {
  if (!isGhost(player)) return;
  const settledAt = GetGameTime() + INPUT_LAG_SECONDS;
  eachTickWhile(player, () => {
    if (!isGhost(player)) return false;
    releaseAttack(player, "m_afButtonPressed");
    return releaseAttack(player, "m_nButtons") || GetGameTime() < settledAt;
  });
}
