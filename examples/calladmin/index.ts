// !calladmin posts a notice to a Discord channel. The server needs REST in Pawn or SteamWorks.
import { FCVAR_PROTECTED, plugin } from "typepawn/sourcemod";
import { currentMap, cvarConfig, fetch, FetchError, intCvar, loadPhrases, type Phrase } from "typepawn/std";
import { playerCommand, rest, textCvar, unixTime } from "typepawn/std";

plugin({ name: "Call an admin", description: "Tells Discord when a player needs an admin", version: "1.0.0" });

const webhook = textCvar("sm_calladmin_webhook", "", { description: "The channel's webhook", flags: FCVAR_PROTECTED });
const pause = intCvar("sm_calladmin_pause", 60, { description: "Seconds between two calls", min: 5 });
cvarConfig();

const phrases = loadPhrases<{
  sent(): Phrase;
  failed(): Phrase;
  tooSoon(seconds: number): Phrase;
}>("calladmin.phrases");

let nextCall = 0;

/** Discord shows this as it is, not as Markdown. */
const verbatim = (text: string): string => `\`${text.replaceAll("`", "'")}\``;

async function post(content: string): Promise<boolean> {
  try {
    // Nobody is pinged, whatever a player writes.
    const body = JSON.stringify({ content, allowed_mentions: { parse: [] as string[] } });
    const { ok, status } = await fetch(webhook.value, { body });
    if (!ok) console.error(`Discord answered with the status ${status}`);
    return ok;
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    console.error(`${webhook.name}: ${error.message}`);
    return false;
  }
}

playerCommand(
  "sm_calladmin",
  { description: "Calls an admin", args: { reason: rest() } },
  async (player, { reason }) => {
    if (unixTime() < nextCall) return player.tell(phrases.tooSoon(nextCall - unixTime()));
    nextCall = unixTime() + pause.value;
    const who = `${verbatim(player.name)} (${player.steamId ?? "no Steam ID"})`;
    const isSent = await post(`${who} needs an admin on ${currentMap()}: ${verbatim(reason)}`);
    player.tell(isSent ? phrases.sent() : phrases.failed());
  },
);
