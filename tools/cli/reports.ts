import type { Command } from "commander";
import { banNotice } from "../live/notices.ts";
import { parseTerm } from "../network/lengths.ts";
import { banFromReport, dismissReport, listReports } from "../network/reports.ts";
import { parseWhole } from "../network/text.ts";
import { changeCommand, issuedCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { databaseCommand, withDatabase } from "./owner/database-command.ts";
import { checked, limitOption } from "./owner/options.ts";
import { printLimited, type ListOptions } from "./owner/lists.ts";
import { banColumns, lengthHelp, reportColumns } from "./owner/views.ts";

const reportNumber = checked((text) => parseWhole(text, "report's number", 1, 2 ** 31 - 1));

export function registerReports(program: Command): void {
  const reports = program.command("reports").description("list players' reports, ban from one, or dismiss it");

  databaseCommand(reports, "list", "show the open reports")
    .option("--all", "closed ones too")
    .addOption(limitOption())
    .action((options: ListOptions & { all?: boolean }) =>
      withDatabase(options, (db) =>
        printLimited(options, reportColumns, (limit) =>
          listReports(db, { open: options.all ? undefined : true, limit }),
        ),
      ),
    );

  changeCommand(reports, "ban", "ban the reported player, which closes every report against them")
    .argument("<report>", "the report's number", reportNumber)
    .argument("<length>", lengthHelp)
    .argument("[reason...]", "(default: the report's own)")
    .action((id: number, length: string, reason: string[], options: ChangeOptions) =>
      runChange(options, {
        done: "Banned:",
        columns: banColumns,
        apply: (change) => banFromReport(change, id, parseTerm([length, ...reason])),
        notice: banNotice,
      }),
    );

  issuedCommand(reports, "dismiss", "close a report without a ban")
    .argument("<report>", "the report's number", reportNumber)
    .action((id: number, options: ChangeOptions) =>
      runChange(options, {
        done: "Dismissed:",
        columns: reportColumns,
        apply: async (change) => [await dismissReport(change, id)],
      }),
    );
}
