import type { Command } from "commander";
import { listAudit, type AuditEntry } from "../network/audit-log.ts";
import { databaseCommand, withDatabase } from "./owner/database-command.ts";
import { limitOption } from "./owner/options.ts";
import type { Columns } from "./owner/output.ts";
import { printLimited, type ListOptions } from "./owner/lists.ts";
import { shortTime } from "./owner/views.ts";

const columns: Columns<AuditEntry> = {
  "Time (UTC)": (row) => shortTime(row.created),
  Admin: (row) => row.admin,
  Act: (row) => row.title,
  Detail: (row) => row.message,
};

export function registerLog(program: Command): void {
  databaseCommand(program, "log", "show the audit log, which the web panel shares")
    .addOption(limitOption())
    .action((options: ListOptions) =>
      withDatabase(options, (db) => printLimited(options, columns, (limit) => listAudit(db, limit))),
    );
}
