// The same rules as the staff's forms, and the same word to the game servers.
import { z } from "zod";
import type { Change } from "../../network/change.ts";
import { parseTarget, requireSteam2 } from "../../network/identity.ts";
import { parseLength } from "../../network/lengths.ts";
import { listed, readJoined } from "../../network/lists/listed.ts";
import { addBan, addBlock, liftRows } from "../../network/punish.ts";
import type { Punishment, PunishmentTable } from "../../network/punishments.ts";
import { requireRows } from "../../network/amend.ts";
import type { Handler } from "../core/route.ts";
import type { Visit } from "../core/visit.ts";
import { tellOfAdded, tellOfLifted } from "../staff/telling.ts";
import { operation } from "./operation.ts";
import { changed } from "./shapes.ts";

const reason = z.string().trim().min(1).max(4000);
const sentence = {
  name: z.string().trim().max(128).default(""),
  length: z.string().max(100).describe('Minutes, or such as "2h", "3d" or "1w". "0" is permanent.'),
  reason,
};

async function applied(
  visit: Visit,
  table: PunishmentTable,
  work: (change: Change) => Promise<Punishment[]>,
  tell: (visit: Visit, rows: Punishment[]) => Promise<string[]>,
): Promise<z.input<typeof changed>> {
  const rows = await visit.change(work);
  const warnings = await tell(visit, rows).catch((error: Error) => [error.message]);
  const stored = await readJoined(
    visit.db,
    table,
    visit.sight,
    rows.map(({ id }) => id),
  );
  return { data: stored.map((row) => listed(table, visit.sight, row, row.now)), warnings };
}

export const createBan = operation(
  {
    summary: "Ban a player, and kick them from every server",
    input: z.strictObject({
      player: z.string().max(200).describe("A Steam ID in any spelling, or an IPv4 address."),
      ...sentence,
    }),
    reply: changed,
    status: 201,
  },
  (visit, { player, name, length, reason }) => {
    const ban = { ...parseTarget(player), name, seconds: parseLength(length), reason };
    return applied(visit, "bans", (change) => addBan(change, ban), tellOfAdded);
  },
);

export const createBlock = operation(
  {
    summary: "Mute, gag or silence a player",
    input: z.strictObject({
      player: z.string().max(200).describe("A Steam ID in any spelling."),
      type: z.enum(["mute", "gag", "silence"]).describe("A silence is both, as two rows."),
      ...sentence,
    }),
    reply: changed,
    status: 201,
  },
  (visit, { player, type, name, length, reason }) => {
    const block = { steamId: requireSteam2(player), name, seconds: parseLength(length), reason };
    return applied(visit, "comms", (change) => addBlock(change, type, block), tellOfAdded);
  },
);

export function liftRow(table: PunishmentTable): Handler {
  const summary = `Lift a ${table === "bans" ? "ban" : "comm block"}`;
  return operation({ summary, input: z.strictObject({ reason }), reply: changed }, (visit, { reason }) => {
    const lift = async (change: Change): Promise<Punishment[]> => {
      await requireRows(change, table, [visit.id]);
      return liftRows(change, table, [visit.id], reason);
    };
    return applied(visit, table, lift, tellOfLifted);
  });
}
