import { StrEqual, StringToInt } from "typepawn/sourcemod";
import { listen, type Phrase, type Player, playerByUserId, type Subscription } from "typepawn/std";
import { Team } from "../common/teams";
import { phrases, tagged } from "./phrases";
import { justSpectated } from "./spectate-guard";

/** The game's menu sends a kick as `callvote kick "<userid> <reason>"`. */
function kickTarget(args: readonly string[]): Player | undefined {
  if (args.length < 2 || !StrEqual(args[0], "kick", false)) return undefined;
  return playerByUserId(StringToInt(args[1]));
}

function objection(player: Player, args: readonly string[]): Phrase | undefined {
  if (player.team === Team.Spectators) return phrases.noSpectatorVotes();
  if (justSpectated(player)) return phrases.noVotesYet();
  const target = kickTarget(args);
  // To SourceMod, someone who is no admin can target nobody at all.
  return target?.isAdmin && !player.canTarget(target) ? phrases.immuneToVote(target.name) : undefined;
}

export function guardVotes(): Subscription {
  return listen("callvote", ({ player }, args) => {
    if (player === undefined) return "allow";
    const reason = objection(player, args);
    if (reason === undefined) return "allow";
    player.tell(tagged(reason));
    return "block";
  });
}
