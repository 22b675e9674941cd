import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hashSync } from "bcryptjs";
import { expect, onTestFinished, test } from "vitest";
import { fillSample } from "../../../tools/bench/panel/sample.ts";
import { parseDatabaseUrl, type MysqlAddress } from "../../../tools/db/address.ts";
import { connect } from "../../../tools/db/connect.ts";
import { migrate } from "../../../tools/db/migrate.ts";
import { answerAppeal, requireAppeal } from "../../../tools/network/appeals.ts";
import { announceArrivals } from "../../../tools/network/arrivals.ts";
import { change, consoleIssuer } from "../../../tools/network/change.ts";
import { deactivateAdmin, reactivateAdmin } from "../../../tools/network/deactivation.ts";
import { fileAppeal } from "../../../tools/network/filing.ts";
import { addBlock } from "../../../tools/network/punish.ts";
import { readSettings, saveSettings } from "../../../tools/network/settings.ts";
import { freshMariadb } from "../../support/mariadb.ts";
import { ask, staff } from "../../tools/lists/support.ts";
import { startPhpPanel } from "../support/php-panel.ts";
import { setting } from "../support/settings.ts";

const release = (): string => setting("SOURCEBANS_HOME", "a SourceBans++ release");

async function bothPanels(installerCharset: string | undefined) {
  const mariadb = await freshMariadb({ migrated: false });
  for (const name of installerCharset ? ["struc.sql", "data.sql"] : []) {
    const script = readFileSync(join(release(), "web/install/includes/sql", name), "utf8");
    await mariadb.query(script.replaceAll("{prefix}", "sb").replaceAll("{charset}", installerCharset!));
  }
  const db = await connect(parseDatabaseUrl(mariadb.url));
  onTestFinished(() => db.close());
  await migrate(db);
  expect(await migrate(db)).toEqual([]);
  await fillSample(db);
  await db
    .table("admins")
    .where("aid", 1)
    .update({ password: hashSync("Lantern-42", 4) });
  const php = await startPhpPanel(release(), db.address as MysqlAddress);
  onTestFinished(() => php.stop());
  return { db, php };
}

test.for([
  ["that `db migrate` made", undefined],
  ["of its installer, migrated", "utf8mb4"],
  ["of its installer in three-byte UTF-8, migrated", "utf8"],
] as const)("the PHP panel works beside ours on a database %s", async ([, charset]) => {
  const { db, php } = await bothPanels(charset);
  const customReasons = ["Café <raid>", 'Said "no"; twice'];
  await change(db, consoleIssuer, (made) => saveSettings(made, { title: "Tom & <Jo>", customReasons }));
  // An appeal against a block, which the PHP panel must not take for one against a ban.
  await db
    .table("protests")
    .insert({ bid: 0, block_id: 1, archiv: null, datesubmitted: 1, reason: "Of a block", email: "", pip: "" });
  const before = await ask(db, "state=active", staff);

  const publicPages = {
    "?p=home": "Marlo again",
    "?p=banlist": "Tom &#38; &#60;Jo&#62;",
    "?p=banlist&page=2": "STEAM_",
    "?p=banlist&searchText=Marlo": "Blocking the safe room",
    "?p=commslist&searchText=Marlo": "Microphone spam",
    "?p=servers": "</html>",
    "?p=protest": "</html>",
    "?p=submit": "</html>",
  };
  for (const [query, text] of Object.entries(publicPages)) expect(await php.open(query), query).toContain(text);
  // Its lists have marked rows as expired, which ours had worked out from the clock.
  expect(await ask(db, "state=active", staff)).toEqual(before);

  expect(await php.call("Plogin", "Odile", "Lantern-42", "false", "")).not.toContain("m=failed");
  const staffPages = {
    "": "</html>",
    "&c=admins": "Kesi",
    "&c=groups": "Moderators",
    "&c=servers": "</html>",
    "&c=mods": "Nuclear Dawn",
    "&c=comms": "</html>",
    "&c=bans": "Café &lt;raid&gt;",
    "&c=settings": "Settings Changed",
  };
  for (const [query, text] of Object.entries(staffPages))
    expect(await php.open(`?p=admin${query}`), query).toContain(text);
  const queues = await php.open("?p=admin&c=bans");
  expect(["My game froze", "Threw a molotov", "Of a block"].map((text) => queues.includes(text))).toEqual([
    true,
    true,
    false,
  ]);

  await php.call("AddGroup", "Top bit", 1, 2 ** 31 + 1, "");
  expect(await db.table("groups").where("name", "Top bit").pluck("flags")).toEqual([2 ** 31 + 1]);

  await php.call("AddBan", "Newcomer", 0, "STEAM_0:1:777", "", 60, "", "", "It's new", 0);
  const [added] = (await ask(db, "search=newcomer", staff)).rows;
  expect(added).toMatchObject({ reason: "It's new", admin: "Odile", state: "active" });
  const key = /key=([0-9a-f]{32})/.exec(await php.open("?p=banlist"))![1];
  const edit = {
    name: "O'Dell",
    steam: "STEAM_0:1:777",
    type: "0",
    ip: "",
    banlength: "0",
    listReason: "other",
    txtReason: "A & B",
  };
  await php.open(`?p=admin&c=bans&o=edit&id=${added.id}&key=${key}`, new URLSearchParams(edit));
  expect((await ask(db, "search=o'dell")).rows).toMatchObject([{ name: "O'Dell", reason: "A & B", seconds: 0 }]);
  await php.open(`?p=banlist&a=unban&id=${added.id}&key=${key}&ureason=${encodeURIComponent("It's over")}`);
  expect((await ask(db, "search=o'dell&state=lifted")).rows).toMatchObject([{ liftReason: "It's over" }]);
  await php.open(`?p=banlist&a=delete&id=${added.id}&key=${key}`);
  expect((await ask(db, "")).total).toBe(642);

  const form = new URLSearchParams({
    ...{ settingsGroup: "mainsettings", template_title: "Jo's <place>", template_logo: "", config_dateformat: "Y" },
    ...{
      config_password_minlength: "9",
      banlist_bansperpage: "40",
      default_page: "1",
      dash_intro_title: "",
      dash_intro_text: "<p>Hi</p>",
    },
    ...{
      auth_maxlife: "60",
      auth_maxlife_remember: "60",
      auth_maxlife_steam: "60",
      mail_host: "",
      mail_user: "",
      mail_port: "",
      mail_pass: "a&b",
    },
  });
  for (const reason of ["", 'Café\'s "best"', "<b>"]) form.append("bans_customreason[]", reason);
  await php.open("?p=admin&c=settings", form);
  expect(await readSettings(db)).toMatchObject({
    title: "Jo's <place>",
    introText: "<p>Hi</p>",
    customReasons: ['Café\'s "best"', "<b>"],
    smtpPassword: "a&b",
    pageSize: 40,
    defaultPage: "bans",
    hideAddresses: false,
  });
});

