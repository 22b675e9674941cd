// Lifting, editing and deleting the rows that `ids` names: one from its own page, or those ticked in a list.
import type { Child } from "hono/jsx";
import { z } from "zod";
import { deleteRows, editRows, mostAtOnce } from "../../../network/amend.ts";
import { DemoStore } from "../../../network/demo-store.ts";
import { liftRows } from "../../../network/punish.ts";
import { listPunishments, type PunishmentTable } from "../../../network/punishments.ts";
import { field, form } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import { State } from "../../lists/cells.tsx";
import { words } from "../../text/staff/index.ts";
import { Field, Form } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card, Link, Table } from "../../ui/parts.tsx";
import { termText } from "../../ui/time.tsx";
import { optionalLength, rowNumber } from "../forms.tsx";
import { Submit } from "../parts.tsx";
import { tellOfEdited, tellOfLifted } from "../telling.ts";
import { LengthField, longestReason, ReasonField } from "./fields.tsx";

const { sentence, common } = words;

const ids = field
  .list(rowNumber)
  .pipe(z.array(z.number()).min(1, sentence.noneChosen).max(mostAtOnce, sentence.tooMany(mostAtOnce)));

const wayBack = (table: PunishmentTable, chosen: number[]): string =>
  chosen.length === 1 ? `/${table}/${chosen[0]}` : `/${table}`;

function chosenPage(
  table: PunishmentTable,
  act: "lift" | "edit" | "remove",
  lead: string,
  controls: () => Child,
): Handler {
  return async (visit) => {
    const parsed = ids.safeParse(visit.body.fields.ids ?? visit.query.getAll("ids"));
    const rows = await listPunishments(visit.db, table, { ids: parsed.data ?? [] });
    const title = words[table][act](rows.length);
    return render(
      visit,
      { title, lead },
      <Card>
        <Table
          rows={rows}
          empty={parsed.error?.issues[0].message ?? sentence.noneChosen}
          columns={[
            {
              label: sentence.player,
              kind: "main",
              cell: (row) => <Link to={`/${table}/${row.id}`}>{row.name || common.unnamed}</Link>,
            },
            {
              label: common.steamId,
              cell: (row) => (row.type === "ip" && visit.sight.addresses ? row.ip : row.steamId),
            },
            { label: sentence.reason, kind: "wide", cell: (row) => row.reason },
            { label: sentence.length, cell: (row) => termText(row.seconds, visit.text) },
            { label: common.state, kind: "tight", cell: (row) => <State row={row} /> },
          ]}
        />
        {rows.length > 0 && (
          <Form action={visit.path}>
            {rows.map(({ id }) => (
              <input type="hidden" name="ids" value={id} />
            ))}
            {controls()}
            <Submit
              label={title}
              danger={act === "remove"}
              cancel={wayBack(
                table,
                rows.map(({ id }) => id),
              )}
            />
          </Form>
        )}
      </Card>,
    );
  };
}

interface Step {
  page: Handler;
  submit: Handler;
}

export function lifting(table: PunishmentTable): Step {
  const page = chosenPage(table, "lift", sentence.liftHint, () => (
    <Field name="reason" label={sentence.reason} hint={sentence.reasonHint} />
  ));
  const submit = form({
    schema: z.object({ ids, reason: field.optional(longestReason) }),
    page,
    async apply(change, values, visit) {
      const lifted = await liftRows(change, table, values.ids, values.reason);
      return {
        to: wayBack(table, values.ids),
        notice: words[table].lifted(lifted.length),
        after: () => tellOfLifted(visit, lifted),
      };
    },
  });
  return { page, submit };
}

export function editing(table: PunishmentTable): Step {
  const page = chosenPage(table, "edit", sentence.keepEmpty, () => (
    <div class="fields">
      <LengthField required={false} />
      <ReasonField required={false} />
    </div>
  ));
  const submit = form({
    schema: z.object({ ids, length: optionalLength, reason: field.optional(longestReason) }),
    page,
    async apply(change, values, visit) {
      const edits = await editRows(change, table, values.ids, {
        seconds: values.length,
        reason: values.reason || undefined,
      });
      return {
        to: wayBack(table, values.ids),
        notice: words[table].edited(edits.length),
        after: () => tellOfEdited(visit, edits),
      };
    },
  });
  return { page, submit };
}

export function deleting(table: PunishmentTable): Step {
  const page = chosenPage(table, "remove", sentence.removeHint, () => null);
  const submit = form({
    schema: z.object({ ids }),
    page,
    async apply(change, values, visit) {
      const { deleted, files } = await deleteRows(change, table, values.ids);
      const after = async (): Promise<string[]> => {
        await new DemoStore(visit.panel.dataFolder).discard(visit.db, files);
        return tellOfLifted(
          visit,
          deleted.filter(({ state }) => state === "active"),
        );
      };
      return { to: `/${table}`, notice: words[table].removed(deleted.length), after };
    },
  });
  return { page, submit };
}
