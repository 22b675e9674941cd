// Telling staff that an appeal or a report has come. A notice says who and where, and leaves what was written to the panel.
import { allAccounts, type Account } from "./accounts.ts";
import type { Change } from "./change.ts";
import { toSteam2 } from "./identity.ts";
import { queueDiscord, queueMail } from "./outbox.ts";
import type { Report } from "./reports.ts";
import { can } from "./rights.ts";
import { readSettings, type Settings } from "./settings.ts";
import { isEmail } from "./text.ts";

interface Announcement {
  /** Goes before the player's name. */
  event: string;
  name: string;
  steamId?: string;
  link: string;
  byMail: boolean;
  readers(staff: Account[], settings: Settings): Account[];
}

/** A player's name in code marks, where Discord reads no markup, link or mention. Some names are addresses. */
function forDiscord(name: string): string {
  const plain = name
    .replace(/[\p{Cc}`]+/gu, " ")
    .replace(/\d{1,3}(\.\d{1,3}){3}/g, "…")
    .replaceAll("@", "@\u200b");
  return `\`${plain.trim() || "unnamed"}\``;
}

async function announce(queuing: Change, { event, name, steamId, link, byMail, readers }: Announcement): Promise<void> {
  const { db } = queuing;
  const settings = await readSettings(db);
  const id = steamId ? ` (${steamId})` : "";
  if (settings.discordWebhook) await queueDiscord(queuing, event, `${event}: ${forDiscord(name)}${id}\n<${link}>`);
  if (!byMail || !settings.smtpHost) return;
  const reachable = (await allAccounts(db)).filter(({ email }) => isEmail(email));
  for (const to of new Set(readers(reachable, settings).map(({ email }) => email)))
    await queueMail(queuing, { to, subject: `${settings.title}: ${event}`, text: `${event}: ${name}${id}\n\n${link}` });
}

function linkTo(siteUrl: string, path: string): string {
  return `${siteUrl.replace(/\/$/, "")}/staff/${path}`;
}

export function announceAppeal(
  queuing: Change,
  appeal: { id: number; subject: string; name: string; issuer: number },
  siteUrl: string,
  byMail = true,
): Promise<void> {
  return announce(queuing, {
    byMail,
    event: `Appeal ${appeal.id} against ${appeal.subject}`,
    name: appeal.name,
    link: linkTo(siteUrl, `appeals/${appeal.id}`),
    readers(staff, settings) {
      const issuer = staff.filter(({ aid, active }) => active && aid === appeal.issuer);
      if (settings.mailOnlyIssuer && issuer.length > 0) return issuer;
      return staff.filter((account) => can(account, "appealMail") && can(account, "appeals"));
    },
  });
}

export function announceReport(queuing: Change, report: Report, siteUrl: string, byMail = true): Promise<void> {
  return announce(queuing, {
    byMail,
    event: `Report ${report.id}`,
    name: report.name,
    steamId: toSteam2(report.steamId),
    link: linkTo(siteUrl, `reports/${report.id}`),
    readers: (staff) => staff.filter((account) => can(account, "reportMail") && can(account, "reports")),
  });
}