test("the PHP panel leaves an appeal against a block alone, gives a deactivated admin nothing, and its appeals are announced", async () => {
  const { db, php } = await bothPanels("utf8mb4");
  const asConsole = <T>(work: Parameters<typeof change<T>>[2]) => change(db, consoleIssuer, work);
  const siteUrl = "http://127.0.0.1/";
  const steamId = "STEAM_0:1:777";
  const [{ id }] = await asConsole((made) => addBlock(made, "gag", { steamId, name: "Tovi", seconds: 0, reason: "" }));
  const pid = await asConsole((made) =>
    fileAppeal(made, { table: "comms", id, text: "Of a block", email: "", steamId }, siteUrl),
  );
  await db.table("admins").update({ password: hashSync("Lantern-42", 4) });
  await php.call("Plogin", "Bram", "Lantern-42", "false", "");
  const queues = () => php.open("?p=admin&c=bans");
  const mayBan = async (target: string) => {
    await php.call("AddBan", "Newcomer", 0, target, "", 60, "", "", "Aimbot", 0).catch(() => {});
    return (await ask(db, `search=${target}`)).total === 1;
  };
  await php.open("?p=banlist");
  await php.open("?p=commslist");
  expect([await queues(), await mayBan("STEAM_0:0:1")]).toEqual([expect.not.stringContaining("Of a block"), true]);
  expect((await requireAppeal(db, pid)).state).toBe("open");
  await asConsole((made) => answerAppeal(made, pid, "accepted", "Sorry"));
  expect(await queues()).not.toContain("Of a block");
  expect(await php.open("?p=commslist&searchText=Tovi")).toContain("Appeal accepted");

  await asConsole((made) => deactivateAdmin(made, "Bram"));
  await expect(queues()).rejects.toThrow("PHP gave 302");
  expect(await mayBan("STEAM_0:0:2")).toBe(false);
  await asConsole((made) => reactivateAdmin(made, "Bram"));
  expect(await mayBan("STEAM_0:0:3")).toBe(true);

  await asConsole((made) => saveSettings(made, { discordWebhook: "http://127.0.0.1:9/" }));
  await announceArrivals(db, siteUrl);
  const appeal = { subprotest: "1", Type: "0", SteamID: "STEAM_0:0:3", IP: "", PlayerName: "Newcomer" };
  await php.open("?p=protest", new URLSearchParams({ ...appeal, BanReason: "Not me", EmailAddr: "n@example.org" }));
  await announceArrivals(db, siteUrl);
  expect(await db.table("typepawn_outbox").pluck("body")).toEqual([expect.stringMatching(/^Appeal 3 .*Newcomer/)]);
});
