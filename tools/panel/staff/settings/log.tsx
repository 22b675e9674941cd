import { z } from "zod";
import { adminRows } from "../../../network/admins.ts";
import { clearAudit, searchAudit, type LogType } from "../../../network/audit-log.ts";
import { decodeField } from "../../../network/entities.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Field, Form, Select, type Options } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Badge, Card, Pager, Table } from "../../ui/parts.tsx";
import { Time } from "../../ui/time.tsx";
import { numberIn } from "../forms.tsx";

const { log, common } = words;
const path = "/staff/log";
const pageSize = 50;
const visitor = -1;
const tones = { message: "plain", warning: "warn", error: "bad" } as const;

function startOfDay(date: string, daysLater = 0): number | undefined {
  return Date.parse(`${date}T00:00:00Z`) / 1000 + daysLater * 86400 || undefined;
}

export const logPage: Handler = async (visit) => {
  const [search, type, from, to] = ["search", "type", "from", "to"].map((name) => visit.query.get(name)?.trim() ?? "");
  const [admin, before] = ["admin", "before"].map((name) => numberIn(visit, name));
  const rows = await searchAudit(visit.db, {
    text: search,
    aid: admin,
    type: Object.hasOwn(tones, type) ? (type as LogType) : undefined,
    from: startOfDay(from),
    until: startOfDay(to, 1),
    before,
    limit: pageSize + 1,
  });
  const admins: Options = (await adminRows(visit.db)).map(({ aid, user }) => [aid, decodeField(user)]);
  const filter = { search, type, from, to, admin };
  return render(
    visit,
    { title: words.menu.log },
    <>
      <Card>
        <form class="stack" role="search" action={visit.url(path)}>
          <div class="fields">
            <Field type="search" name="search" label={log.text} value={search} />
            <Select
              name="admin"
              label={log.admin}
              value={admin}
              options={[["", log.anyone], [visitor, log.visitor], ...admins]}
            />
            <Select
              name="type"
              label={log.type}
              value={type}
              options={[["", log.anyType], ...Object.entries(log.types)]}
            />
            <Field type="date" name="from" label={log.from} value={from} />
            <Field type="date" name="to" label={log.to} value={to} />
          </div>
          <button class="button quiet">{common.search}</button>
        </form>
      </Card>
      <Card>
        <Table
          rows={rows.slice(0, pageSize)}
          empty={log.empty}
          columns={[
            {
              label: log.event,
              kind: "main",
              cell: (row) => (
                <>
                  {row.title} {row.type !== "message" && <Badge tone={tones[row.type]}>{log.types[row.type]}</Badge>}
                </>
              ),
            },
            { label: log.detail, kind: "wide", cell: ({ message }) => message },
            { label: log.admin, cell: (row) => row.admin },
            { label: common.address, cell: ({ host }) => host },
            { label: common.when, kind: "tight", cell: ({ created }) => <Time at={created} /> },
          ]}
        />
        <Pager
          previous={before !== undefined && visit.url(path, filter)}
          next={rows.length > pageSize && visit.url(path, { ...filter, before: rows[pageSize - 1].id })}
        />
        {visit.may("owner") && (
          <details class="deletion" open={visit.problems.length > 0}>
            <summary>{log.clear}</summary>
            <Form action={`${path}/clear`}>
              <Field type="number" name="days" label={log.keep} hint={log.clearHint} value={365} required />
              <button class="button danger">{common.removeForGood}</button>
            </Form>
          </details>
        )}
      </Card>
    </>,
  );
};

export const clearLog = form({
  schema: z.object({ days: field.whole(0, 10_000) }),
  page: logPage,
  apply: async (change, { days }) => ({ to: path, notice: log.cleared(await clearAudit(change, days)) }),
});
