import {
  adminCommand,
  Caller,
  findTargets,
  humans,
  many,
  maybe,
  oneOf,
  parsed,
  parseInteger,
  type Player,
  playerCommand,
  tellAll,
  word,
} from "typepawn/std";
import { humansOn, Team } from "../common/teams";
import { fixBots } from "./bots";
import { phrases, tagged } from "./phrases";
import { finishRespectating } from "./respectate";
import { spectate } from "./spectate";
import { applyMoves, toOtherSide } from "./swaps";

/** left4dhooks leaves ghosts out of these, and until a round is live all the infected are ghosts. */
const INFECTED_TEAM = ["@infected", "@infe", "@i"];

/** As for the console, so that immunity plays no part. */
function targetsOf(pattern: string): readonly Player[] {
  if (INFECTED_TEAM.includes(pattern)) return humansOn(Team.Infected);
  return findTargets(pattern, new Caller(), { humansOnly: true }).players;
}

/** Each comes once, in slot order. */
function matching(patterns: readonly string[]): Player[] {
  const found = patterns.map(targetsOf);
  return humans().filter((player) => found.some((players) => players.includes(player)));
}

function parseTeam(text: string): Team | undefined {
  const team = parseInteger(text);
  return team !== undefined && team >= Team.Spectators && team <= Team.Infected ? team : undefined;
}

adminCommand(
  "sm_swap",
  { flag: "kick", description: "Moves players to the opposite team", args: { player: many(word()) } },
  (caller, args) => {
    finishRespectating();
    applyMoves(caller, toOtherSide(matching(args.player)), false);
  },
);

adminCommand(
  "sm_swapto",
  {
    flag: "kick",
    description: "Moves players to a team: 1 spectators, 2 survivors, 3 infected",
    args: { force: maybe(oneOf("force")), team: parsed(parseTeam, () => phrases.validTeams()), player: many(word()) },
  },
  (caller, args) => {
    finishRespectating();
    const moves = matching(args.player).map((player) => ({ player, to: args.team }));
    applyMoves(caller, moves, args.force !== undefined);
  },
);

adminCommand("sm_swapteams", { flag: "kick", description: "Makes the two teams change sides" }, (caller) => {
  finishRespectating();
  applyMoves(caller, toOtherSide(humans()), false);
});

adminCommand("sm_fixbots", { flag: "ban", description: "Adds or kicks bots to match survivor_limit" }, (caller) => {
  tellAll(tagged(phrases.fixingBots(caller.name)));
  if (!fixBots()) caller.reply(tagged(phrases.noSlotForBot()));
});

playerCommand("sm_spectate", { description: "Moves you to the spectators", aliases: ["sm_spec", "sm_s"] }, spectate);
