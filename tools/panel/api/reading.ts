import { z } from "zod";
import { filterFromQuery, listPage, longestSearch, punishmentDetails } from "../../network/lists/index.ts";
import type { PunishmentTable } from "../../network/punishments.ts";
import { addressOf } from "../../network/servers.ts";
import { found, type Handler } from "../core/route.ts";
import { publicComments } from "../lists/row-page.tsx";
import { askedRecord } from "../players/page.tsx";
import { liveServers } from "../servers/live.ts";
import { operation } from "./operation.ts";
import * as shapes from "./shapes.ts";

const nouns = { bans: "ban", comms: "comm block" };
const number = z.string().regex(/^\d{1,10}$/, "must be a whole number");

export function listRows(table: PunishmentTable): Handler {
  const input = z.object({
    search: z
      .string()
      .max(longestSearch)
      .optional()
      .describe("A Steam ID in any spelling, or part of a name or reason."),
    state: z.enum(["active", "permanent", "expired", "lifted"]).optional(),
    type: z.enum(table === "bans" ? ["steam", "ip"] : ["mute", "gag"]).optional(),
    server: number.optional(),
    from: z.iso.date().optional().describe("The first day, in the panel's time zone."),
    to: z.iso.date().optional().describe("The last day."),
    limit: z.coerce.number().int().min(1).max(100).default(30),
    after: z
      .string()
      .regex(/^-?\d{1,15}_-?\d{1,15}$/, "must be the `next` of a page")
      .optional(),
  });
  const summary = `List and search ${nouns[table]}s`;
  return operation({ summary, input, reply: shapes.page }, async ({ db, sight }, { limit, after, ...query }) => {
    const { rows, total, next } = await listPage(db, table, sight, filterFromQuery(table, query), {
      size: limit,
      after,
    });
    return { data: rows, total, next };
  });
}

export function readRow(table: PunishmentTable): Handler {
  return operation({ summary: `One ${nouns[table]}`, reply: shapes.details }, async (visit) => ({
    ...found(await punishmentDetails(visit.db, table, visit.id, visit.sight)),
    comments: await publicComments(visit, table, visit.id),
  }));
}

export const readPlayer = operation(
  { summary: "A player's record, by any spelling of the ID", reply: shapes.player },
  askedRecord,
);

export const readServers = operation(
  { summary: "The enabled servers, with their maps and players", reply: z.object({ data: z.array(shapes.server) }) },
  async ({ panel }) => ({
    data: (await liveServers(panel, { patient: true })).map(({ row, game, info }) => ({
      id: row.sid,
      address: addressOf(row),
      game,
      online: Boolean(info),
      ...info,
    })),
  }),
);

export const readAccount = operation(
  { summary: "Whose token this is, and what it may do", reply: shapes.account },
  async ({ account }) => account!,
);
