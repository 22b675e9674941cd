// The columns of each kind of row.
import type { Admin } from "../../network/admins.ts";
import type { Punishment } from "../../network/punishments.ts";
import type { Report } from "../../network/reports.ts";
import { formatLength } from "../../network/lengths.ts";
import type { Columns } from "./output.ts";

export const lengthHelp = "minutes, or 2h, 3d, 2 weeks; 0 is permanent";

export function shortTime(iso: string): string {
  return iso.slice(0, 16).replace("T", " ");
}

const sentenceColumns: Columns<Punishment> = {
  Name: (row) => row.name,
  "Created (UTC)": (row) => shortTime(row.created),
  Length: (row) => formatLength(row.seconds),
  State: (row) => row.state,
  Admin: (row) => row.admin,
  Reason: (row) => row.reason,
};

const subjectColumns: Columns<Punishment> = {
  ID: (row) => row.id,
  Type: (row) => row.type,
  "Steam ID": (row) => row.steamId,
};

export const banColumns: Columns<Punishment> = { ...subjectColumns, Address: (row) => row.ip, ...sentenceColumns };
export const blockColumns: Columns<Punishment> = { ...subjectColumns, ...sentenceColumns };

export const reportColumns: Columns<Report> = {
  ID: (row) => row.id,
  "Created (UTC)": (row) => shortTime(row.created),
  "Steam ID": (row) => row.steamId,
  Name: (row) => row.name,
  Reporter: (row) => row.reporter || row.reporterId,
  State: (row) => row.state,
  Reason: (row) => row.reason,
};

export const adminColumns: Columns<Admin> = {
  ID: (row) => row.id,
  Name: (row) => row.name,
  "Steam ID": (row) => row.steamId,
  Flags: (row) => row.flags,
  Immunity: (row) => row.immunity,
  Group: (row) => row.group,
  Servers: (row) => (row.deactivated ? "deactivated" : [...row.serverGroups, ...row.servers]),
};
