import { expect, test } from "vitest";
import { freshNetwork } from "../../support/cli.ts";
import { onBothEngines } from "../../support/database.ts";

onBothEngines("admins, groups and servers", (engine) => {
  test("an admin has rights on every server, later ones too, unless told where", async () => {
    const { db, json } = await freshNetwork(engine);
    const adminsOn = async (sid: number) =>
      db
        .table("admins_servers_groups")
        .where("server_id", sid)
        .orWhereIn("srv_group_id", db.table("servers_groups").where("server_id", sid).select("group_id"))
        .orderBy("admin_id")
        .pluck("admin_id");
    await json("servers add 127.0.0.1 --group EU");
    await json("admins add Ana [U:1:2] --flags dcbb --immunity 9");
    await json("admins add Bo STEAM_1:0:2 --server-group EU");
    await json("servers add 127.0.0.1:27016 --game tf");
    await json("admins add Cy STEAM_1:0:3 --server 127.0.0.1:27016");
    expect([await adminsOn(1), await adminsOn(2)]).toEqual([
      [1, 2],
      [1, 3],
    ]);
    expect(await db.table("admins").where("aid", 1).first()).toMatchObject({
      user: "Ana",
      authid: "STEAM_0:0:1",
      srv_flags: "bcd",
      immunity: 9,
      srv_group: "",
      gid: -1,
      extraflags: 0,
    });
    expect(await db.table("admins_servers_groups").where("admin_id", 3)).toEqual([
      { admin_id: 3, group_id: -1, srv_group_id: -1, server_id: 2 },
    ]);

    await json("admins change STEAM_0:0:3 --server 1 --name Cyrus");
    await json("servers change 1 --address 127.0.0.1:27020 --group US");
    expect(await adminsOn(1)).toEqual([1, 3]);
    await json("servers remove 1");
    await json("admins remove 2");
    expect(await json("admins list")).toMatchObject([
      { serverGroups: ["All servers"] },
      { name: "Cyrus", servers: [] },
    ]);
    expect(await json("servers list")).toEqual([
      { id: 2, address: "127.0.0.1:27016", game: "tf", enabled: true, hasRconPassword: false, groups: ["All servers"] },
    ]);
    expect(await json("log")).toHaveLength(9);
  });

  test("groups that differ only by an accent keep their own members", async () => {
    const { json } = await freshNetwork(engine);
    for (const [index, group] of ["Elite", "Élite"].entries()) {
      await json(`groups add ${group}`);
      await json(`admins add Admin${index} STEAM_0:0:${index + 1} --group ${group}`);
    }
    await json("groups change Elite --name Élíte");
    expect(await json("admins list")).toMatchObject([{ group: "Élíte" }, { group: "Élite" }]);
    await json("groups remove élíte");
    expect(await json("admins list")).toMatchObject([{ group: null }, { group: "Élite" }]);
  });

  test("a group's members follow its renaming and survive its removal", async () => {
    const { db, json } = await freshNetwork(engine);
    await json("groups add Mods --flags cb --immunity 20 --allow sm_map --deny @fun --deny sm_slay");
    await json("admins add Ana STEAM_0:0:1 --group mods");
    await json("groups change Mods --name Staff --allow @fun --unset sm_slay");
    expect(await json("groups list")).toEqual([
      { id: 1, name: "Staff", flags: "bc", immunity: 20, allow: ["sm_map", "@fun"], deny: [], members: 1 },
    ]);
    expect(await db.table("srvgroups_overrides").where("name", "fun")).toMatchObject([
      { group_id: 1, type: "group", access: "allow" },
    ]);
    expect(await json("admins list")).toMatchObject([{ group: "Staff" }]);
    await json("groups remove staff");
    expect(await json("admins list")).toMatchObject([{ group: null }]);
    expect(await db.table("srvgroups_overrides")).toEqual([]);
    expect((await json("log")).map(({ title }) => title)).toEqual([
      "Group Deleted",
      "Group Updated",
      "Admin added",
      "Group Created",
    ]);
  });

  test("refusals change nothing", async () => {
    const { db, json, refused } = await freshNetwork(engine);
    await json("admins add Ana STEAM_0:0:1");
    await json("servers add 127.0.0.1");
    await db
      .table("admins")
      .where("aid", 1)
      .update({ extraflags: 1 << 24 });
    for (const [words, message] of [
      ["admins add ANA STEAM_0:0:2", 'already an admin named "Ana"'],
      ["admins add Bo STEAM_1:0:1", 'already the admin "Ana"'],
      ["admins add Bo STEAM_0:0:2 --flags x", '"x" is not an admin flag'],
      ["admins add Bo STEAM_0:0:2 --immunity high", "whole number"],
      ["admins add Bo STEAM_0:0:2 --group None", 'no admin group "None"'],
      ["admins add Bo STEAM_0:0:2 --server 9", "no server 9"],
      ["admins change Ana", "nothing to change"],
      ["admins remove Ana", "owns the web panel"],
      ["admins remove CONSOLE", "no admin"],
      ["servers add 127.0.0.1:27015", "already server 1"],
      ["servers add 127.0.0.1:70000", "port must be"],
      ["servers add 1.2.3", "not a server address"],
    ]) {
      expect(await refused(words)).toContain(message);
    }
    expect([(await json("admins list")).length, (await json("log")).length]).toEqual([1, 2]);
  });

  test("stores passwords and never shows them", async () => {
    const { db, run } = await freshNetwork(engine);
    const commands = [
      "admins add Ana STEAM_0:0:1 --password a-Secret",
      "admins change Ana --password b-Secret --json",
      "servers add 127.0.0.1 --rcon-password c-Secret --no-notify --json",
      "servers change 1 --rcon-password d-Secret --no-notify",
      "servers change 1 --rcon-pasword=e-Secret",
      "db copy --from a --to b",
      ...["admins list", "servers list", "player STEAM_0:0:1", "log"].flatMap((words) => [words, `${words} --json`]),
    ];
    for (const words of commands) expect(JSON.stringify(await run(words))).not.toContain("Secret");
    expect([
      await db.table("admins").where("aid", 1).pluck("srv_password"),
      await db.table("servers").pluck("rcon"),
    ]).toEqual([["b-Secret"], ["d-Secret"]]);
  });
});
