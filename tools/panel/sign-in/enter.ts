// What all ways of signing in end with.
import type { Account } from "../../network/accounts.ts";
import { accountIssuer, change, type Change } from "../../network/change.ts";
import { endSession, startSession } from "../../network/sessions.ts";
import { noteSignIn } from "../../network/sign-in.ts";
import type { Visit } from "../core/visit.ts";

/** Where to go after signing in. Only a path within the panel is followed. */
export function safePath(next: string | null | undefined, otherwise: string): string {
  return next && /^\/(?![/\\])[!-[\]-~]{0,1000}$/.test(next) && !/\.\.|%2e/i.test(next.split("?")[0])
    ? next
    : otherwise;
}

interface Entry {
  account?: Account;
  /** Only if Steam vouched for it. */
  steamId?: string;
  /** For the log. */
  method: string;
  minutes: number;
  /** Whether the cookie outlasts the browser. */
  remember?: boolean;
  /** Shares the sign-in's transaction, in the account's name. */
  first?(change: Change): Promise<void>;
}

export async function enter(
  visit: Visit,
  { account, steamId, method, minutes, remember, first }: Entry,
): Promise<void> {
  const issuer = account ? accountIssuer(account, visit.issuer) : visit.issuer;
  const secret = await change(visit.db, issuer, async (change) => {
    await first?.(change);
    if (visit.session) await endSession(change.db, visit.session);
    if (account) await noteSignIn(change, method);
    return startSession(change.db, { aid: account?.aid ?? null, steamId: steamId ?? null }, minutes);
  });
  visit.setCookie("session", secret, remember ? minutes * 60 : undefined);
}

export async function signOut(visit: Visit): Promise<Response> {
  await endSession(visit.db, visit.session!);
  visit.setCookie("session", "", 0);
  return visit.redirect("/", { kind: "done", text: visit.text.signIn.signedOut });
}
