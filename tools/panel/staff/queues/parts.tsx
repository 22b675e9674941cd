// What the two queues share.
import type { Child } from "hono/jsx";
import { z } from "zod";
import { mailSender, type Queue } from "../../../network/correspondence.ts";
import { isEmail, longestMessage } from "../../../network/text.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { useVisit, type Html } from "../../ui/context.ts";
import { Form, TextArea } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Link, Pager } from "../../ui/parts.tsx";
import { numberIn } from "../forms.tsx";

const { queues } = words;

export interface Slice {
  open: boolean;
  before?: number;
  limit: number;
}

export function excerpt(text: string): string {
  const characters = [...text];
  return characters.length > 140 ? `${characters.slice(0, 139).join("")}…` : text;
}

export function queuePage<Row extends { id: number }>(
  queue: Queue,
  list: (visit: Visit, slice: Slice) => Promise<Row[]>,
  table: (visit: Visit, rows: Row[], empty: string) => Promise<{ content: Child }>,
): Handler {
  return async (visit) => {
    const path = `/staff/${queue}`;
    const closed = visit.query.has("closed") && 1;
    const { pageSize } = visit.settings;
    const before = numberIn(visit, "before");
    const rows = await list(visit, { open: !closed, before, limit: pageSize + 1 });
    const { content } = await table(visit, rows.slice(0, pageSize), closed ? queues.noneClosed : queues.empty);
    const actions = (
      <>
        <Link to={path} button={closed ? "quiet" : "primary"}>
          {queues.open}
        </Link>
        <Link to={path} query={{ closed: 1 }} button={closed ? "primary" : "quiet"}>
          {queues.closed}
        </Link>
      </>
    );
    return render(
      visit,
      { title: words.menu[queue], lead: closed ? queues.closed : queues.open, actions },
      <Card>
        {content}
        <Pager
          previous={before !== undefined && visit.url(path, { closed })}
          next={rows.length > pageSize && visit.url(path, { closed, before: rows[pageSize - 1].id })}
        />
      </Card>,
    );
  };
}

export function MailForm({ queue, id, email }: { queue: Queue; id: number; email: string }): Html | null {
  const { settings, path } = useVisit();
  const action = `/staff/${queue}/${id}/mail`;
  if (!settings.smtpHost || !isEmail(email)) return null;
  return (
    <details open={path === action}>
      <summary>{queues.mail}</summary>
      <Form action={action}>
        <TextArea name="text" label={queues.message} maxlength={longestMessage} required />
        <button class="button quiet">{queues.send}</button>
      </Form>
    </details>
  );
}

export function mailing(queue: Queue, page: Handler): Handler {
  return form({
    schema: z.object({ text: field.text(longestMessage) }),
    page,
    async apply(change, { text }, { id }) {
      await mailSender(change, queue, id, text);
      return { to: `/staff/${queue}/${id}`, notice: queues.mailQueued };
    },
  });
}
