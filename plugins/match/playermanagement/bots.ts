// Keeping the number of survivors at `survivor_limit`.
import { Action, ChangeClientTeam, CreateFakeClient, HookEntityOutput } from "typepawn/sourcemod";
import {
  connectedPlayers,
  mapTimer,
  nextFrame,
  onPlayerLeft,
  onPluginStop,
  playerAt,
  PlayerSet,
  requireCvar,
} from "typepawn/std";
import { survivors, Team } from "../common/teams";
import { rules } from "./rules";

/** Other plugins know a filler by this name, and leave it alone. */
const FILLER_NAME = "k9Q6CK42";
/** Time for the game to put its own bot in a leaver's place, and for a config to finish. */
const SETTLING_SECONDS = 0.1;

const survivorLimit = requireCvar("survivor_limit");
/** Fake clients who join the survivors and leave again, so that the game puts a bot in their place. */
const fillers = new PlayerSet();
const pending = mapTimer();

function addBot(): boolean {
  const filler = playerAt(CreateFakeClient(FILLER_NAME));
  if (filler === undefined) return false;
  fillers.add(filler);
  nextFrame(() => filler.kick("Making way for a bot"));
  ChangeClientTeam(filler.index, Team.Survivors);
  return true;
}

/** False if the server has no slot for a bot that is missing. */
export function fixBots(): boolean {
  const present = survivors();
  const missing = survivorLimit.int - present.length;
  for (let i = 0; i < missing; i++) if (!addBot()) return false;
  const bots = present.filter((survivor) => survivor.isBot && !fillers.has(survivor));
  for (const bot of bots.slice(0, Math.max(0, -missing))) bot.kick("Too many survivors");
  return true;
}

/** Bots alone would keep an empty server awake. */
function fixBotsSoon(): void {
  pending.after(SETTLING_SECONDS, () => {
    if (connectedPlayers().some((player) => !player.isBot)) fixBots();
  });
}

survivorLimit.onChange(fixBotsSoon);

onPlayerLeft((player) => {
  if (rules().fixesBots === "afterDisconnect" && !fillers.has(player)) fixBotsSoon();
});

HookEntityOutput("info_director", "OnGameplayStart", () => {
  if (rules().fixesBots === "atGameplayStart") fixBotsSoon();
  return Action.Plugin_Continue;
});

onPluginStop(() => {
  for (const player of connectedPlayers()) if (fillers.has(player)) player.kick("Making way for a bot");
});
