import { z } from "zod";
import { demoEndings, DemoStore } from "../../network/demo-store.ts";
import { fileReport } from "../../network/filing.ts";
import { requireAddress, toSteam2 } from "../../network/identity.ts";
import { addressOf, serverRows } from "../../network/servers.ts";
import { longestMessage } from "../../network/text.ts";
import { countTry } from "../../network/throttle.ts";
import { field, FieldError, form } from "../core/form.ts";
import { limitFor, limitHere, throttle } from "../core/limits.ts";
import { megabyte } from "../core/panel.ts";
import type { Handler } from "../core/route.ts";
import { lastKnownName } from "../servers/live.ts";
import { Field, Form, Select, TextArea } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Card } from "../ui/parts.tsx";

export const reportPage: Handler = async (visit) => {
  const { report: text, form, row } = visit.text;
  const { query, panel } = visit;
  const servers = (await serverRows(visit.db))
    .filter(({ enabled }) => enabled)
    .map((server) => [server.sid, lastKnownName(panel, server) ?? addressOf(server)] as const);
  const optional = (label: string): string => `${label} (${form.optional})`;
  return render(
    visit,
    { title: text.title, lead: text.lead, narrow: true },
    <Card>
      <Form action="/report" upload>
        <Field name="name" label={text.name} value={query.get("name")} maxlength={128} autocomplete="off" required />
        <Field name="steamId" label={optional("Steam ID")} hint={form.steamIdHint} value={query.get("steamId")} />
        <div class="fields">
          <Select
            name="server"
            label={row.server}
            options={[...servers, [0, text.otherServer]]}
            value={query.get("server")}
          />
          <Field name="ip" label={optional(row.address)} />
        </div>
        <TextArea name="text" label={text.what} maxlength={longestMessage} required />
        <Field
          name="demo"
          label={optional(row.demo)}
          hint={text.demoHint(demoEndings.join(" "), panel.uploadBytes / megabyte)}
          type="file"
          accept={demoEndings.join()}
        />
        <div class="fields">
          <Field name="reporter" label={optional(text.reporter)} maxlength={128} autocomplete="nickname" />
          <Field
            name="email"
            label={form.emailLabel}
            hint={form.onlyStaff}
            type="email"
            autocomplete="email"
            required
          />
        </div>
        <button class="button">{text.send}</button>
      </Form>
    </Card>,
  );
};

export const sendReport = form({
  schema: z.object({
    name: field.text(128),
    steamId: field.optional(200),
    ip: field.parsed((text) => text && requireAddress(text)),
    server: field.whole(0, 2 ** 31 - 1),
    text: field.text(longestMessage),
    reporter: field.optional(128),
    email: field.email,
  }),
  page: reportPage,
  async apply(change, values, visit) {
    const { report: text, form } = visit.text;
    const { upload } = visit.body;
    if (values.steamId && !toSteam2(values.steamId)) throw new FieldError("steamId", form.notSteamId);
    await throttle(visit, limitHere(visit, "report"), change.db);
    if (upload && (await countTry(change.db, limitFor("reportFiles")))) throw new FieldError("demo", text.noMoreFiles);
    await new DemoStore(visit.panel.dataFolder).keep(upload, (demo) =>
      fileReport(change, { ...values, demo }, visit.panel.url.href),
    );
    return { to: "/dashboard", notice: text.filed };
  },
});
