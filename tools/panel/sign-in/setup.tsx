// The page behind the link that a panel with no owner prints.
import { z } from "zod";
import { loadAccount } from "../../network/accounts.ts";
import { change, consoleIssuer } from "../../network/change.ts";
import { requireSteam2 } from "../../network/identity.ts";
import { findLink, spendLink } from "../../network/links.ts";
import { makeFirstOwner } from "../../network/owners.ts";
import { saveSettings } from "../../network/settings.ts";
import { field, submission } from "../core/form.ts";
import { Halt, type Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { setupText as text } from "../text/account.ts";
import { Field, Form, Hidden } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Card } from "../ui/parts.tsx";
import { enter } from "./enter.ts";
import { hashOfChosen, NewPassword, newPasswordFields } from "./new-password.tsx";
import { keyOf } from "./reset.tsx";

async function requireOwnerLink(visit: Visit): Promise<void> {
  if ((await findLink(visit.db, keyOf(visit)))?.purpose !== "owner") throw new Halt(404, text.deadLink);
}

export const setupPage: Handler = async (visit) => {
  await requireOwnerLink(visit);
  return render(
    visit,
    { title: text.title, lead: text.lead, narrow: true },
    <Card>
      <Form action="/setup">
        <Hidden name="key" value={keyOf(visit)} />
        <Field name="title" label={text.community} value={visit.settings.title} />
        <Field name="name" label={text.name} autocomplete="username" required />
        <Field name="steamId" label={text.steamId} hint={visit.text.form.steamIdHint} required />
        <Field name="email" label={visit.text.form.emailLabel} type="email" autocomplete="email" required />
        <NewPassword />
        <button class="button">{text.save}</button>
      </Form>
    </Card>,
  );
};

export const setUp = submission({
  schema: z.object({
    title: field.optional(100),
    name: field.text(64),
    steamId: field.parsed(requireSteam2),
    email: field.email,
    ...newPasswordFields,
  }),
  page: setupPage,
  async handle(values, visit) {
    await requireOwnerLink(visit);
    const passwordHash = await hashOfChosen(visit, values);
    // The link came from the console, so it acts in the console's name.
    const { through, host } = visit.issuer;
    const aid = await change(visit.db, { ...consoleIssuer, through, host }, async (change) => {
      await spendLink(change.db, keyOf(visit));
      await saveSettings(change, { title: values.title || undefined });
      return makeFirstOwner(change, { ...values, passwordHash });
    });
    const account = await loadAccount(visit.db, aid);
    await enter(visit, { account, method: "a one-time link", minutes: visit.settings.sessionMinutes });
    return visit.redirect("/dashboard", { kind: "done", text: text.done });
  },
});
