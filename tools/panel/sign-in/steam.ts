import { writeLog } from "../../network/change.ts";
import { isFirstUse } from "../../network/links.ts";
import { isSameSecret, newSecret } from "../../network/secrets.ts";
import { accountWithSteamId } from "../../network/sign-in.ts";
import type { Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { enter, safePath } from "./enter.ts";
import { confirmReply, readReply, replySeconds, requestUrl, SteamFailure } from "./openid.ts";

const returnAddress = (visit: Visit, state: string): string => visit.link("/login/steam/return", { state });

/** The cookie ties Steam's reply to this browser, so nobody can be signed in as someone else by a link. */
export const goToSteam: Handler = (visit) => {
  const state = newSecret();
  const { steamEndpoint, url } = visit.panel;
  visit.setCookie("steam", state + safePath(visit.query.get("next"), ""), 1800);
  return visit.context.redirect(requestUrl(steamEndpoint, url.href, returnAddress(visit, state)), 303);
};

async function vouchedId(visit: Visit, state: string): Promise<string> {
  const reply = new URLSearchParams(visit.query);
  const states = reply.getAll("state");
  if (!state || states.length !== 1 || !isSameSecret(states[0], state))
    throw new SteamFailure("stale", `it was not started in this browser at ${visit.panel.url}`);
  reply.delete("state");
  const { steamId, nonce } = readReply(reply, visit.panel.steamEndpoint, returnAddress(visit, state));
  await confirmReply(reply, visit.panel.steamEndpoint);
  if (!(await isFirstUse(visit.db, nonce, 2 * replySeconds)))
    throw new SteamFailure("stale", "the reply was used before");
  return steamId;
}

export const returnFromSteam: Handler = async (visit) => {
  const [, state = "", next] = /^(\w{64})(.*)$/.exec(visit.cookie("steam") ?? "") ?? [];
  visit.setCookie("steam", "", 0);
  try {
    const steamId = await vouchedId(visit, state);
    const account = await accountWithSteamId(visit.db, steamId);
    await enter(visit, {
      account,
      steamId,
      method: "Steam",
      minutes: visit.settings.steamSessionMinutes,
      remember: true,
    });
    return visit.redirect(safePath(next, account ? "/dashboard" : "/me"));
  } catch (error) {
    if (!(error instanceof SteamFailure)) throw error;
    if (error.fault !== "cancelled")
      await writeLog(visit.db, visit.issuer, {
        type: "warning",
        title: "Steam Sign-in Failed",
        message: error.message,
      });
    return visit.redirect("/login", { kind: "warning", text: visit.text.signIn.steamFaults[error.fault] });
  }
};
