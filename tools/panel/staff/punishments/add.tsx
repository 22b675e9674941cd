import { z } from "zod";
import { mostAtOnce } from "../../../network/amend.ts";
import { DemoStore } from "../../../network/demo-store.ts";
import { attachDemo } from "../../../network/demos.ts";
import { parseTarget, requireAddress, requireSteam2 } from "../../../network/identity.ts";
import { formatLength, parseLength } from "../../../network/lengths.ts";
import { addBan, addBlock } from "../../../network/punish.ts";
import { listPunishments, type Punishment, type PunishmentTable } from "../../../network/punishments.ts";
import { isRefusal } from "../../../network/refusals.ts";
import { field, FieldError, form, type Outcome } from "../../core/form.ts";
import type { Handler } from "../../core/route.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { Checkbox, Field, Form, Select, TextArea } from "../../ui/fields.tsx";
import { render } from "../../ui/layout.tsx";
import { Card } from "../../ui/parts.tsx";
import { linesOf, numberIn } from "../forms.tsx";
import { Submit } from "../parts.tsx";
import { tellOfAdded } from "../telling.ts";
import { DemoField, LengthField, reasonField, ReasonField, typeOptions } from "./fields.tsx";

const { sentence, common } = words;

/** A link fills the form in, either field by field or from an earlier row: `?bans=7`. */
async function prefilled(visit: Visit, table: PunishmentTable): Promise<Record<string, string | undefined>> {
  const source = (["bans", "comms"] as const).find((name) => numberIn(visit, name));
  const [row] = source ? await listPunishments(visit.db, source, { ids: [numberIn(visit, source)!] }) : [];
  if (!row) return Object.fromEntries(visit.query);
  const ip = (visit.sight.addresses && row.ip) || "";
  const who = { players: row.steamId ?? ip, name: row.name, ip: row.steamId ? ip : "" };
  if (source !== table) return who;
  return { ...who, kind: row.type, reason: row.reason, length: row.seconds < 0 ? "" : formatLength(row.seconds) };
}

export function addPage(table: PunishmentTable): Handler {
  return async (visit) => {
    const given = await prefilled(visit, table);
    return render(
      visit,
      { title: words[table].add, narrow: true },
      <Card>
        <Form action={`/staff/${table}/new`} upload={table === "bans"}>
          <TextArea
            name="players"
            label={sentence.players[table]}
            hint={sentence.playersHint(mostAtOnce)}
            value={given.players}
            rows={2}
            required
          />
          <Field name="name" label={common.name} value={given.name} autocomplete="off" />
          {table === "comms" && (
            <Select
              name="kind"
              label={sentence.type}
              value={given.kind}
              options={typeOptions("silence", "mute", "gag")}
            />
          )}
          <LengthField value={given.length} />
          <ReasonField value={given.reason} />
          {table === "bans" && (
            <>
              <Field name="ip" label={sentence.ip} hint={sentence.ipHint} value={given.ip} autocomplete="off" />
              <Checkbox
                name="byAddress"
                label={sentence.byAddress}
                checked={given.kind === "ip" && Boolean(given.ip)}
              />
              <DemoField />
            </>
          )}
          <Submit label={words[table].add} cancel={`/${table}`} />
        </Form>
      </Card>,
    );
  };
}

const shared = {
  players: field.text(mostAtOnce * 100),
  name: field.optional(128),
  length: field.parsed(parseLength),
  reason: reasonField,
};

/** Each player once, however often and in whichever spellings they are listed. */
function playersIn<T>(text: string, isPersonal: boolean, parse: (line: string) => T): T[] {
  const lines = linesOf(text);
  if (lines.length > mostAtOnce) throw new FieldError("players", sentence.tooMany(mostAtOnce));
  if (lines.length > 1 && isPersonal) throw new FieldError("players", sentence.onlyOne);
  try {
    return [...new Map(lines.map(parse).map((player) => [JSON.stringify(player), player])).values()];
  } catch (error) {
    throw isRefusal(error) ? new FieldError("players", error.message) : error;
  }
}

function added(visit: Visit, table: PunishmentTable, rows: Punishment[]): Outcome {
  const to = rows.length === 1 ? `/${table}/${rows[0].id}` : `/${table}`;
  return { to, notice: words[table].added(rows.length), after: () => tellOfAdded(visit, rows) };
}

export const addBans = form({
  schema: z.object({
    ...shared,
    ip: field.parsed((text) => (text ? requireAddress(text) : undefined)),
    byAddress: field.checkbox,
  }),
  page: addPage("bans"),
  apply(change, { players, name, length, reason, ip, byAddress }, visit) {
    const file = visit.body.upload;
    const targets = playersIn(players, Boolean(name || ip || file), (line) => parseTarget(line, ip));
    return new DemoStore(visit.panel.dataFolder).keep(file, async (demo) => {
      const rows = [];
      for (const target of targets)
        rows.push(...(await addBan(change, { ...target, byAddress, name, seconds: length, reason })));
      if (demo) await attachDemo(change.db, "ban", rows[0].id, demo);
      return added(visit, "bans", rows);
    });
  },
});

export const addBlocks = form({
  schema: z.object({ ...shared, kind: z.enum(["mute", "gag", "silence"]) }),
  page: addPage("comms"),
  async apply(change, { players, name, length, reason, kind }, visit) {
    const rows = [];
    for (const steamId of playersIn(players, Boolean(name), requireSteam2))
      rows.push(...(await addBlock(change, kind, { steamId, name, seconds: length, reason })));
    return added(visit, "comms", rows);
  },
});
