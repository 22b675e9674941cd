import { expect, onTestFinished, test } from "vitest";
import { databaseAt } from "../../../../tools/db/connect.ts";
import { change, visitorIssuer } from "../../../../tools/network/change.ts";
import { fileAppeal } from "../../../../tools/network/filing.ts";
import { claimMessage, queueDiscord, queueMail } from "../../../../tools/network/outbox.ts";
import { sendNotices } from "../../../../tools/panel/notices/index.ts";
import { onBothEngines } from "../../../support/database.ts";
import type { Site } from "../support.ts";
import { discordStandIn, mailStandIn } from "./stand-ins.ts";
import { mask, staffSite, stored, storedReport } from "./support.ts";

function appeal({ db, panel }: Site, id: number): Promise<number> {
  const fields = { table: "bans", id, text: "From 198.51.100.99", email: "marlo@example.org" } as const;
  return change(db, visitorIssuer({ host: "198.51.100.7" }), (filing) => fileAppeal(filing, fields, panel.url.href));
}

async function later({ db, panel }: Site): Promise<void> {
  await db.table("typepawn_outbox").update({ due: 0 });
  await sendNotices(panel);
}

onBothEngines("notices", (engine) => {
  test("Discord gets one message with a link, no address and no mention, after an outage that is logged once", async () => {
    const { site, db } = await staffSite(engine);
    const hook = await discordStandIn();
    await site.set({ "discord.webhook": hook.url });
    hook.status = 503;
    await appeal(site, await stored(site, "bans", { name: "` @everyone 203.0.113.40", ip: "203.0.113.41" }));
    await sendNotices(site.panel);
    await sendNotices(site.panel);
    expect(await db.table("typepawn_outbox").pluck("attempts")).toEqual([1]);
    Object.assign(hook, { status: 429, headers: { "retry-after": "900" } });
    await later(site);
    expect((await db.table("typepawn_outbox").first()).due).toBeGreaterThan((await db.now()) + 800);
    hook.status = 204;
    await later(site);
    await later(site);
    expect(hook.received).toEqual([
      {
        content: "Appeal 1 against ban 1: `@\u200beveryone …`\n<https://example.org/sb/staff/appeals/1>",
        allowed_mentions: { parse: [] },
      },
    ]);
    expect(await db.table("log").where("type", "e").pluck("message")).toEqual([
      expect.stringMatching(/tried again: Discord answered with status 503$/),
    ]);
  });

  test("several processes send each message once, also for reports from the game, and take over from one that died", async () => {
    const { site, db } = await staffSite(engine);
    const hook = await discordStandIn();
    await site.set({ "discord.webhook": hook.url });
    await storedReport(site, { name: "Before the panel" });
    await sendNotices(site.panel);
    for (const name of ["A", "B", "C", "D"]) await storedReport(site, { name });
    // Two connections of one process to one SQLite file would wait for each other in vain.
    const other = engine === "MariaDB" ? databaseAt(db.address) : db;
    onTestFinished(() => other.close());
    await Promise.all([db, other, db].map((each) => sendNotices({ ...site.panel, db: each })));
    expect(hook.received.map(({ content }) => content.split("`")[1]).sort()).toEqual(["A", "B", "C", "D"]);

    await queueDiscord({ db, now: await db.now() }, "Orphan", "Orphan");
    await claimMessage(db, "discord");
    await sendNotices(site.panel);
    expect(hook.received).toHaveLength(4);
    await later(site);
    expect(hook.received[4].content).toBe("Orphan");
  });

  test("what the PHP panel or a late transaction stores is announced once, and not mailed a second time", async () => {
    const { site, db } = await staffSite(engine);
    const hook = await discordStandIn();
    const mail = await mailStandIn();
    await site.set({ "discord.webhook": hook.url, "smtp.host": "127.0.0.1", "smtp.port": mail.port });
    await site.admin("Ana", mask("appealMail", "appeals", "reportMail", "reports"));
    await sendNotices(site.panel);
    const bid = await stored(site, "bans", { length: 60, ends: 2 ** 31 - 1 });
    await appeal(site, bid);
    await site.visitor().submit("/report", { name: "Fenn", server: 0, text: "Spins", email: "tovi@example.org" });
    await db
      .table("protests")
      .insert({ bid, datesubmitted: 1, reason: "x", email: "m@example.org", pip: "", archiv: 0 });
    await storedReport(site, { subid: 5, email: "tovi@example.org" });
    await sendNotices(site.panel);
    await storedReport(site, { subid: 4 });
    await later(site);
    await later(site);
    expect(hook.received.map(({ content }) => content.split(":")[0])).toEqual([
      "Appeal 1 against ban 1",
      "Report 1",
      "Report 5",
      "Appeal 2 against ban 1",
      "Report 4",
    ]);
    expect(
      mail.received.map(({ lines }) => lines.find((line) => line.startsWith("https:"))!.split("staff/")[1]),
    ).toEqual(["appeals/1", "reports/1", "reports/4"]);
  });

  test("mail goes to those who asked for it and may act, or to the issuer alone", async () => {
    const { site, db } = await staffSite(engine);
    const mail = await mailStandIn();
    await site.set({ "smtp.host": "127.0.0.1", "smtp.port": mail.port });
    await site.admin("Ana", mask("appealMail", "appeals"), { email: "ana@example.org" });
    await site.admin("Gone", mask("appealMail", "appeals"), { enabled: 0 });
    await site.admin("Odd", mask("appealMail", "appeals"), { email: "a@example.org, b@example.org" });
    const bo = await site.admin("Bo", mask("appealMail"), { email: "bo@example.org" });
    await appeal(site, await stored(site, "bans", { aid: bo.aid }));
    await site.set({ "protest.emailonlyinvolved": 1 });
    await appeal(site, await stored(site, "bans", { aid: bo.aid }));
    await sendNotices(site.panel);
    expect(mail.received.map(({ to }) => to)).toEqual([["ana@example.org"], ["bo@example.org"]]);
    expect(mail.received[0].lines).toContain("https://example.org/sb/staff/appeals/1");
    expect(await db.table("typepawn_outbox")).toEqual([]);
  });
});

