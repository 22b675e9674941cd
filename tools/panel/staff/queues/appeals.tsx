import type { Child } from "hono/jsx";
import { z } from "zod";
import {
  answerAppeal,
  appealed,
  deleteAppeal,
  listAppeals,
  reopenAppeal,
  requireAppeal,
  type Appeal,
} from "../../../network/appeals.ts";
import { listComments } from "../../../network/comments.ts";
import { reachesRow } from "../../../network/rights.ts";
import { longestMessage } from "../../../network/text.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { State } from "../../lists/cells.tsx";
import { words } from "../../text/staff/index.ts";
import type { Html } from "../../ui/context.ts";
import { Form, TextArea } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Badge, Card, Facts, Link, Prose, Table } from "../../ui/parts.tsx";
import { termText, Time } from "../../ui/time.tsx";
import { action } from "../forms.tsx";
import { Action, Deletion, MaybeLink, playerPath } from "../parts.tsx";
import { Comments } from "../remarks/sections.tsx";
import { tellOfLifted } from "../telling.ts";
import { excerpt, MailForm, queuePage } from "./parts.tsx";

const { appeals, queues, sentence, common } = words;

function Verdict({ state }: Pick<Appeal, "state">): Html {
  return (
    <Badge tone={({ open: "warn", accepted: "good", rejected: "bad", lapsed: "plain" } as const)[state]}>
      {appeals.states[state]}
    </Badge>
  );
}

export async function appealTable(visit: Visit, list: Appeal[], empty: string): Promise<{ content: Child }> {
  const punishments = await appealed(visit.db, list);
  const rows = list.map((appeal, place) => ({ ...appeal, against: punishments[place] }));
  const content = (
    <Table
      rows={rows}
      empty={empty}
      columns={[
        {
          label: appeals.text,
          kind: "main",
          cell: ({ id }) => (
            <Link to={`/staff/appeals/${id}`} button="quiet" small>
              {appeals.title(id)}
            </Link>
          ),
        },
        {
          label: sentence.player,
          cell: ({ against }) =>
            against && <MaybeLink to={playerPath(against.steamId)}>{against.name || common.unnamed}</MaybeLink>,
        },
        {
          label: appeals.against,
          cell: ({ against, table }) =>
            against ? (
              <>
                {words[table].numbered(against.id)} <State row={against} />
              </>
            ) : (
              appeals.deleted
            ),
        },
        { label: queues.message, kind: "wide", cell: ({ text }) => excerpt(text) },
        { label: common.when, kind: "tight", cell: ({ created }) => <Time at={created} /> },
        { label: common.state, kind: "tight", cell: ({ state }) => <Verdict state={state} /> },
      ]}
    />
  );
  return { content };
}

export const appealsPage = queuePage("appeals", ({ db }, slice) => listAppeals(db, slice), appealTable);

function AnswerForm({ id, mayAccept }: { id: number; mayAccept: boolean }): Html {
  return (
    <Form action={`/staff/appeals/${id}`}>
      <TextArea name="answer" label={appeals.answer} hint={appeals.answerHint} maxlength={longestMessage} />
      <div class="actions">
        {mayAccept && (
          <button class="button" name="outcome" value="accepted">
            {appeals.accept}
          </button>
        )}
        <button class="button quiet" name="outcome" value="rejected">
          {appeals.reject}
        </button>
      </div>
      {!mayAccept && <p class="hint">{appeals.cannotLift}</p>}
    </Form>
  );
}

export const appealPage: Handler = async (visit) => {
  const { db, id } = visit;
  const appeal = await requireAppeal(db, id);
  const { table } = appeal;
  const [against] = await appealed(db, [appeal]);
  const mayAccept = against?.state !== "active" || (await reachesRow(db, visit.account, "lift", table, against.id));
  const comments = await listComments(db, "appeal", id, true);
  return render(
    visit,
    { title: appeals.title(id), lead: <Verdict state={appeal.state} /> },
    <div class="columns">
      <div class="stack">
        <Card>
          <Prose text={appeal.text} />
          <Facts
            facts={[
              [common.when, <Time at={appeal.created} />],
              [appeals.sender, appeal.steamId ? appeals.verified : appeals.unverified],
              [common.email, appeal.email],
              [queues.senderAddress, visit.sight.addresses && appeal.ip],
              [appeals.answeredBy, appeal.closedBy],
              [appeals.answer, appeal.answer && <Prose text={appeal.answer} />],
            ]}
          />
          {appeal.state === "open" ? (
            <AnswerForm id={id} mayAccept={mayAccept} />
          ) : (
            <Action action={`/staff/appeals/${id}/reopen`}>{queues.reopen}</Action>
          )}
          <MailForm queue="appeals" id={id} email={appeal.email} />
          <Deletion action={`/staff/appeals/${id}/delete`} hint={appeals.removeHint} />
        </Card>
      </div>
      <div class="stack">
        <Card title={appeals.against}>
          {against ? (
            <Facts
              facts={[
                [sentence.type, <Link to={`/${table}/${against.id}`}>{words[table].numbered(against.id)}</Link>],
                [
                  sentence.player,
                  <MaybeLink to={playerPath(against.steamId)}>{against.name || common.unnamed}</MaybeLink>,
                ],
                [common.state, <State row={against} />],
                [sentence.length, termText(against.seconds, visit.text)],
                [sentence.reason, against.reason],
                [appeals.issuer, against.admin],
                [common.when, <Time at={against.created} />],
              ]}
            />
          ) : (
            <p class="muted">{appeals.deleted}</p>
          )}
        </Card>
        <Comments subject="appeal" id={id} comments={comments} />
      </div>
    </div>,
  );
};

export const answer = form({
  schema: z.object({ outcome: z.enum(["accepted", "rejected"]), answer: field.optional(longestMessage) }),
  page: appealPage,
  async apply(change, values, visit) {
    const lifted = await answerAppeal(change, visit.id, values.outcome, values.answer);
    return { to: "/staff/appeals", notice: appeals.answered[values.outcome], after: () => tellOfLifted(visit, lifted) };
  },
});

export const reopen = action(appealPage, async (change, { id }) => {
  await reopenAppeal(change, id);
  return { to: `/staff/appeals/${id}`, notice: queues.reopened };
});

export const remove = action(appealPage, async (change, { id }) => {
  await deleteAppeal(change, id);
  return { to: "/staff/appeals", notice: common.removed };
});
