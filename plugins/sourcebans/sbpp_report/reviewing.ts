import {
  adminCommand,
  Caller,
  formatTime,
  integer,
  logAction,
  markup,
  type MenuItem,
  oneOf,
  optional,
} from "typepawn/std";
import { ArgumentError, parseSteamId, type Phrase, type Player, showMenu } from "typepawn/std";
import { column, type Row, sql, SqlError } from "typepawn/std/sql";
import { excerpt } from "../common/excerpt";
import { dismissReport, openBanMenu } from "../common/link";
import { type Person, personWithAccount, realAddress } from "../common/people";
import { read, table } from "../common/reads";
import { tagged } from "../common/tag";
import { phrases } from "./phrases";

const LISTED = 50;
const LABEL_BYTES = 24;

const reportColumns = {
  id: column.int,
  submitted: column.int,
  steamId: column.text,
  name: column.text,
  ip: column.text,
  reporter: column.text,
  reason: column.text,
};

type Report = Row<typeof reportColumns>;

function readOpenReports(): Promise<Report[]> {
  return read(
    sql`SELECT subid AS id, submitted, SteamId AS steamId, name, sip AS ip, subname AS reporter,
      SUBSTR(reason, 1, 500) AS reason
      FROM ${table("submissions")} WHERE archiv = 0 ORDER BY subid DESC LIMIT ${LISTED}`,
    reportColumns,
  );
}

function describe({ id, submitted, reporter, name, steamId, reason }: Report): Phrase {
  const who = steamId === "" ? name : `${name} (${steamId})`;
  return markup`#${id} ${formatTime("%Y-%m-%d %H:%M", submitted)} ${phrases.reported(reporter, who, reason)}`;
}

/** A report from the web form may hold anything in place of a Steam ID. */
function subjectOf({ steamId, name, ip }: Report): Person | undefined {
  const account = parseSteamId(steamId);
  if (account === undefined) return undefined;
  return { ...personWithAccount(account, name), ip: realAddress(ip) };
}

async function dismiss(admin: Caller, id: number): Promise<void> {
  if (!admin.can("ban", "sm_reports")) return;
  const receipt = dismissReport(admin, id);
  const outcome = await receipt.outcome;
  if (outcome === "unchanged") return admin.reply(tagged(phrases.notOpen(id)));
  if (outcome === "failed" || outcome === "rejected") return admin.reply(tagged(phrases.notSaved()));
  logAction(admin, undefined, phrases.dismissed(id));
  admin.reply(tagged(phrases.dismissed(id)));
  if (outcome === "queued" && receipt.isOnlyInMemory) admin.reply(tagged(phrases.onlyInMemory()));
}

function showReport(admin: Player, report: Report): void {
  const subject = subjectOf(report);
  const mayBan = subject !== undefined && admin.can("ban", "sm_ban");
  const items: MenuItem[] = [
    { label: phrases.menuBan(), select: mayBan ? () => openBanMenu(admin, subject, report.id) : undefined },
    { label: phrases.menuDismiss(), select: () => void dismiss(new Caller(admin), report.id) },
  ];
  admin.tell(tagged(describe(report)));
  const title = `#${report.id} ${excerpt(report.name, 64)}\n${excerpt(`"${report.reason}"`, 200)}`;
  showMenu(admin, { title, items, back: () => void listReports(new Caller(admin)) });
}

function showList(admin: Player, reports: Report[]): void {
  const items = reports.map((report): MenuItem => ({
    label: `${excerpt(report.name, LABEL_BYTES)}: ${excerpt(report.reason, LABEL_BYTES)}`,
    select: () => showReport(admin, report),
  }));
  showMenu(admin, { title: phrases.openReports(), items });
}

async function listReports(admin: Caller): Promise<void> {
  try {
    const reports = await readOpenReports();
    if (reports.length === 0) admin.reply(tagged(phrases.noOpenReports()));
    else if (admin.player !== undefined) showList(admin.player, reports);
    else for (const report of reports) admin.print(describe(report));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    console.error(`The reports could not be read: ${error.message}`);
    admin.reply(tagged(phrases.cannotRead()));
  }
}

adminCommand(
  "sm_reports",
  {
    flag: "ban",
    description: "Lists the open reports, or dismisses one",
    args: { action: optional(oneOf("dismiss")), number: optional(integer({ min: 1 })) },
  },
  (admin, { action, number }) => {
    if (action === undefined) void listReports(admin);
    else if (number === undefined) throw new ArgumentError();
    else void dismiss(admin, number);
  },
);