test("text adds no header or recipient, and mail that fails waits, unless its mailbox is unknown or its time is up", async () => {
  const { site, db } = await staffSite();
  const mail = await mailStandIn();
  await site.set({
    "smtp.host": "127.0.0.1",
    "smtp.port": mail.port,
    "config.mail.from_name": "Us\r\nBcc: c@example.org",
  });
  const now = await db.now();
  const queue = async (fields: object) =>
    queueMail({ db, now }, { to: "a@example.org", subject: "Hi", text: "Text", ...fields });
  await expect(queue({ to: "a@example.org\r\nBcc: b@example.org" })).rejects.toThrow("not an e-mail address");
  await queue({ subject: "Hi\r\nBcc: b@example.org", text: "One\r\n.\r\nTwo" });
  mail.recipientReply = "451 4.3.0 later";
  await sendNotices(site.panel);
  mail.recipientReply = "250 ok";
  await queue({ expires: now - 1 });
  await later(site);
  expect(mail.received).toMatchObject([{ to: ["a@example.org"], lines: expect.arrayContaining(["One", "Two"]) }]);
  expect(mail.received[0].lines.filter((line) => /^bcc/i.test(line))).toEqual([]);
  mail.recipientReply = "550 5.1.1 nobody";
  await queue({});
  await sendNotices(site.panel);
  expect(await db.table("typepawn_outbox")).toEqual([]);
  const log = await db.table("log").orderBy("lid").pluck("message");
  expect(log).toEqual(
    [/tried again: .*451/, /given up: it could not be sent in time/, /given up: .*550/].map((cause) =>
      expect.stringMatching(cause),
    ),
  );
});
