import bcrypt from "bcryptjs";
import { describe, expect, test } from "vitest";
import { issueLink } from "../../../tools/network/links.ts";
import { checkPassword } from "../../../tools/network/passwords.ts";
import { parseProxies } from "../../../tools/panel/core/client-address.ts";
import { sendNotices } from "../../../tools/panel/notices/index.ts";
import { onBothEngines } from "../../support/database.ts";
import { mailStandIn } from "./staff/stand-ins.ts";
import { freshSite, ownerMask, Site, type Client } from "./support.ts";

const password = "Lantern-42";
const cheap = (text: string) => bcrypt.hashSync(text, 4);
const isSignedIn = async (client: Client) => (await client.get("/account")).status === 200;
const hashOf = async (site: Site, aid: number) => (await site.db.table("admins").where({ aid }).first()).password;

describe("stored passwords", () => {
  test.for([
    ["$2y$10$6l0bCTh4fsawiwfjqG97nuXjrZqM.wHYWJQDaFe9EnSXt83ZJ4lly", "right"],
    ["$5$$r3pYlK0cmkHd6J3piq5EqH41jQrMojCe0.wizhyY2t7", "outdated"],
    ["46dc90a54bf4397b13b5319fc07232b0807b46ca", "outdated"],
    ["46dc90a54bf4397b13b5319fc07232b0807b46cb", "wrong"],
    ["", "wrong"],
  ])("%j is %s", async ([hash, verdict]) => expect(await checkPassword(password, hash)).toBe(verdict));

  // Made by `openssl passwd -5`.
  test.for([
    ["Hello world!", "$5$saltstring$5B8vYYiY.CVt1RlTTf8KbXBH3hsxY/GNooZaBBGWEc5"],
    [
      "Ein sehr langes Paßwort, das über 32 Bytes hat",
      "$5$rounds=1400$sixteen.chars.xx$ECF7slFypSHqUiy90QqiWjoqOmFlTO4Vk3pzsq2L2l0",
    ],
  ])("SHA-256-crypt of %j is read with its salt and rounds", async ([text, hash]) => {
    expect(await checkPassword(text, hash)).toBe("outdated");
  });

  test("an empty password matches not even its own hash", async () => {
    expect(await checkPassword("", cheap(""))).toBe("wrong");
  });
});

