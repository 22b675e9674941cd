import type { Child } from "hono/jsx";
import { z } from "zod";
import { listComments } from "../../../network/comments.ts";
import { thankReporter } from "../../../network/correspondence.ts";
import { DemoStore } from "../../../network/demo-store.ts";
import { findDemo } from "../../../network/demos.ts";
import { parseLength } from "../../../network/lengths.ts";
import {
  banFromReport,
  deleteReport,
  dismissReport,
  listReports,
  reopenReport,
  requireReport,
  type Report,
} from "../../../network/reports.ts";
import { addressOf, serverRows } from "../../../network/servers.ts";
import { standingsOf, type Standing } from "../../../network/standing.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import type { Html } from "../../ui/context.ts";
import { Checkbox, Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Badge, Card, Facts, Link, Prose, Table } from "../../ui/parts.tsx";
import { Time } from "../../ui/time.tsx";
import { action } from "../forms.tsx";
import { Action, Deletion, MaybeLink, playerPath } from "../parts.tsx";
import { LengthField, reasonField, ReasonField } from "../punishments/fields.tsx";
import { Comments } from "../remarks/sections.tsx";
import { tellOfAdded } from "../telling.ts";
import { excerpt, MailForm, queuePage } from "./parts.tsx";

const { reports, queues, sentence, common } = words;

function Present({ banned, blocked }: Standing): Html {
  return (
    <Badge tone={banned ? "bad" : blocked ? "warn" : "plain"}>
      {banned ? queues.banned : blocked ? queues.blocked : queues.clear}
    </Badge>
  );
}

function Player({ report }: { report: Report }): Html {
  return <MaybeLink to={playerPath(report.steamId)}>{report.name || common.unnamed}</MaybeLink>;
}

export async function reportTable(visit: Visit, list: Report[], empty: string): Promise<{ content: Child }> {
  const standings = await standingsOf(visit.db, list);
  const content = (
    <Table
      rows={list.map((report, place) => ({ ...report, standing: standings[place] }))}
      empty={empty}
      columns={[
        {
          label: reports.text,
          kind: "main",
          cell: ({ id }) => (
            <Link to={`/staff/reports/${id}`} button="quiet" small>
              {reports.title(id)}
            </Link>
          ),
        },
        { label: sentence.player, cell: (report) => <Player report={report} /> },
        { label: queues.presentState, kind: "tight", cell: ({ standing }) => <Present {...standing} /> },
        { label: queues.message, kind: "wide", cell: ({ reason }) => excerpt(reason) },
        { label: common.when, kind: "tight", cell: ({ created }) => <Time at={created} /> },
        list.some(({ state }) => state !== "open") && {
          label: common.state,
          kind: "tight",
          cell: ({ state }) => reports.states[state],
        },
      ]}
    />
  );
  return { content };
}

export const reportsPage = queuePage("reports", ({ db }, slice) => listReports(db, slice), reportTable);

export const reportPage: Handler = async (visit) => {
  const { db, id } = visit;
  const path = `/staff/reports/${id}`;
  const report = await requireReport(db, id);
  const [standing] = await standingsOf(db, [report]);
  const demo = await findDemo(db, "report", id);
  const server = (await serverRows(db)).find(({ sid }) => sid === report.server);
  const comments = await listComments(db, "report", id, true);
  const isOpen = report.state === "open";
  const history = playerPath(report.steamId);
  const actions = (
    <>
      {history && (
        <Link to={history} button="quiet">
          {queues.history}
        </Link>
      )}
      {isOpen ? (
        <Action action={`${path}/dismiss`}>{reports.dismiss}</Action>
      ) : (
        <Action action={`${path}/reopen`}>{queues.reopen}</Action>
      )}
    </>
  );
  return render(
    visit,
    {
      title: reports.title(id),
      lead: <Badge tone={isOpen ? "warn" : "plain"}>{reports.states[report.state]}</Badge>,
      actions,
    },
    <div class="columns">
      <Card>
        <Prose text={report.reason} />
        <Facts
          facts={[
            [sentence.player, <Player report={report} />],
            [queues.presentState, <Present {...standing} />],
            [common.steamId, report.steamId],
            [common.address, visit.sight.addresses && report.ip],
            [reports.server, server && addressOf(server)],
            [
              reports.reporter,
              <MaybeLink to={playerPath(report.reporterId)}>
                {[report.reporter, report.reporterId].filter(Boolean).join(", ")}
              </MaybeLink>,
            ],
            [common.when, <Time at={report.created} />],
            [
              sentence.demo,
              demo && (
                <Link to="/getdemo.php" query={{ type: "S", id }}>
                  {demo.origname}
                </Link>
              ),
            ],
          ]}
        />
        <MailForm queue="reports" id={id} email={report.reporterId} />
        <Deletion action={`${path}/delete`} hint={reports.removeHint} />
      </Card>
      <div class="stack">
        {isOpen && !standing.banned && visit.may("addBans") && (
          <Card title={reports.ban}>
            <Form action={`${path}/ban`}>
              <LengthField />
              <ReasonField hint={reports.reasonHint} />
              {demo && <Checkbox name="shareDemo" label={reports.shareDemo} />}
              <button class="button danger">{sentence.ban}</button>
            </Form>
          </Card>
        )}
        <Comments subject="report" id={id} comments={comments} />
      </div>
    </div>,
  );
};

export const ban = form({
  schema: z.object({ length: field.parsed(parseLength), reason: reasonField, shareDemo: field.checkbox }),
  page: reportPage,
  async apply(change, { length, reason, shareDemo }, visit) {
    const bans = await banFromReport(change, visit.id, { seconds: length, reason }, shareDemo);
    await thankReporter(change, visit.id);
    return { to: `/bans/${bans[0].id}`, notice: words.bans.added(1), after: () => tellOfAdded(visit, bans) };
  },
});

export const dismiss = action(reportPage, async (change, { id }) => {
  await dismissReport(change, id);
  return { to: "/staff/reports", notice: reports.dismissed };
});

export const reopen = action(reportPage, async (change, { id }) => {
  await reopenReport(change, id);
  return { to: `/staff/reports/${id}`, notice: queues.reopened };
});

export const remove = action(reportPage, async (change, { db, id, panel }) => {
  const files = await deleteReport(change, id);
  return {
    to: "/staff/reports",
    notice: common.removed,
    after: () => new DemoStore(panel.dataFolder).discard(db, files),
  };
});
