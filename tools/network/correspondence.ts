// Mail to those who sent an appeal or a report.
import { requireAppeal } from "./appeals.ts";
import type { Change } from "./change.ts";
import { queueMail } from "./outbox.ts";
import { requireReport } from "./reports.ts";
import { requirePermission } from "./rights.ts";
import { readSettings } from "./settings.ts";
import { isEmail, requireMessage } from "./text.ts";

export type Queue = "appeals" | "reports";

export async function mailSender(change: Change, queue: Queue, id: number, text: string): Promise<void> {
  const { db } = change;
  requirePermission(change.issuer, queue);
  const noun = queue === "appeals" ? "appeal" : "report";
  const to = queue === "appeals" ? (await requireAppeal(db, id)).email : (await requireReport(db, id)).reporterId;
  const { smtpHost, title } = await readSettings(db);
  if (!smtpHost) throw new Error("no mail server is set");
  if (!isEmail(to)) throw new Error(`${noun} ${id} has no e-mail address`);
  await queueMail(change, { to, subject: `${title}: your ${noun}`, text: requireMessage(text, "message") });
  await change.audit("Email Sent", `To the sender of ${noun} ${id}: ${text}`);
}

/** For a report that has led to a ban. */
export async function thankReporter(change: Change, id: number): Promise<void> {
  const { name, reporterId: to } = await requireReport(change.db, id);
  const { smtpHost, title } = await readSettings(change.db);
  if (smtpHost && isEmail(to))
    await queueMail(change, {
      to,
      subject: `${title}: your report`,
      text: `Thank you for your report. ${name} has been banned.`,
    });
}