onBothEngines("signing in", (engine) => {
  test("an old account keeps its rights, and its hash is renewed from the raw text", async () => {
    const site = await freshSite(engine);
    const { aid } = await site.admin("O&#39;Dell", ownerMask, { password: cheap("Tom&#38;Jo&#39;s-1") });
    const client = site.visitor();
    const page = await client.submit("/login", { name: "o'dell", password: "Tom&Jo's-1", next: "/account" });
    expect(page.text).toMatch(/O'Dell.*On the web owner/);
    expect(await checkPassword("Tom&Jo's-1", await hashOf(site, aid))).toBe("right");
    expect(await hashOf(site, aid)).toMatch(/^\$2y\$10\$/);
    expect((await site.db.table("admins").where({ aid }).first()).lastvisit).toBeGreaterThan(0);
    expect(await site.logged()).toEqual(["Signed In"]);
  });

  test("a session serves every process, is stored as a hash, and ends by the clock or by signing out", async () => {
    const site = await freshSite(engine);
    await site.admin("Ines", 0, { password: cheap(password) });
    await site.db.table("panel_sessions").delete();
    const client = site.visitor();
    const reply = await client.post("/login", { name: "Ines", password, remember: 1 });
    expect(reply.headers.get("set-cookie")).toMatch(/Max-Age=604800; Path=\/sb; HttpOnly; Secure; SameSite=Lax/);
    const secret = client.cookies.get("typepawn_session")!;
    expect(JSON.stringify(await site.db.table("panel_sessions"))).not.toContain(secret);
    const copy = new Site({ ...site.panel }).visitor();
    copy.cookies.set("typepawn_session", secret);
    expect(await isSignedIn(copy)).toBe(true);
    await client.post("/logout");
    expect(await isSignedIn(copy)).toBe(false);

    await client.post("/login", { name: "Ines", password });
    await site.db.table("panel_sessions").update({ expires: await site.db.now() });
    expect(await isSignedIn(client)).toBe(false);
  });

  test("guesses lock out the guesser and not the admin, even when they come at once", async () => {
    const site = await freshSite(engine);
    await site.admin("Ines", 0, { password: cheap(password) });
    const guess = () => site.visitor("192.0.2.66").post("/login", { name: "Ines", password: "a guess" });
    const statuses = (await Promise.all(Array.from({ length: 9 }, guess))).map(({ status }) => status);
    expect(statuses.filter((status) => status === 422).length).toBeLessThanOrEqual(5);
    const locked = await site.visitor("192.0.2.66").post("/login", { name: "INES", password });
    expect([locked.status, locked.text]).toEqual([429, expect.stringContaining("Try again in 10 min")]);
    expect((await site.visitor().post("/login", { name: "Ines", password })).status).toBe(303);
    await site.db.table("panel_throttle").update({ resets: 1 });
    expect((await site.visitor("192.0.2.66").post("/login", { name: "Ines", password })).status).toBe(303);
  });
});

test("a wrong password, an unknown name, the console and a deactivated admin get one answer", async () => {
  const site = await freshSite();
  await site.admin("Ines", 0, { password: cheap("another one") });
  await site.admin("Bram", ownerMask, { password: cheap(password), enabled: 0 });
  await site.db
    .table("admins")
    .where("aid", 0)
    .update({ password: cheap(password) });
  const pages = [];
  for (const name of ["Ines", "Nobody", "CONSOLE", "Bram"]) {
    const reply = await site.visitor().post("/login", { name, password });
    expect([reply.status, reply.html.includes(`value="${name}"`), reply.html.includes(password)]).toEqual([
      422,
      true,
      false,
    ]);
    pages.push(reply.text);
  }
  expect(new Set(pages).size).toBe(1);
});

test("signing in goes on only to a page of the panel", async () => {
  const site = await freshSite();
  await site.admin("Ines", 0, { password: cheap(password) });
  for (const next of [
    "//other.example",
    "https://other.example",
    "/\\other.example",
    "/../other",
    "/%2E%2e/other",
    "/a\nb",
  ])
    expect((await site.visitor().post("/login", { name: "Ines", password, next })).location, next).toBe("/dashboard");
});

test("what someone wrote while their sign-in ran out is given back", async () => {
  const site = await freshSite();
  const player = await site.player("STEAM_0:0:5");
  await site.db.table("panel_sessions").delete();
  const reply = await player.post("/me/bans/1/appeal", { text: "An hour's writing" });
  expect([reply.status, reply.text]).toEqual([401, expect.stringMatching(/sign-in has ended.*An hour's writing/)]);
});

test("a forwarded address is believed only from a proxy that the owner named, and only its own entry", async () => {
  const said: string[] = [];
  const site = await freshSite("SQLite", { log: (line) => said.push(line) });
  await site.admin("Ines", 0, { password: cheap(password) });
  const behind = new Site({ ...site.panel, proxies: parseProxies("10.0.0.0/8, ::1") });
  for (const [panel, peer] of [
    [site, "10.0.0.1"],
    [behind, "::ffff:10.0.0.1"],
    [behind, "192.0.2.5"],
  ] as const) {
    const client = panel.visitor(peer);
    client.headers = { "x-forwarded-for": "192.0.2.1, 2001:db8::7, 10.0.0.2" };
    await client.post("/login", { name: "Ines", password });
  }
  expect(await site.db.table("log").orderBy("lid").pluck("host")).toEqual(["10.0.0.1", "2001:db8::7", "192.0.2.5"]);
  expect(said).toEqual([expect.stringContaining("proxy that is not trusted")]);
});

test("with passwords off, neither a password nor a reset works, but the command line's link does", async () => {
  const site = await freshSite();
  const { aid } = await site.admin("Odile", ownerMask, { password: cheap(password) });
  await site.set({ "config.enablenormallogin": 0 });
  const client = site.visitor();
  const chosen = { password: "a new one", again: "a new one" };
  expect((await client.get("/login")).html).not.toContain('type="password"');
  expect((await client.post("/login", { name: "Odile", password })).status).toBe(404);
  expect((await client.post("/lost-password", { email: "admin1@example.org" })).status).toBe(404);
  expect((await client.post("/reset", { key: await issueLink(site.db, "reset", aid, 60), ...chosen })).status).toBe(
    404,
  );
  expect(await isSignedIn(client)).toBe(false);
  await client.submit("/reset", { key: await issueLink(site.db, "recover", aid, 60), ...chosen });
  expect(await isSignedIn(client)).toBe(true);
});

onBothEngines("a lost password", (engine) => {
  test("gets one answer for every address, and a link that works once and changes nothing by being opened", async () => {
    const site = await freshSite(engine);
    const elsewhere = await site.admin("Ines", 0, { password: cheap(password) });
    const client = site.visitor();
    client.headers = { host: "other.example" };
    const ask = async (email: string) => (await client.submit("/lost-password", { email })).text;
    expect(await ask("Admin1@example.org")).toBe(await ask("nobody@example.org"));
    const mails = await site.db.table("typepawn_outbox");
    expect(mails.map((mail: { recipient: string }) => mail.recipient)).toEqual(["admin1@example.org"]);
    const [, key] = /https:\/\/example\.org\/sb\/reset\?key=(\w+)/.exec(mails[0].body)!;
    expect(JSON.stringify(await site.db.table("panel_links"))).not.toContain(key);

    expect((await client.get(`/reset?key=${key}`)).text).toContain("For the account Ines");
    expect(await isSignedIn(elsewhere)).toBe(true);
    expect((await client.post("/reset", { key, password: "short", again: "short" })).text).toContain("at least 7");
    expect((await client.post("/reset", { key, password: "я".repeat(37), again: "" })).text).toContain("at most 72");
    expect((await client.post("/reset", { key, password: "a new one", again: "a new 1" })).text).toContain("differ");
    await client.submit("/reset", { key, password: "a new one", again: "a new one" });
    expect([await isSignedIn(client), await isSignedIn(elsewhere)]).toEqual([true, false]);
    expect((await site.visitor().get(`/reset?key=${key}`)).status).toBe(404);
    expect((await site.visitor().get(`/reset?key=${await issueLink(site.db, "reset", elsewhere.aid, 0)}`)).status).toBe(
      404,
    );
  });

  test("cannot be used to flood an admin with mail", async () => {
    const site = await freshSite(engine);
    await site.admin("Ines", 0);
    const statuses = [];
    for (let n = 0; n < 6; n++)
      statuses.push((await site.visitor().post("/lost-password", { email: "admin1@example.org" })).status);
    expect(statuses).toEqual([303, 303, 303, 303, 303, 429]);
    expect(await site.db.table("typepawn_outbox")).toHaveLength(3);
  });
});

test("a reset link that could not be mailed is in the log, without its secret", async () => {
  const site = await freshSite();
  const mail = await mailStandIn();
  mail.recipientReply = "451 4.3.0 later";
  await site.set({ "smtp.host": "127.0.0.1", "smtp.port": mail.port });
  await site.admin("Ines", 0);
  expect((await site.visitor().submit("/lost-password", { email: "admin1@example.org" })).text).toContain("is queued");
  await sendNotices(site.panel);
  expect(await site.logged()).toEqual(["Password Reset Requested", "Mail Failed"]);
  expect(JSON.stringify(await site.db.table("log"))).not.toContain("key=");
});

onBothEngines("the first owner", (engine) => {
  test("is made once, by the printed link alone, from an admin who may already exist", async () => {
    const site = await freshSite(engine);
    const { aid } = await site.admin("odile in game", 0, { authid: "STEAM_1:0:77" });
    const [key, second] = [await issueLink(site.db, "owner", null, 60), await issueLink(site.db, "owner", null, 60)];
    const fields = {
      title: "Safe Room",
      name: "Odile",
      steamId: "[U:1:154]",
      email: "o@example.org",
      password,
      again: password,
    };
    const client = site.visitor();
    expect((await client.post("/setup", { ...fields, key: await issueLink(site.db, "reset", aid, 60) })).status).toBe(
      404,
    );
    const refused = await client.post("/setup", { ...fields, key, steamId: "odile" });
    expect([refused.text, refused.html]).toEqual([
      expect.stringContaining("not a Steam ID"),
      expect.stringContaining(key),
    ]);
    expect((await client.submit("/setup", { ...fields, key })).text).toMatch(/Safe Room.*You are the owner/);
    expect((await client.get("/account")).text).toContain("owner");
    expect(await site.db.table("admins").where("aid", ">", 0).select("aid", "user")).toEqual([{ aid, user: "Odile" }]);
    for (const spent of [key, second]) expect((await site.visitor().get(`/setup?key=${spent}`)).status).toBe(404);
  });
});

test("the account page asks for the present password, and a new one ends the other sign-ins", async () => {
  const site = await freshSite();
  const elsewhere = await site.admin("Ines", 0, { password: cheap(password) });
  const client = site.visitor();
  await client.post("/login", { name: "Ines", password });
  const changes = {
    "/account/email": { email: "ines@example.org" },
    "/account/game-password": { gamePassword: "in game" },
    "/account/password": { password: "a new one", again: "a new one" },
  };
  const row = () => site.db.table("admins").where("aid", elsewhere.aid).first("email", "srv_password", "password");
  for (const [path, fields] of Object.entries(changes)) {
    const before = await row();
    expect((await client.post(path, { ...fields, present: "a guess" })).text).toContain("not your present password");
    expect(await row()).toEqual(before);
    await client.submit(path, { ...fields, present: password });
    expect(await row()).not.toEqual(before);
  }
  expect([await isSignedIn(client), await isSignedIn(elsewhere)]).toEqual([true, false]);
  await client.post("/account/sign-out-everywhere");
  expect(await isSignedIn(client)).toBe(false);
});
