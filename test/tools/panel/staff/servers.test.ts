import { expect, test } from "vitest";
import { onBothEngines } from "../../../support/database.ts";
import { rconPassword } from "../../owner/protocol-servers.ts";
import { decoded } from "../support.ts";
import { expectRefused, filesOf, liveServer, mask, pia, staffSite } from "./support.ts";

test("the player list leads to a filled ban form, and kicks and messages by user ID", async () => {
  const { site } = await staffSite();
  const { sid, told } = await liveServer(site);
  const bram = await site.admin("Bram", mask("addBans"));
  const base = `/staff/servers/${sid}`;
  const list = await bram.get(`${base}/players`);
  expect(list.text).toContain(pia);
  expect(list.text).not.toMatch(/Coach|169\.254/);
  const form = await bram.get(decoded(/href="\/sb(\/staff\/bans\/new\?[^"]*)/.exec(list.html)![1]));
  for (const value of ["STEAM_0:0:77<", `value="${pia}"`, 'value="203.0.113.9"'])
    expect(decoded(form.html)).toContain(value);

  const her = { userId: 7, gameId: "STEAM_1:0:77" };
  await bram.submit(`${base}/message`, { ...her, text: 'Say "sorry"; now' });
  expect((await bram.submit(`${base}/kick`, her)).text).toContain(`${pia} was kicked`);
  expect(told()).toEqual([`sm_psay #7 "Say 'sorry', now"`, 'kickid 7 "Kicked by an admin"']);
  expectRefused(await bram.post(`${base}/kick`, { ...her, userId: 8 }), 422, "has left");
  await site.admin("Pia", 0, { authid: "STEAM_0:0:77", immunity: 1 });
  expectRefused(await bram.post(`${base}/kick`, her), 422, "higher immunity");
  expect([told(), await site.logged()]).toEqual([[], ["Message Sent", "Player Kicked"]]);
  await site.db.table("servers").update({ rcon: "wrong" });
  expectRefused(await bram.post(`${base}/kick`, her), 422, "cannot be listed: wrong RCON password");
});

test("the console needs the flag and a link to that server, shows replies as text, and keeps the password", async () => {
  const { site, db, odile } = await staffSite();
  const [one, two] = [await liveServer(site, { cvarlist: `<b>x</b> ${rconPassword}` }), await liveServer(site)];
  const ana = await site.admin("Ana", 0, { srv_flags: "m" });
  await db
    .table("admins_servers_groups")
    .insert({ admin_id: ana.aid, group_id: -1, srv_group_id: -1, server_id: one.sid });
  const run = (sid: number, command: string) => ana.post(`/staff/console/${sid}`, { command });
  expect((await ana.get("/staff/console")).html.match(/console\/\d+"/g)).toEqual([`console/${one.sid}"`]);
  expect((await run(one.sid, "cvarlist")).html).toContain("&lt;b&gt;x&lt;/b&gt; ***");
  expectRefused(await run(two.sid, "quit"), 403, "rights on that server");
  expectRefused(await run(one.sid, "echo 1; RCON_password"), 403, "may not name rcon_password");
  expect((await odile.post(`/staff/console/${one.sid}`, { command: "quit" })).status).toBe(403);
  expect([one.told(), two.told()]).toEqual([["cvarlist"], []]);
});

onBothEngines("servers and mods", (engine) => {
  test("a server's password is kept, never shown, and not sent to a new address", async () => {
    const { site, db, odile } = await staffSite(engine);
    const [old, other] = [await liveServer(site), await liveServer(site)];
    await db.table("servers").delete();
    const fields = { address: `127.0.0.1:${old.port}`, game: "left4dead2", enabled: 1 };
    await odile.submit("/staff/servers/new", { ...fields, rconPassword });
    const { sid } = await db.table("servers").first();
    const path = `/staff/servers/${sid}`;
    expect((await odile.get(path)).html).not.toContain(rconPassword);
    await odile.submit(path, { ...fields, game: "tf" });
    expect(old.told()).toEqual(["sm_rehash", "sm_rehash"]);
    expectRefused(
      await odile.post(path, { ...fields, address: `127.0.0.1:${other.port}` }),
      422,
      "RCON password again",
    );

    const [group] = await db.table("groups").insert({ type: 3, name: "Mine", flags: 0 });
    const ines = await site.admin("Ines", mask("editServers", "editGroups"), { srv_flags: "m" });
    await db
      .table("admins_servers_groups")
      .insert({ admin_id: ines.aid, group_id: -1, srv_group_id: group, server_id: -1 });
    expectRefused(await ines.post(path, { ...fields, groups: "Mine" }), 403, "where you have none");
    expectRefused(
      await ines.post(`/staff/groups/server/${group}`, { name: "Mine", servers: sid }),
      403,
      "where you have none",
    );
    expectRefused(
      await ines.post(`/staff/groups/server/${group}`, { name: "All servers" }),
      403,
      "where you have none",
    );

    expectRefused(await odile.post("/staff/mods/12/delete"), 422, `Server ${sid} runs Team Fortress 2`);
    await odile.submit(`${path}/delete`);
    await odile.submit("/staff/mods/12/delete");
    expect([await db.table("servers"), await db.table("mods").where("mid", 12), other.told()]).toEqual([[], [], []]);
  });

  test("pictures are judged by content and stored under our names", async () => {
    const { site, db, odile } = await staffSite(engine);
    const mod = { name: "Fortress", folder: "ff", universe: 0, enabled: 1 };
    await db.table("mods").where("mid", ">", 0).whereNot("mid", 12).delete();
    const gif = new File(["GIF89a...."], "icon.php");
    expectRefused(
      await odile.post("/staff/mods/new", { ...mod, picture: new File(["<svg/>"], "a.png") }),
      422,
      "not a JPEG",
    );
    expectRefused(
      await odile.post("/staff/mods/new", { ...mod, folder: "TF", picture: gif }),
      422,
      "already has that name or folder",
    );
    expectRefused(await odile.post("/staff/maps", { map: "../c2m1", picture: gif }), 422, "cannot name a picture");
    expect(filesOf(site)).toEqual([]);
    await odile.submit("/staff/mods/new", { ...mod, picture: gif });
    const { icon } = await db.table("mods").where("modfolder", "ff").first();
    expect(icon).toMatch(/^[0-9a-f]{16}\.gif$/);
    expect((await site.visitor().get(`/images/games/${icon}`)).headers.get("content-type")).toBe("image/gif");
    await odile.submit("/staff/maps", { map: "c2m1_highway", picture: gif });
    expect((await site.visitor().get("/images/maps/c2m1_highway.gif")).status).toBe(200);
    await odile.submit("/staff/maps/delete", { name: "c2m1_highway.gif" });
    expect((await site.visitor().get("/images/maps/c2m1_highway.gif")).status).toBe(404);
  });
});
