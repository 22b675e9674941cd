import { describe } from "vitest";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, recording, scripted, withScripts } from "./support/scripted.ts";

const STEPS = ["Connected", "Authorized", "PutInServer", "PostAdminCheck", "Disconnect"];

function setUp(start: Start, seed?: number) {
  const log: string[] = [];
  const watcher = scripted("watcher", {
    ...recording(log, 1, ...STEPS.map((step) => `OnClient${step}`)),
    ...recording(log, 0, "player_disconnect"),
    OnPluginStart: (sm) => sm.call("HookEvent", "player_disconnect", fn("player_disconnect"), 1),
  });
  const server = start({ ...withScripts(watcher), seed });
  const heard = () => log.splice(0).join(", ").replaceAll("OnClient", "");
  return { server, heard, sm: new Natives(server.plugin("watcher")) };
}

describe("a join", () => {
  test.for([
    ["authorize", "enter", "Authorized 1", "PutInServer 1, PostAdminCheck 1"],
    ["enter", "authorize", "PutInServer 1", "Authorized 1, PostAdminCheck 1"],
  ] as const)("goes step by step: connect, %s, %s", ([second, third, afterSecond, afterThird], { start }) => {
    const { server, heard } = setUp(start);
    const ana = server.connect("Ana");
    server.advance(5);
    expect(heard()).toBe("Connected 1");
    ana[second]();
    server.advance(5);
    expect(heard()).toBe(afterSecond);
    ana[third]();
    expect(heard()).toBe(afterThird);
  });

  test("cannot be ended by BanClient before the player has entered", ({ start }) => {
    const { server, sm } = setUp(start);
    const ana = server.join("Ana", { inGame: false });
    for (const index of [ana.index, 9])
      expect(() => sm.call("BanClient", index, 5, 1, "", "Banned", "", 0)).toThrow("Client index -1 is invalid");
    server.advance(1);
    expect([ana.connected, server.takeErrors().length]).toEqual([true, 2]);
  });
});

describe("at a change of map", () => {
  test("everyone leaves, and then loads at the same time", ({ start }) => {
    const { server, heard } = setUp(start);
    for (const name of ["Ana", "Bo"]) server.join(name);
    heard();
    server.command("changelevel other");
    expect(heard()).toBe(
      "Disconnect 1, Disconnect 2, Connected 1, Connected 2, Authorized 1, Authorized 2, " +
        "PutInServer 1, PostAdminCheck 1, PutInServer 2, PostAdminCheck 2",
    );
  });

  test("bots go first, for good", ({ start }) => {
    const { server, heard } = setUp(start);
    server.join("Ana");
    server.join("Robot", { bot: true });
    heard();
    server.changeLevel("other", { connected: false });
    expect(heard()).toBe("player_disconnect, Disconnect 2, Disconnect 1");
  });

  test("a player who was still loading gets no further", ({ start }) => {
    const { server } = setUp(start);
    const ana = server.connect("Ana");
    server.changeLevel("other");
    expect([ana.connected, ana.authorized, ana.inGame]).toEqual([true, false, false]);
  });

  test("a test can take each player's steps, and one who gives up is heard of only by the event", ({ start }) => {
    const { server, heard } = setUp(start);
    const [ana, bo] = [server.join("Ana"), server.join("Bo")];
    heard();
    server.changeLevel("other", { connected: false });
    expect(server.connect("Cy").index).toBe(3);
    bo.connect();
    bo.enter();
    ana.leave();
    expect(heard()).toBe("Disconnect 1, Disconnect 2, Connected 3, Connected 2, PutInServer 2, player_disconnect");
    expect(() => ana.connect()).toThrow("Ana is not between two maps");
  });
});

test("libraries have the names that SourceMod's extensions register", ({ start }) => {
  const { sm } = setUp(start);
  const names = ["sdktools", "topmenus", "TopMenus", "sdkhooks", "regex"];
  expect(names.filter((name) => sm.call("LibraryExists", name))).toEqual(["TopMenus", "sdkhooks"]);
});

describe("with a seed", () => {
  const seeds = [...Array(12).keys()];

  test("a join takes time, and its steps come in either order", ({ start }) => {
    const runs = seeds.map((seed) => {
      const { server, heard } = setUp(start, seed);
      server.join("Ana");
      return { order: heard(), seconds: server.clock.now };
    });
    expect([...new Set(runs.map(({ order }) => order))].sort()).toEqual([
      "Connected 1, Authorized 1, PutInServer 1, PostAdminCheck 1",
      "Connected 1, PutInServer 1, Authorized 1, PostAdminCheck 1",
    ]);
    expect(Math.max(...runs.map(({ seconds }) => seconds))).toBeGreaterThan(1);
  });

  test("players come back from a change of map in an order that the seed decides", ({ start }) => {
    const orders = [...seeds, 0].map((seed) => {
      const { server, heard } = setUp(start, seed);
      const players = ["Ana", "Bo", "Cy"].map((name) => server.join(name));
      heard();
      server.command("changelevel other");
      expect(players.every(({ authorized, inGame }) => authorized && inGame)).toBe(true);
      return heard();
    });
    expect([new Set(orders).size, orders.at(-1)]).toEqual([seeds.length, orders[0]]);
  });

  test("one who is loading as the map changes again still arrives", ({ start }) => {
    for (const seed of seeds) {
      const { server } = setUp(start, seed);
      server.clock.after(0.1, () => server.level.changeSoon("second"));
      server.clock.after(0.5, () => server.level.changeSoon("third"));
      const ana = server.join("Ana");
      server.advance(10);
      expect([ana.authorized, ana.inGame, server.level.map]).toEqual([true, true, "third"]);
    }
  });
});
