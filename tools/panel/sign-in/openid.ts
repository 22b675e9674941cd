// Steam's OpenID 2.0, with one fixed provider and no association: Steam itself confirms each reply.
import { toSteam2 } from "../../network/identity.ts";

const namespace = "http://specs.openid.net/auth/2.0";
const mustBeSigned = ["op_endpoint", "claimed_id", "identity", "return_to", "response_nonce", "assoc_handle"];
const replyFields = ["ns", "mode", "signed", "sig", ...mustBeSigned];

/** How far a reply's time may be from ours. */
export const replySeconds = 300;

export type SteamFault = "cancelled" | "stale" | "malformed" | "denied" | "unreachable";

export class SteamFailure extends Error {
  constructor(
    readonly fault: SteamFault,
    detail: string,
  ) {
    super(detail);
  }
}

export function requestUrl(endpoint: string, realm: string, returnTo: string): string {
  const anyone = `${namespace}/identifier_select`;
  const fields = {
    ns: namespace,
    mode: "checkid_setup",
    realm,
    return_to: returnTo,
    identity: anyone,
    claimed_id: anyone,
  };
  return `${endpoint}?${new URLSearchParams(Object.entries(fields).map(([key, value]): [string, string] => [`openid.${key}`, value]))}`;
}

/** Checks all that can be checked without Steam. `query` has only OpenID's parameters. */
export function readReply(
  query: URLSearchParams,
  endpoint: string,
  returnTo: string,
): { steamId: string; nonce: string } {
  const get = (name: string): string => query.get(`openid.${name}`) ?? "";
  const demand = (holds: unknown, detail: string): void => {
    if (!holds) throw new SteamFailure("malformed", detail);
  };
  if (get("mode") === "cancel") throw new SteamFailure("cancelled", "it was cancelled");
  demand(query.size === replyFields.length && replyFields.every(get), "a parameter is missing, repeated or unknown");
  // Signed fields are joined by line breaks, so one within a value could move a boundary.
  demand(!replyFields.some((name) => /\p{Cc}/u.test(get(name))), "a parameter holds a control character");
  demand(get("ns") === namespace && get("mode") === "id_res", "it is not an OpenID 2.0 assertion");
  demand(get("op_endpoint") === endpoint, "it names another provider");
  demand(get("return_to") === returnTo, "it was meant for another address");
  const signed = get("signed").split(",");
  demand(
    mustBeSigned.every((name) => signed.includes(name)),
    "a field that must be signed is not",
  );
  const [, steam64 = ""] = /^https:\/\/steamcommunity\.com\/openid\/id\/(\d{17})$/.exec(get("claimed_id")) ?? [];
  const steamId = toSteam2(steam64);
  demand(steamId && get("identity") === get("claimed_id"), "it names no Steam account");
  const nonce = get("response_nonce");
  if (!(Math.abs(Date.now() - Date.parse(nonce.slice(0, 20))) <= replySeconds * 1000))
    throw new SteamFailure("stale", "the reply is over five minutes old, or this machine's clock is wrong");
  return { steamId: steamId!, nonce };
}

export async function confirmReply(query: URLSearchParams, endpoint: string): Promise<void> {
  const body = new URLSearchParams(query);
  body.set("openid.mode", "check_authentication");
  let answer: string;
  try {
    const response = await fetch(endpoint, {
      method: "POST",
      body,
      redirect: "error",
      signal: AbortSignal.timeout(10_000),
    });
    answer = await response.text();
    if (!response.ok) throw new Error(`status ${response.status}`);
  } catch (error) {
    throw new SteamFailure("unreachable", `Steam could not be asked: ${(error as Error).message}`);
  }
  if (!answer.split(/\r?\n/).includes("is_valid:true")) throw new SteamFailure("denied", "Steam does not confirm it");
}
