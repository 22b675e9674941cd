import { isIPv4 } from "node:net";
import { stringify } from "csv-stringify/sync";
import { countRows, readRows } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { isRelayAddress, toSteam2 } from "../network/identity.ts";
import { punishmentReader, type Punishment, type PunishmentRow } from "../network/punishments.ts";
import { serverRows } from "../network/servers.ts";
import type { Progress } from "../../lib/support/progress.ts";
import { toCell } from "./csv-cells.ts";
import { isEngineRange } from "./engine-bans.ts";
import type { ExportFormat } from "./formats.ts";

export interface ExportOptions {
  format: ExportFormat;
  active?: boolean;
  /** The X of `STEAM_X:Y:Z` in the engine's file. */
  universe: number;
}

export interface ExportCounts {
  exported: number;
  /** Active bans that the engine's file cannot hold: those that end, and those with a junk ID or address. */
  leftOut: number;
}

interface Writer {
  start?: string;
  rows(bans: Punishment[], isFirst: boolean): string;
  end?: string;
}

const csvColumns: Record<string, keyof Punishment> = {
  id: "id",
  type: "type",
  steam_id: "steamId",
  ip: "ip",
  name: "name",
  created: "created",
  ends: "ends",
  seconds: "seconds",
  reason: "reason",
  admin: "admin",
  server: "server",
  state: "state",
  lifted: "lifted",
  lifted_by: "liftedBy",
  lift_reason: "liftReason",
};

const csvFields = Object.values(csvColumns);

const csv: Writer = {
  // The mark makes Excel read UTF-8.
  start: `\ufeff${Object.keys(csvColumns).join()}\r\n`,
  // All text is quoted, since a spreadsheet that splits at semicolons would otherwise find a formula inside it.
  rows: (bans) =>
    stringify(
      bans.map((ban) => csvFields.map((field) => ban[field])),
      { record_delimiter: "\r\n", quoted_string: true, cast: { string: toCell } },
    ),
};

const json: Writer = {
  start: "[",
  rows: (bans, isFirst) => `${isFirst ? "" : ","}\n${bans.map((ban) => JSON.stringify(ban)).join(",\n")}`,
  end: "\n]\n",
};

function engineLine({ type, steamId, ip }: Punishment, universe: number): string | undefined {
  if (type === "ip")
    return ip && isIPv4(ip) && !isRelayAddress(ip) && !isEngineRange(ip) ? `addip 0 ${ip}\r\n` : undefined;
  const id = toSteam2(steamId ?? "");
  return id && `banid 0 ${id.replace("STEAM_0", `STEAM_${universe}`)}\r\n`;
}

const storedColumns =
  "bid type authid ip name created ends length reason aid sid RemoveType RemovedBy RemovedOn ureason".split(" ");

/** The export's text, in pieces. `counts` is complete once the last has been taken. */
export async function* exportBans(
  db: Database,
  options: ExportOptions,
  counts: ExportCounts,
  progress: Progress,
): AsyncGenerator<string> {
  const { format, active, universe } = options;
  const engineType = format === "banned-user" ? "steam" : format === "banned-ip" ? "ip" : undefined;
  const writer: Writer = engineType
    ? { rows: (bans) => bans.map((ban) => engineLine(ban, universe)).join("") }
    : format === "csv"
      ? csv
      : json;
  const present = await punishmentReader(db, "bans");
  const total = await countRows(db, "bans");
  let done = 0;
  yield writer.start ?? "";
  for await (const batch of readRows(db, "bans", storedColumns, "bid")) {
    let bans = batch.map((values) => {
      const row: Record<string, unknown> = {};
      storedColumns.forEach((column, place) => (row[column] = values[place]));
      return present(row as unknown as PunishmentRow);
    });
    if (active || engineType) bans = bans.filter(({ state }) => state === "active");
    if (engineType) {
      const ofType = bans.filter(({ type }) => type === engineType);
      // A timed ban in the engine's file would start again at every restart.
      bans = ofType.filter((ban) => ban.seconds === 0 && engineLine(ban, universe));
      counts.leftOut += ofType.length - bans.length;
    }
    if (bans.length > 0) yield writer.rows(bans, counts.exported === 0);
    counts.exported += bans.length;
    progress("Exporting", (done += batch.length), total);
  }
  yield writer.end ?? "";
}

/** With no server registered, that of the Left 4 Dead games. */
export async function gameUniverse(db: Database): Promise<number> {
  return (await serverRows(db))[0]?.steam_universe ?? 1;
}
