// What a player sees after signing in: their bans and blocks, and their appeals with the answers.
import { z } from "zod";
import { appealsOfPlayer, type OwnAppeal } from "../../network/appeals.ts";
import { fileAppeal } from "../../network/filing.ts";
import { playerRecord, type Listed } from "../../network/lists/index.ts";
import { listPunishments, type PunishmentTable } from "../../network/punishments.ts";
import { longestMessage } from "../../network/text.ts";
import { field, form } from "../core/form.ts";
import { limitHere, throttle } from "../core/limits.ts";
import { found, type Handler } from "../core/route.ts";
import { State, tableOf } from "../lists/cells.tsx";
import { History, Standing } from "../players/page.tsx";
import { useVisit, type Html } from "../ui/context.ts";
import { Field, Form, TextArea } from "../ui/fields.tsx";
import { render } from "../ui/layout.tsx";
import { Badge, Card, Facts, Prose, type Tone } from "../ui/parts.tsx";
import { termText, Time } from "../ui/time.tsx";

const tones: Record<OwnAppeal["state"], Tone> = { open: "warn", accepted: "good", rejected: "bad", lapsed: "plain" };

function InForce({ row, isAppealed }: { row: Listed; isAppealed: boolean }): Html {
  const { text, settings } = useVisit();
  const table = tableOf(row);
  return (
    <Card title={text.row.numbered[table](row.id)} actions={<State row={row} />}>
      <div class="columns">
        <Facts
          facts={[
            [text.row.type, text.types[row.type]],
            [text.row.reason, row.reason && <Prose text={row.reason} />],
            [text.row.length, termText(row.seconds, text)],
            [text.row.created, <Time at={row.created} />],
            [text.row.ends, row.ends && <Time at={row.ends} />],
          ]}
        />
        {settings.appealsEnabled && !isAppealed && (
          <Form action={`/me/${table}/${row.id}/appeal`}>
            <TextArea name="text" label={text.appeal.why} hint={text.appeal.once} maxlength={longestMessage} required />
            {settings.smtpHost && (
              <Field
                name="email"
                label={text.form.emailLabel}
                hint={text.appeal.mailToo}
                type="email"
                autocomplete="email"
              />
            )}
            <button class="button">{text.appeal.send}</button>
          </Form>
        )}
      </div>
    </Card>
  );
}

function Followed({ appeal }: { appeal: OwnAppeal }): Html {
  const { appeal: text, row } = useVisit().text;
  const state = <Badge tone={tones[appeal.state]}>{text.states[appeal.state]}</Badge>;
  return (
    <Card title={`${text.yours} · ${row.numbered[appeal.table](appeal.punishmentId)}`} actions={state}>
      <Facts
        facts={[
          [text.sent, <Time at={appeal.created} />],
          [text.wrote, <Prose text={appeal.text} />],
          [text.answered, appeal.answered && <Time at={appeal.answered} />],
          [text.answer, appeal.answer && <Prose text={appeal.answer} />],
        ]}
      />
    </Card>
  );
}

export const showOwnPage: Handler = async (visit) => {
  const steamId = found(visit.steamId);
  const record = await playerRecord(visit.db, steamId, visit.sight);
  const appeals = await appealsOfPlayer(visit.db, steamId);
  const isAppealed = (row: Listed): boolean =>
    appeals.some(({ table, punishmentId }) => table === tableOf(row) && punishmentId === row.id);
  const inForce = [...record.bans, ...record.comms].filter(({ state }) => state === "active");
  const lead = (
    <span class="actions">
      <code>{steamId}</code>
      <Standing record={record} />
    </span>
  );
  return render(
    visit,
    { title: visit.text.nav.mine, lead },
    <>
      {inForce.length === 0 && <p class="muted">{visit.text.appeal.nothing}</p>}
      {appeals.map((appeal) => (
        <Followed appeal={appeal} />
      ))}
      {inForce.map((row) => (
        <InForce row={row} isAppealed={isAppealed(row)} />
      ))}
      <History table="bans" rows={record.bans} total={record.totalBans} steamId={steamId} />
      {visit.showsBlocks && <History table="comms" rows={record.comms} total={record.totalBlocks} steamId={steamId} />}
    </>,
  );
};

export function appealOwn(table: PunishmentTable): Handler {
  return form({
    schema: z.object({ text: field.text(longestMessage), email: field.optionalEmail }),
    page: showOwnPage,
    async apply(change, { text, email }, visit) {
      const { id, steamId } = visit;
      found((await listPunishments(change.db, table, { term: found(steamId), ids: [id] }))[0]);
      await throttle(visit, limitHere(visit, "appeal"), change.db);
      await fileAppeal(change, { table, id, text, email, steamId }, visit.panel.url.href);
      return { to: "/me", notice: visit.text.appeal.filedOwn };
    },
  });
}
