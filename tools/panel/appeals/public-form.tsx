// Appealing a ban without signing in.
import { isIP } from "node:net";
import { z } from "zod";
import type { Database } from "../../db/database.ts";
import { fileAppeal } from "../../network/filing.ts";
import { toSteam2 } from "../../network/identity.ts";
import { whereBanned } from "../../network/punish.ts";
import { whereActive } from "../../network/punishments.ts";
import { longestMessage } from "../../network/text.ts";
import { field, FieldError, form } from "../core/form.ts";
import { limitHere, throttle } from "../core/limits.ts";
import type { Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { Field, Form, TextArea } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Card, Link } from "../ui/parts.tsx";

export const appealPage: Handler = (visit) => {
  const { appeal: text, form, signIn, nav } = visit.text;
  return render(
    visit,
    { title: text.title, narrow: true },
    <>
      {(visit.steamId || visit.settings.steamSignIn) && (
        <Card title={text.withSteam}>
          <p class="muted">{signIn.steamHint}</p>
          <Link to={visit.steamId ? "/me" : "/login/steam"} query={{ next: !visit.steamId && "/me" }} button="primary">
            {visit.steamId ? nav.mine : signIn.steam}
          </Link>
        </Card>
      )}
      <Card title={text.byMail}>
        <Form action="/appeal">
          <Field name="ban" label={text.which} hint={text.whichHint} value={visit.query.get("ban")} required />
          <Field
            name="email"
            label={form.emailLabel}
            hint={form.onlyStaff}
            type="email"
            autocomplete="email"
            required
          />
          <TextArea name="text" label={text.why} hint={text.once} maxlength={longestMessage} required />
          <button class="button">{text.send}</button>
        </Form>
      </Card>
    </>,
  );
};

/** While addresses are hidden, only the sender's own is looked up: the form must not tell whether another is banned. */
async function banNamed(db: Database, now: number, typed: string, visit: Visit): Promise<number> {
  const { appeal: text } = visit.text;
  const steamId = toSteam2(typed);
  const query = db.table("bans");
  if (/^#?\d{1,10}$/.test(typed)) query.where("bid", Number(typed.replace("#", "")));
  else if (steamId) whereBanned(query, { steamId });
  else if (!isIP(typed)) throw new FieldError("ban", text.whichHint);
  else if (visit.sight.addresses || typed === visit.address) whereBanned(query, { ip: typed });
  else throw new FieldError("ban", text.otherAddress);
  const row: { bid: number } | undefined = await whereActive(query, now).orderBy("bid", "desc").first("bid");
  if (!row) throw new FieldError("ban", text.noBan);
  return row.bid;
}

export const sendAppeal = form({
  schema: z.object({ ban: field.text(200), email: field.email, text: field.text(longestMessage) }),
  page: appealPage,
  async apply(change, { ban, email, text }, visit) {
    const id = await banNamed(change.db, change.now, ban, visit);
    await throttle(visit, limitHere(visit, "appeal"), change.db);
    await fileAppeal(change, { table: "bans", id, text, email, steamId: visit.steamId }, visit.panel.url.href);
    return { to: "/dashboard", notice: visit.text.appeal.filed };
  },
});
