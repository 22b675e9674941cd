import type { Child } from "hono/jsx";
import SteamID from "steamid";
import { toSteam2 } from "../../network/identity.ts";
import type { Catalogue } from "../text/index.ts";

/** The three forms of an ID. One such as `BOT` is shown as it is stored, with no profile. */
export function idFacts(stored: string | null, text: Catalogue): [string, Child][] {
  const steamId = toSteam2(stored ?? "");
  if (!steamId) return [["Steam ID", stored && <code>{stored}</code>]];
  const id = new SteamID(steamId);
  return [
    ["Steam ID", <code>{steamId}</code>],
    ["Steam3", <code>{id.getSteam3RenderedID()}</code>],
    [
      text.player.profile,
      <a href={`https://steamcommunity.com/profiles/${id.getSteamID64()}`} rel="noreferrer">
        <code>{id.getSteamID64()}</code>
      </a>,
    ],
  ];
}
