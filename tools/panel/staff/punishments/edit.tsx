import { z } from "zod";
import { editRows, requireRows } from "../../../network/amend.ts";
import { DemoStore } from "../../../network/demo-store.ts";
import { findDemo, setBanDemo } from "../../../network/demos.ts";
import { formatLength } from "../../../network/lengths.ts";
import { listPunishments, type Punishment, type PunishmentTable } from "../../../network/punishments.ts";
import { requireReach } from "../../../network/rights.ts";
import { field, form } from "../../core/form.ts";
import { found, type Handler } from "../../core/route.ts";
import { words } from "../../text/staff/index.ts";
import { Checkbox, Field, Form, Select } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card } from "../../ui/parts.tsx";
import { optionalLength } from "../forms.tsx";
import { Submit } from "../parts.tsx";
import { tellOfEdited } from "../telling.ts";
import { DemoField, LengthField, ReasonField, typeOptions } from "./fields.tsx";

const { sentence, common } = words;

export function editPage(table: PunishmentTable): Handler {
  return async (visit) => {
    const { db, id } = visit;
    await requireReach(db, visit.issuer, "edit", await requireRows(visit, table, [id]));
    const row = found((await listPunishments(db, table, { ids: [id] })).at(0));
    const isBan = table === "bans";
    const demo = isBan ? await findDemo(db, "ban", id) : undefined;
    return render(
      visit,
      { title: words[table].editOne(id), lead: sentence.fromStart, narrow: true },
      <Card>
        <Form action={`/staff/${table}/${id}/edit`} upload={isBan}>
          <Field name="name" label={common.name} value={row.name} autocomplete="off" />
          <Select
            name="type"
            label={sentence.type}
            value={row.type}
            options={isBan ? typeOptions("steam", "ip") : typeOptions("mute", "gag")}
          />
          <Field name="steamId" label={common.steamId} value={row.steamId} autocomplete="off" />
          {isBan && visit.sight.addresses && <Field name="ip" label={sentence.ip} value={row.ip} autocomplete="off" />}
          <LengthField value={row.seconds < 0 ? "" : formatLength(row.seconds)} required={false} />
          <ReasonField value={row.reason} required={false} />
          {isBan && <DemoField />}
          {demo && <Checkbox name="removeDemo" label={sentence.removeDemo(demo.origname)} />}
          <Submit cancel={`/${table}/${id}`} />
        </Form>
      </Card>,
    );
  };
}

const schema = z.object({
  name: field.optional(128),
  type: z.enum(["steam", "ip", "mute", "gag"]),
  steamId: field.optional(200),
  ip: field.optional(64),
  length: optionalLength,
  // As long as the column, since the stored reason comes back with the form.
  reason: field.optional(65_535),
  removeDemo: field.checkbox,
});

/** A browser drops line breaks from a one-line field, and the form trims it. Neither is an edit. */
function unlessKept(typed: string, stored: Punishment["ip"]): string | undefined {
  return typed === (stored ?? "").replace(/[\r\n]/g, "").trim() ? undefined : typed;
}

export function edit(table: PunishmentTable): Handler {
  return form({
    schema,
    page: editPage(table),
    async apply(change, { type, length, removeDemo, ...typed }, visit) {
      const { id } = visit;
      const old = found((await listPunishments(change.db, table, { ids: [id] })).at(0));
      const [name, steamId, ip, reason] = (["name", "steamId", "ip", "reason"] as const).map((key) =>
        unlessKept(typed[key], old[key]),
      );
      const edits = await editRows(change, table, [id], {
        type,
        name,
        steamId,
        ip: visit.sight.addresses ? ip : undefined,
        reason,
        seconds: length,
      });
      const demos = new DemoStore(visit.panel.dataFolder);
      const file = visit.body.upload;
      const replaced =
        table === "bans" && (file || removeDemo) ? await demos.keep(file, (demo) => setBanDemo(change, id, demo)) : [];
      return {
        to: `/${table}/${id}`,
        notice: common.saved,
        after: () => demos.discard(visit.db, replaced).then(() => tellOfEdited(visit, edits)),
      };
    },
  });
}
