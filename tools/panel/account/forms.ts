import { z } from "zod";
import { addApiToken, revokeApiToken } from "../../network/api-tokens.ts";
import { changeOwnEmail, changeOwnGamePassword, changeOwnPassword } from "../../network/own-account.ts";
import { endSessionsOf } from "../../network/sessions.ts";
import { provesAdmin } from "../../network/sign-in.ts";
import { forgiveTry } from "../../network/throttle.ts";
import { field, FieldError, form, submission } from "../core/form.ts";
import { limitFor, throttle } from "../core/limits.ts";
import type { Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { enter } from "../sign-in/enter.ts";
import { hashOfChosen, newPasswordFields } from "../sign-in/new-password.tsx";
import { tellOfRights } from "../staff/telling.ts";
import { accountText as text } from "../text/account.ts";
import { accountPage, ownRow } from "./page.tsx";

export const showAccount: Handler = (visit) => accountPage(visit);
const page = showAccount;

/** An account that has only ever used Steam has no password to give. */
async function requirePresent({ present }: { present: string }, visit: Visit): Promise<void> {
  const row = await ownRow(visit);
  if (row.password === "") return;
  const limit = limitFor("passwordHere", "account", row.aid);
  await throttle(visit, limit);
  if (!(await provesAdmin(visit.db, row, present))) throw new FieldError("present", text.wrongPassword);
  await forgiveTry(visit.db, limit);
}

export const changePassword = submission({
  schema: z.object({ present: field.password, ...newPasswordFields }),
  page,
  async handle(values, visit) {
    await requirePresent(values, visit);
    const hash = await hashOfChosen(visit, values);
    await enter(visit, {
      account: visit.account,
      method: "a new password",
      minutes: visit.settings.sessionMinutes,
      first: (change) => changeOwnPassword(change, hash),
    });
    return visit.redirect("/account", { kind: "done", text: text.passwordChanged });
  },
});

export const changeEmail = form({
  schema: z.object({ present: field.password, email: field.email }),
  page,
  before: requirePresent,
  async apply(change, { email }) {
    await changeOwnEmail(change, email);
    return { to: "/account", notice: text.emailChanged };
  },
});

export const changeGamePassword = form({
  schema: z.object({ present: field.password, gamePassword: field.password }),
  page,
  before: requirePresent,
  async apply(change, { gamePassword }, visit) {
    await changeOwnGamePassword(change, gamePassword);
    return { to: "/account", notice: text.gamePasswordChanged, after: () => tellOfRights(visit) };
  },
});

export const signOutEverywhere = form({
  schema: z.object({}),
  page,
  async apply({ db, issuer, audit }, _, visit) {
    await endSessionsOf(db, issuer.aid);
    await audit("Signed Out Everywhere", "Every sign-in of the account was ended.");
    return { to: "/login", notice: visit.text.signIn.signedOut };
  },
});

/** Answers with the page itself, so that the token is never in a cookie or an address. */
export const addToken = submission({
  schema: z.object({ name: field.text(64), days: field.whole(0, 3650) }),
  page,
  handle: async ({ name, days }, visit) =>
    accountPage(visit, await visit.change((change) => addApiToken(change, name, days))),
});

export const revokeToken = form({
  schema: z.object({}),
  page,
  async apply(change, _, visit) {
    await revokeApiToken(change, visit.id);
    return { to: "/account", notice: text.revoked };
  },
});
