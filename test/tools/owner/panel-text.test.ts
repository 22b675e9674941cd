// Rows as the PHP panel 1.8 stores them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeField, encodeField, escapeHtml, storedField, unescapeHtml } from "../../../tools/network/entities.ts";
import { freshNetwork } from "../../support/cli.ts";
import { onBothEngines } from "../../support/database.ts";

test("text that looks encoded still reads back as it was typed", () => {
  const unit = fc.constantFrom("&", "#", ";", "amp", "&#39;", "&amp;", "&lt;", "'", "<", "\n", "a", "38");
  const property = fc.property(fc.string({ unit }), (text) => {
    expect([unescapeHtml(escapeHtml(text)), decodeField(storedField(text)), decodeField(encodeField(text))]).toEqual([
      text,
      text,
      text,
    ]);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});

onBothEngines("the panel's encoded text", (engine) => {
  test("a report is decoded at most twice, in the list and in its ban, unless a game server wrote it", async () => {
    const { db, json } = await freshNetwork(engine);
    const report = {
      submitted: 1,
      ModID: 0,
      ip: "",
      name: "O&amp;#39;Dell",
      subname: "&amp;amp;#39;",
      reason: "a&amp;#10;&amp;#60;b",
    };
    await db.table("submissions").insert([
      { ...report, SteamId: "STEAM_1:0:5", email: "ana@example.org" },
      { ...report, SteamId: "STEAM_1:0:6", email: "STEAM_1:0:9" },
    ]);
    expect(await json("reports list")).toMatchObject([
      { name: report.name, reason: report.reason },
      { name: "O'Dell", reporter: "&#39;", reason: "a\n<b" },
    ]);
    await json("reports ban 1 0");
    expect(await db.table("bans")).toMatchObject([{ name: "O'Dell", reason: "a\n<b" }]);
  });

  test("the log, reasons, admins and groups are decoded and found; a player's name is left alone", async () => {
    const { db, json, refused } = await freshNetwork(engine);
    await json("groups add G");
    await json("servers add 127.0.0.1 --group S");
    await json("admins add A [U:1:2] --group G --server-group S");
    await db.table("admins").where("aid", 1).update({ user: "O&#39;Dell", srv_group: "R&#38;D" });
    await db.table("srvgroups").update({ name: "R&#38;D" });
    await db.table("groups").update({ name: "EU &#38; US" });
    await db.table("log").where("lid", 3).update({ aid: 1, message: "it&#39;s O&amp;#39;Dell" });
    const lifted = { RemoveType: "U", RemovedBy: 1, RemovedOn: 1, ureason: "wasn&amp;#39;t him" };
    await db
      .table("bans")
      .insert({ authid: "STEAM_0:0:5", name: "D&#39;Arc", reason: "&#34;lag&#34;", aid: 1, ...lifted });

    expect((await json("log"))[0]).toMatchObject({ admin: "O'Dell", message: "it's O'Dell" });
    expect(await json("bans search D'Arc")).toMatchObject([
      { name: "D&#39;Arc", reason: '"lag"', admin: "O'Dell", liftedBy: "O'Dell", liftReason: "wasn't him" },
    ]);
    expect(await json("admins change O'Dell --group R&D --server-group", ["EU & US"])).toMatchObject({
      changed: [{ name: "O'Dell", group: "R&D", serverGroups: ["EU & US"] }],
    });
    // The plugin joins an admin to a group by the stored name.
    expect(await db.table("admins").where("aid", 1).pluck("srv_group")).toEqual(["R&#38;D"]);
    expect(await json("groups list")).toMatchObject([{ name: "R&D", members: 1 }]);
    expect(await refused("admins add O'Dell [U:1:4]")).toContain("already an admin");
  });
});
