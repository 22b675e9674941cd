// Who is asking.
import { loadAccount, type Account } from "../../network/accounts.ts";
import { holderOfApiToken } from "../../network/api-tokens.ts";
import { findSession } from "../../network/sessions.ts";
import { apiText } from "../text/account.ts";
import { Halt, isApiPath } from "./route.ts";
import type { Visit } from "./visit.ts";

async function activeAccount({ db }: Visit, aid: number): Promise<Account | undefined> {
  const account = await loadAccount(db, aid);
  return account?.active ? account : undefined;
}

/** The API never reads cookies, so another site cannot call it in a signed-in admin's name. */
async function identifyByToken(visit: Visit): Promise<void> {
  const header = visit.context.req.header("authorization");
  const [, token] = /^Bearer\s+(\S+)$/i.exec(header ?? "") ?? [];
  if (!token) return;
  const aid = await holderOfApiToken(visit.db, token);
  visit.account = aid === undefined ? undefined : await activeAccount(visit, aid);
  if (!visit.account) throw new Halt(401, apiText.badToken);
}

async function identifyByCookie(visit: Visit): Promise<void> {
  const secret = visit.cookie("session");
  const session = secret ? await findSession(visit.db, secret) : undefined;
  if (!session) return;
  if (session.aid !== null) {
    visit.account = await activeAccount(visit, session.aid);
    if (!visit.account) return;
  }
  visit.session = secret;
  visit.steamId = session.steamId ?? visit.account?.steamId ?? undefined;
}

export function identify(visit: Visit): Promise<void> {
  return isApiPath(visit.path) ? identifyByToken(visit) : identifyByCookie(visit);
}
