import { expect, test } from "vitest";
import { loadAccount } from "../../../../tools/network/accounts.ts";
import { checkPassword } from "../../../../tools/network/passwords.ts";
import { maskOf, permissions, permissionsIn } from "../../../../tools/network/permissions.ts";
import { words } from "../../../../tools/panel/text/staff/index.ts";
import { onBothEngines } from "../../../support/database.ts";
import { ownerMask, type Client } from "../support.ts";
import { expectRefused, liveServer, mask, staffSite, stored, storedReport } from "./support.ts";

test("the permissions are SourceBans++'s bits, signed or not, and the form offers each", () => {
  expect(maskOf(permissions)).toBe(4_294_966_783);
  expect(permissionsIn(-513)).toEqual(permissions);
  expect(permissionsIn(2 ** 31 + 2 ** 8)).toEqual(["addBans", "liftGroupBans"]);
  expect(Object.values(words.rights.permissions).flatMap(Object.keys).sort()).toEqual([...permissions].sort());
});

const junior = { name: "Juno", steamId: "STEAM_0:0:11", email: "juno@example.org" };

onBothEngines("admins and groups", (engine) => {
  test("nobody grants more than they hold, directly or through a group, and each try is logged", async () => {
    const { site, db, odile } = await staffSite(engine);
    const [one, two] = [await liveServer(site), await liveServer(site)];
    const [owners] = await db.table("groups").insert({ type: 1, name: "Owners", flags: ownerMask });
    await db.table("srvgroups").insert({ name: "Roots", flags: "z", immunity: 0, groups_immune: "" });
    await odile.submit("/staff/groups/game/new", { name: "Allowed", allow: "sm_rcon" });
    const held = [
      "addAdmins",
      "editAdmins",
      "deleteAdmins",
      "addGroups",
      "editGroups",
      "deleteGroups",
      "addBans",
    ] as const;
    const kesi = await site.admin("Kesi", mask(...held), {
      authid: "STEAM_0:0:10",
      srv_flags: "bc",
      immunity: 20,
      longest_ban: 3600,
    });
    await db
      .table("admins_servers_groups")
      .insert({ admin_id: kesi.aid, group_id: -1, srv_group_id: -1, server_id: one.sid });
    const herself = {
      name: "Kesi",
      steamId: "STEAM_0:0:10",
      email: "kesi@example.org",
      permissions: [...held],
      flags: ["b", "c"],
      immunity: 20,
      longestBan: "1h",
      servers: one.sid,
    };
    const [far] = await db.table("srvgroups").insert({ name: "Far", flags: "b", immunity: 0, groups_immune: "" });
    const member = await site.admin("Ruel", 0, { srv_group: "Far" });
    await db
      .table("admins_servers_groups")
      .insert({ admin_id: member.aid, group_id: far, srv_group_id: -1, server_id: two.sid });
    const before = await loadAccount(db, kesi.aid);
    const tries = [
      [`/staff/admins/${kesi.aid}`, { ...herself, webGroup: owners }, "the permission owner"],
      [`/staff/admins/${kesi.aid}`, { ...herself, longestBan: "" }, "bans longer than 1h"],
      [`/staff/admins/${kesi.aid}`, { ...herself, servers: [one.sid, two.sid] }, `server ${two.sid}`],
      ["/staff/admins/new", { ...junior, permissions: "settings" }, "the permission settings"],
      ["/staff/admins/new", { ...junior, flags: "d" }, "the flag ban"],
      ["/staff/admins/new", { ...junior, group: "Roots" }, "the flag root"],
      ["/staff/admins/new", { ...junior, group: "Allowed" }, "can open any command"],
      ["/staff/admins/new", { ...junior, immunity: 21 }, "immunity 21"],
      ["/staff/admins/new", { ...junior, flags: "b", serverGroups: "All servers" }, `server ${two.sid}`],
      [`/staff/admins/${odile.aid}`, { ...junior, permissions: "owner" }, "may not change Odile"],
      [`/staff/admins/${odile.aid}/deactivate`, {}, "may not change Odile"],
      ["/staff/groups/web/new", { name: "Mine", permissions: "owner" }, "the permission owner"],
      [`/staff/groups/web/${owners}`, { name: "Owners" }, "may not change the group"],
      [`/staff/groups/web/${owners}/delete`, {}, "may not change the group"],
      ["/staff/groups/game/new", { name: "Mine", flags: "m" }, "the flag rcon"],
      ["/staff/groups/game/new", { name: "Mine", allow: "sm_rcon" }, "can open any command"],
      ["/staff/groups/game/1", { name: "Roots" }, "may not change the group"],
      [`/staff/groups/game/${far}`, { name: "Far", flags: ["b", "c"] }, `server ${two.sid}`],
      ["/staff/overrides", { command: "sm_rcon" }, "can open any command"],
    ] as const;
    for (const [path, fields, cause] of tries) expectRefused(await kesi.post(path, fields as never), 403, cause);
    expect((await site.logged()).slice(1)).toEqual(tries.map(() => "Hacking Attempt"));
    expect(await loadAccount(db, kesi.aid)).toEqual(before);

    await kesi.submit("/staff/admins/new", {
      ...junior,
      permissions: "addBans",
      longestBan: "30m",
      flags: "b",
      servers: one.sid,
    });
    const { aid } = await db.table("admins").where("user", "Juno").first();
    await kesi.submit(`/staff/admins/${aid}`, { ...junior, flags: ["b", "c"], immunity: 20, servers: one.sid });
    expect(await loadAccount(db, aid)).toMatchObject({ permissions: [], flags: "bc", immunity: 20 });
    expectRefused(
      await kesi.post(`/staff/admins/${aid}`, { ...junior, password: "Lantern-42" }),
      403,
      "permission owner",
    );
  });

  test("an owner grants everything, the top bit too, but the last one stays", async () => {
    const { site, db, odile } = await staffSite(engine);
    expectRefused(await odile.post(`/staff/admins/${odile.aid}`, { ...junior }), 422, "without an owner");
    expectRefused(
      await odile.post("/staff/admins/new", { ...junior, email: "", permissions: "addBans" }),
      422,
      "need an e-mail address",
    );
    await odile.submit("/staff/groups/web/new", { name: "All", permissions });
    const { gid } = await db.table("groups").first();
    await odile.submit("/staff/admins/new", {
      ...junior,
      webGroup: gid,
      permissions: "liftGroupBans",
      flags: "z",
      password: "Lantern-42",
      gamePassword: "in-game",
    });
    const row = await db.table("admins").where("user", "Juno").first();
    expect([row.extraflags, await checkPassword("Lantern-42", row.password)]).toEqual([2 ** 31, "right"]);
    expect((await loadAccount(db, row.aid))!.permissions).toEqual(permissions);
    expectRefused(await odile.post(`/staff/admins/${row.aid}/delete`), 422, "owns the web panel");
    const shown = (await odile.get(`/staff/admins/${row.aid}`)).html + JSON.stringify(await db.table("log"));
    for (const secret of [row.password, "Lantern-42", "in-game"]) expect(shown).not.toContain(secret);
    await odile.submit(`/staff/groups/web/${gid}/delete`);
    expect(await loadAccount(db, row.aid)).toMatchObject({ gid: null, permissions: ["liftGroupBans"] });
    await odile.submit(`/staff/admins/${row.aid}`, { ...junior, clear: "gamePassword" });
    expect(await db.table("admins").where("aid", row.aid).first()).toMatchObject({
      srv_password: "",
      password: row.password,
    });
    const search = await odile.get("/staff/admins?search=[U:1:22]");
    expect(search.html.match(/admins\/\d+"/g)).toEqual([`admins/${row.aid}"`]);
    await odile.submit(`/staff/admins/${row.aid}/delete`);
    expect((await site.logged()).at(-1)).toBe("Admin Deleted");
  });

  test("deactivating ends sessions and game rights, also for programs that do not know of it, and is undone", async () => {
    const { site, db, odile } = await staffSite(engine);
    const { sid, told } = await liveServer(site);
    const [gid] = await db.table("groups").insert({ type: 1, name: "Mods", flags: mask("addBans") });
    await db.table("srvgroups").insert({ name: "Seniors", flags: "d", immunity: 50, groups_immune: "" });
    const bram = await site.admin("Bram", mask("liftGroupBans"), {
      gid,
      srv_group: "Seniors",
      srv_flags: "bm",
      immunity: 9,
    });
    await db
      .table("admins_servers_groups")
      .insert({ admin_id: bram.aid, group_id: 1, srv_group_id: -1, server_id: sid });
    await stored(site, "bans", { aid: bram.aid });
    const [account, links] = [await loadAccount(db, bram.aid), await db.table("admins_servers_groups")];
    expect((await odile.get(`/staff/servers/${sid}/admins`)).text).toContain("Bram");

    expect((await odile.submit(`/staff/admins/${bram.aid}/deactivate`)).text).toContain("Deactivated");
    expect(told()).toEqual(["sm_rehash", "sm_rehash"]);
    expect(await db.table("admins").where("aid", bram.aid).first()).toMatchObject({
      enabled: 0,
      gid: -1,
      extraflags: 0,
      srv_flags: "",
      srv_group: "",
      immunity: 0,
    });
    expect(await db.table("admins_servers_groups")).toEqual([]);
    expect((await odile.get("/bans/1")).text).toContain("Bram");
    const kesi = await site.admin("Kesi", mask("deleteAdmins"));
    expectRefused(await kesi.post(`/staff/admins/${bram.aid}/reactivate`), 403, "cannot grant");
    expectRefused(await kesi.post(`/staff/admins/${bram.aid}/delete`), 403, "may not change Bram");

    await odile.submit("/staff/groups/game/1", { name: "Elders", flags: "d", immunity: 50 });
    await odile.submit(`/staff/admins/${bram.aid}/reactivate`);
    expect([await loadAccount(db, bram.aid), await db.table("admins_servers_groups")]).toEqual([account, links]);
    expect((await bram.get("/staff")).location).toContain("/login");
  });

  test("groups' overrides, global overrides and server groups are stored and rehashed", async () => {
    const { site, db, odile } = await staffSite(engine);
    const { sid, told } = await liveServer(site);
    await odile.submit("/staff/groups/game/new", {
      name: "Mods",
      flags: ["b", "a", "n"],
      allow: "sm_map\n@fun",
      deny: "sm_slay",
    });
    expectRefused(
      await odile.post("/staff/groups/game/1", { name: "Mods", allow: "sm_map", deny: "sm_map" }),
      422,
      "both allowed and denied",
    );
    await odile.submit("/staff/groups/game/1", { name: "Mods", flags: ["a", "b", "n"], allow: "@fun\nsm_slay" });
    expect(await db.table("srvgroups").pluck("flags")).toEqual(["abn"]);
    expect(await db.table("srvgroups_overrides").orderBy("name").select("type", "name", "access")).toEqual([
      { type: "group", name: "fun", access: "allow" },
      { type: "command", name: "sm_slay", access: "allow" },
    ]);
    await odile.submit("/staff/overrides", { command: "sm_map", flags: "b" });
    expect((await odile.submit("/staff/overrides", { command: "sm_map", flags: ["g", "z"] })).text).toContain(
      "changemap, root",
    );
    await odile.submit(`/staff/overrides/${(await db.table("overrides").first()).id}/delete`);
    await odile.submit("/staff/groups/server/new", { name: "Europe", servers: [sid, 99] });
    const { group_id } = await db.table("servers_groups").first();
    expect((await odile.get(`/staff/groups/server/${group_id}`)).html).toContain(`value="${sid}" checked`);
    await odile.submit(`/staff/groups/server/${group_id}/delete`);
    await odile.submit("/staff/groups/game/1/delete");
    for (const table of ["overrides", "servers_groups", "groups", "srvgroups_overrides"])
      expect(await db.table(table)).toEqual([]);
    expect(told()).toEqual(Array(8).fill("sm_rehash"));
  });
});

test("a denied command is not gained by leaving the group, through another admin, or by taking one over", async () => {
  const { site, db, odile } = await staffSite();
  const [near, far] = [await liveServer(site), await liveServer(site)];
  await odile.submit("/staff/groups/game/new", { name: "Trial", flags: "b", deny: "sm_slay" });
  await odile.submit("/staff/groups/game/new", { name: "Free" });
  await odile.submit("/staff/groups/game/new", { name: "Allowed", allow: "sm_rcon" });
  const held = ["addAdmins", "editAdmins", "editGroups"] as const;
  const linked = async (name: string, server_id: number, rights: number, columns: object) => {
    const editor = await site.admin(name, rights, columns);
    const { aid } = editor;
    await db.table("admins_servers_groups").insert({ admin_id: aid, group_id: -1, srv_group_id: -1, server_id });
    const { authid: steamId, email } = await db.table("admins").where({ aid }).first();
    return { editor, path: `/staff/admins/${aid}`, form: { name, steamId, email, servers: server_id } };
  };
  const kesi = await linked("Kesi", near.sid, mask(...held), { srv_group: "Trial", srv_flags: "f" });
  const free = await linked("Bram", near.sid, 0, { srv_flags: "f" });
  const allowed = await linked("Ines", near.sid, 0, { srv_group: "Allowed" });
  const distant = await linked("Ruel", far.sid, 0, { srv_group: "Trial" });
  const herself = { ...kesi.form, permissions: [...held], flags: "f" };
  const steamId = "STEAM_0:0:66";
  const denied = "sm_slay, which your group is denied";
  const tries = [
    [kesi.path, herself, denied],
    [kesi.path, { ...herself, flags: [] }, denied],
    [kesi.path, { ...herself, group: "Free" }, denied],
    ["/staff/admins/new", { ...junior, flags: "f", servers: near.sid }, denied],
    ["/staff/groups/game/2", { name: "Free", flags: "f" }, denied],
    [free.path, { ...free.form, flags: "f", steamId }, denied],
    [allowed.path, { ...allowed.form, group: "Allowed", steamId }, "can open any command"],
    [distant.path, { ...distant.form, group: "Trial", steamId }, `server ${far.sid}`],
  ] as const;
  for (const [path, fields, cause] of tries) expectRefused(await kesi.editor.post(path, fields as never), 403, cause);

  await kesi.editor.submit("/staff/admins/new", { ...junior, group: "Trial", flags: "f", servers: near.sid });
  await kesi.editor.submit(free.path, { ...free.form, name: "Bramwell", flags: "f" });
  await kesi.editor.submit(distant.path, distant.form);
  await odile.submit(kesi.path, herself);
});

test("an import of admins is held to the same rights", async () => {
  const { site, db } = await staffSite();
  const file = new File(['"STEAM_0:0:66" "99:z"'], "admins_simple.ini");
  expectRefused(
    await (await site.admin("Ines", mask("importBans"))).post("/staff/import", { file }),
    422,
    "permission addAdmins",
  );
  expectRefused(
    await (await site.admin("Kesi", mask("importBans", "addAdmins"))).post("/staff/import", { file }),
    422,
    "cannot grant the flag root",
  );
  expect(await db.table("admins").where("authid", "STEAM_0:0:66")).toEqual([]);
});

test("addresses can be hidden from junior staff, whose edits then leave them alone", async () => {
  const { site, db, odile } = await staffSite();
  const { sid } = await liveServer(site);
  const ruel = await site.admin("Ruel", mask("addBans", "editOwnBans", "liftOwnBans", "reports", "appeals"));
  await stored(site, "bans", { type: 1, ip: "203.0.113.40", aid: ruel.aid });
  await storedReport(site, { SteamId: "", sip: "203.0.113.40" });
  await db.table("protests").insert({ bid: 1, datesubmitted: 1, reason: "x", email: "", pip: "203.0.113.41" });
  const pages = [
    "bans/1/edit",
    "bans/new?bans=1",
    "bans/lift?ids=1",
    "reports/1",
    "appeals/1",
    `servers/${sid}/players`,
  ];
  const paths = ["/bans", "/bans/1", ...pages.map((page) => `/staff/${page}`)];
  const showing = async (who: Client) => {
    const replies = await Promise.all(paths.map((path) => who.get(path)));
    return paths.filter((_, place) => replies[place].html.includes("203.0.113."));
  };
  expect(await showing(ruel)).toEqual(paths);
  await odile.submit("/staff/settings/privacy", { hideAddresses: 1, hideAddressesFromJuniors: 1 });
  expect([await showing(ruel), await showing(odile)]).toEqual([[], paths]);
  expectRefused(await ruel.post("/staff/reports/1/ban", { length: "1h", reason: "x" }), 422, "The address in report 1");
  await ruel.submit("/staff/bans/1/edit", { type: "ip", reason: "Proxy" });
  expect(await db.table("bans").first()).toMatchObject({ ip: "203.0.113.40", reason: "Proxy" });
});
