import { command, findCvar, humans, mapTimer, type Phrase, type Player, tellAll } from "typepawn/std";
import { isCaster } from "../common/casters/casters";
import { humansOn, isPlaying, Team } from "../common/teams";
import { phrases, tagged } from "./phrases";
import { isVoteRunning, secondsUntilNextVote, startVote } from "./vote";

const WARNING_SECONDS = 2;

const pending = mapTimer();

function kickSpectators(): void {
  for (const spectator of humansOn(Team.Spectators)) {
    if (!spectator.isAdmin && !isCaster(spectator)) spectator.kick(phrases.kickedForSpectating());
  }
}

function obstacleToVote(player: Player): Phrase | undefined {
  if (!isPlaying(player)) return phrases.onlyPlayersVote();
  if (isVoteRunning()) return phrases.voteInProgress();
  const wait = secondsUntilNextVote();
  return wait > 0 ? phrases.nextVoteIn(wait) : undefined;
}

function callVote(initiator: Player): void {
  const obstacle = obstacleToVote(initiator);
  if (obstacle !== undefined) {
    initiator.tell(tagged(obstacle));
    return;
  }
  startVote({
    initiator,
    voters: humans().filter(isPlaying),
    question: phrases.kickQuestion(),
    success: phrases.kickPassed(),
    carryOut: () => pending.after(findCvar("sv_vote_command_delay")?.float ?? WARNING_SECONDS, kickSpectators),
  });
}

command("sm_kickspecs", { description: "Kicks the spectators who are neither casters nor admins" }, (caller) => {
  if (caller.player !== undefined && !caller.can("ban")) callVote(caller.player);
  else {
    tellAll(tagged(phrases.kickOrdered(caller.name)));
    pending.after(WARNING_SECONDS, kickSpectators);
  }
});
