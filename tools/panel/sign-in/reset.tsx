// A lost password: asking for a link, and following one. Opening a link changes nothing, since mail scanners do that.
import { z } from "zod";
import { loadAccount, type Account } from "../../network/accounts.ts";
import { decodeField } from "../../network/entities.ts";
import { findLink, issueLink, spendLink } from "../../network/links.ts";
import { queueMail } from "../../network/outbox.ts";
import { resetOwnPassword } from "../../network/own-account.ts";
import { adminsWithEmail } from "../../network/sign-in.ts";
import { countTry } from "../../network/throttle.ts";
import { field, form, submission } from "../core/form.ts";
import { limitFor, limitHere, throttle } from "../core/limits.ts";
import { Halt, type Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { Field, Form, Hidden } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Card } from "../ui/parts.tsx";
import { enter } from "./enter.ts";
import { hashOfChosen, NewPassword, newPasswordFields } from "./new-password.tsx";

const linkSeconds = 3600;

export const lostPasswordPage: Handler = (visit) => {
  const { reset: text, form } = visit.text;
  return render(
    visit,
    { title: text.lostTitle, lead: text.lostLead, narrow: true },
    <>
      {!visit.settings.smtpHost && <p class="flash warning">{text.noMail}</p>}
      <Card>
        <Form action="/lost-password">
          <Field name="email" label={form.emailLabel} type="email" autocomplete="email" required />
          <button class="button">{text.send}</button>
        </Form>
      </Card>
    </>,
  );
};

/** Every address gets the same answer. */
export const askForReset = form({
  schema: z.object({ email: field.email }),
  page: lostPasswordPage,
  before: (_, visit) => throttle(visit, limitHere(visit, "lostPassword")),
  async apply(change, { email }, visit) {
    const { reset: text } = visit.text;
    const { title } = visit.settings;
    for (const { aid, user, email: to } of await adminsWithEmail(change.db, email)) {
      if (await countTry(change.db, limitFor("resetMail", aid))) continue;
      const link = visit.link("/reset", { key: await issueLink(change.db, "reset", aid, linkSeconds) });
      const mail = { subject: text.subject(title), text: text.mail(decodeField(user), title, link) };
      await queueMail(change, { ...mail, to: decodeField(to).trim(), expires: change.now + linkSeconds });
      await change.audit("Password Reset Requested", `A link was queued for admin ${aid}.`);
    }
    return { to: "/login", notice: text.asked };
  },
});

export const keyOf = (visit: Visit): string => visit.body.fields.key?.[0] ?? visit.query.get("key") ?? "";

async function linkedAccount(visit: Visit): Promise<Account> {
  const link = await findLink(visit.db, keyOf(visit));
  const isAllowed = link?.purpose === "recover" || (link?.purpose === "reset" && visit.settings.passwordSignIn);
  const account = isAllowed && link.aid ? await loadAccount(visit.db, link.aid) : undefined;
  if (!account?.active) throw new Halt(404, visit.text.reset.deadLink);
  return account;
}

export const resetPage: Handler = async (visit) => {
  const { name } = await linkedAccount(visit);
  const { reset: text } = visit.text;
  return render(
    visit,
    { title: text.title, lead: text.lead(name), narrow: true },
    <Card>
      <Form action="/reset">
        <Hidden name="key" value={keyOf(visit)} />
        <NewPassword />
        <button class="button">{text.save}</button>
      </Form>
    </Card>,
  );
};

export const resetPassword = submission({
  schema: z.object(newPasswordFields),
  page: resetPage,
  async handle(chosen, visit) {
    const account = await linkedAccount(visit);
    const hash = await hashOfChosen(visit, chosen);
    await enter(visit, {
      account,
      method: "a one-time link",
      minutes: visit.settings.sessionMinutes,
      async first(change) {
        await spendLink(change.db, keyOf(visit));
        await resetOwnPassword(change, hash);
      },
    });
    return visit.redirect("/account", { kind: "done", text: visit.text.reset.done });
  },
});
