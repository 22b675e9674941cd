import { readFileSync } from "node:fs";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { arrive, CONFIGS, type GameOptions, network, run, sourcebansCfg } from "./support.ts";

const BO = "STEAM_1:0:1002";

async function scene(start: Start, options: GameOptions = {}, flags = "de") {
  const net = await network(start, "SQLite");
  const server = net.server(options);
  const ana = arrive(server, "Ana", { flags, immunity: 10 });
  const bo = arrive(server, "Bo", { steamId: BO, ip: "192.0.2.2" });
  const pick = (...choices: (string | number)[]): void => {
    for (const choice of choices) ana.choose(choice);
    server.settle();
  };
  return { net, server, ana, bo, pick, forwards: server.watchForward("SBPP_OnBanPlayer") };
}

test("the menus go from player to length to reason, and back", async ({ start }) => {
  const { net, server, ana, bo, pick, forwards } = await scene(start);
  ana.command("sm_ban");
  pick("Bo", "Back", "Bo", "Permanent", "Back", "1 d", "Hacking", "Back", "Hacking", "Wallhack");
  expect(bo).toBeKicked("for 1 d. Reason: Wallhack");
  expect(forwards).toEqual([[ana.index, bo.index, 1440, "Wallhack"]]);
  expect(await net.rows("bans")).toMatchObject([{ authid: BO, length: 86400, reason: "Wallhack" }]);
  expect(arrive(server, "Bo", { steamId: BO })).toBeKicked("for 1 d. Reason: Wallhack");
  expect(ana).toHaveChat("Banned Bo for 1 d.");
});

test("an owner's lists are used, and the text is what is stored", async ({ start }) => {
  const lists = '"BanReasons" { "TK" "Team Killing" } "BanTime" { "0" "Ever" "-1" "Never" "45" "A while" }';
  const files = { [`${CONFIGS}/sourcebans.cfg`]: sourcebansCfg({ ServerID: 1 }, lists) };
  const { net, ana, pick } = await scene(start, { files }, "d");
  ana.command("sm_ban");
  pick("Bo");
  expect(ana).not.toSeePanel(/Ever|Never/);
  pick("A while", "Team Killing");
  expect(await net.rows("bans")).toMatchObject([{ length: 2700, reason: "Team Killing" }]);
});

test("an own reason is the next chat line, which nobody sees; !noreason cancels", async ({ start }) => {
  const { net, server, ana, bo, pick, forwards } = await scene(start);
  const cy = arrive(server, "Cy");
  ana.command("sm_ban Bo 30");
  pick("Own Reason");
  ana.say("!noreason");
  expect([bo.connected, forwards]).toEqual([true, []]);
  ana.command("sm_ban Bo 30");
  pick("Own Reason");
  ana.sayTeam("it's 100% rude");
  server.settle();
  expect(await net.rows("bans")).toMatchObject([{ reason: "it's 100% rude" }]);
  expect(forwards).toHaveLength(1);
  expect(cy).not.toHaveChat(/Ana ?:/);
});

test("leaving does not escape an open menu, nor pass the ban to the next in that slot", async ({ start }) => {
  const { net, server, ana, bo, pick, forwards } = await scene(start);
  ana.command("sm_ban Bo 30");
  bo.leave();
  const cy = arrive(server, "Cy");
  pick("Spam");
  expect([cy.index, cy.connected]).toEqual([bo.index, true]);
  expect(await net.rows("bans")).toMatchObject([{ authid: BO, name: "Bo" }]);
  expect(forwards).toEqual([[ana.index, -1, 30, "Spam"]]);
});

test("those who have left can be banned, unless they are immune", async ({ start }) => {
  const { net, server, ana, bo, pick } = await scene(start);
  arrive(server, "Boss", { flags: "b", immunity: 50 }).leave();
  arrive(server, "Chief", { flags: "b", immunity: 50 });
  bo.leave();
  ana.command("sm_ban");
  expect(ana).not.toSeePanel(/Boss|Chief/);
  pick("Bo (left)", "10 min", "Griefing");
  expect(await net.rows("bans")).toMatchObject([{ authid: BO, ip: "192.0.2.2", length: 600 }]);
});

test("an admin who loses their rights cannot finish an open menu", async ({ start }) => {
  const { net, server, bo } = await scene(start);
  await net.admin("Dee", "STEAM_0:0:9", { srv_flags: "d" });
  run(server, "sm_rehash");
  const dee = arrive(server, "Dee", { steamId: "STEAM_1:0:9" });
  dee.command("sm_ban Bo 30");
  await net.db.table("admins").delete();
  run(server, "sm_rehash");
  dee.choose("Spam");
  expect(dee).toHaveChat("You may not ban Bo");
  expect(bo.connected).toBe(true);
});

test("the admin menu has the item", async ({ start }) => {
  const host = compiledSource(
    `${readFileSync(new URL("../../lib/std/plugins/admin-menu-host.ts", import.meta.url))}
    menu.AddCategory("PlayerCommands", () => {});`,
    "adminmenu",
  );
  const { ana, pick } = await scene(start, { plugins: [host] }, "z");
  ana.command("sm_admin");
  pick(1, "Ban player", "Back", "Ban player", "Bo");
  expect(ana).toSeePanel("Ban Bo: how long?");
});
