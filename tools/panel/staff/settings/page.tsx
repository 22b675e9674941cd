import { z } from "zod";
import { queueDiscord, queueMail, retrySoon } from "../../../network/outbox.ts";
import { saveSettings, type Settings } from "../../../network/settings.ts";
import { isEmail } from "../../../network/text.ts";
import { form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { useVisit, type Html } from "../../ui/context.ts";
import { Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card } from "../../ui/parts.tsx";
import { action, cleared } from "../forms.tsx";
import { Action, Submit } from "../parts.tsx";
import { sections, type Control, type Offered, type Section } from "./controls.tsx";

const text = words.settings;
const path = "/staff/settings";
const hints: Partial<Record<Offered, string>> = text.hints;

function controlsOf(section: Section): [Offered, Control][] {
  return Object.entries(sections[section]) as [Offered, Control][];
}

function SectionCard({ section }: { section: Section }): Html {
  const visit = useVisit();
  const title = text.sections[section];
  // An old database's unset value turns the check off. A mail server that is new here starts with it on.
  const values = { ...visit.settings, smtpVerify: visit.settings.smtpVerify || !visit.settings.smtpHost };
  const isNotices = section === "notices";
  if (isNotices && !visit.may("owner"))
    return (
      <Card title={title}>
        <p class="muted">{text.ownersOnly}</p>
      </Card>
    );
  return (
    <Card
      title={title}
      actions={
        isNotices && (
          <Action action={`${path}/test`} look="quiet small">
            {text.test}
          </Action>
        )
      }
    >
      <Form action={`${path}/${section}`}>
        {controlsOf(section).map(([name, { show }]) =>
          show({ name, label: text.labels[name], hint: hints[name] }, values[name]),
        )}
        <Submit />
      </Form>
    </Card>
  );
}

const layout: Section[][] = [
  ["site", "privacy", "features"],
  ["notices", "sign-in"],
];

export const settingsPage: Handler = (visit) =>
  render(
    visit,
    { title: words.menu.settings },
    <div class="columns">
      {layout.map((column) => (
        <div class="stack">
          {column.map((section) => (
            <SectionCard section={section} />
          ))}
        </div>
      ))}
    </div>,
  );

export function saving(section: Section): Handler {
  const controls = controlsOf(section);
  return form({
    schema: z.object({ ...Object.fromEntries(controls.map(([name, { schema }]) => [name, schema])), clear: cleared }),
    page: settingsPage,
    async apply(change, { clear, ...typed }) {
      const values: Partial<Settings> = typed;
      for (const [name, { isSecret }] of controls)
        if (isSecret && !values[name] && !clear.includes(name)) delete values[name];
      if (values.steamSignIn === false && values.passwordSignIn === false) throw new Error(text.noWayIn);
      await saveSettings(change, values);
      if (section === "notices") await retrySoon(change);
      return { to: path, notice: words.common.saved };
    },
  });
}

export const sendTest = action(settingsPage, async (change, visit) => {
  const { discordWebhook, smtpHost, title } = visit.settings;
  const to = visit.account!.email;
  const mails = smtpHost !== "" && isEmail(to);
  if (!discordWebhook && !mails) throw new Error(text.nothingToTest);
  const body = text.testText(visit.link("/"));
  if (discordWebhook) await queueDiscord(change, text.test, body);
  if (mails) await queueMail(change, { to, subject: `${title}: ${text.test}`, text: body });
  await change.audit("Test Notice Queued", body);
  return { to: path, notice: text.tested };
});
