import type { Failure, Message } from "../../network/outbox.ts";
import type { Settings } from "../../network/settings.ts";
import { isEmail } from "../../network/text.ts";

const timeout = 15_000;
const implicitTlsPort = 465;

export async function sendMail(message: Message, settings: Settings, site: URL): Promise<Failure | undefined> {
  const { smtpHost, smtpPort, smtpUser, smtpPassword, smtpVerify, mailFrom, mailFromName, title } = settings;
  if (!smtpHost) return { cause: "no mail server is set" };
  // Most panels never send mail, and need not hold the library.
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    host: smtpHost,
    port: smtpPort,
    secure: smtpPort === implicitTlsPort,
    auth: smtpUser ? { user: smtpUser, pass: smtpPassword } : undefined,
    // Checking the certificate would mean nothing if the server could simply offer none.
    requireTLS: smtpVerify && smtpUser !== "",
    tls: { rejectUnauthorized: smtpVerify },
    connectionTimeout: timeout,
    greetingTimeout: timeout,
    socketTimeout: timeout,
    dnsTimeout: timeout,
  });
  try {
    await transport.sendMail({
      from: { name: mailFromName || title, address: [mailFrom, smtpUser].find(isEmail) ?? `panel@${site.hostname}` },
      to: { name: "", address: message.recipient },
      subject: message.subject,
      text: message.body,
      headers: { "Auto-Submitted": "auto-generated" },
    });
    return undefined;
  } catch (error) {
    const { message: cause, command, response = "" } = error as Error & { command?: string; response?: string };
    // Only an unknown mailbox is final. A refused password or relay ends when the owner mends the settings.
    return { cause, final: command === "RCPT TO" && /^5\d\d[ -]5\.1\./.test(response) };
  } finally {
    transport.close();
  }
}
