import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../support/database.ts";
import { arrive, CONFIGS, type GameOptions, network, run } from "./support.ts";

const ip = "198.51.100.7";
const ALT = "STEAM_1:0:1007";
const doubling = { sm_sleuth_actions: 3 };
const YEAR = 365 * 86400;

async function scene(start: Start, bans: Record<string, unknown>[], options: GameOptions = {}) {
  const net = await network(start, "SQLite");
  for (const [n, ban] of bans.entries()) {
    await net.ban({ authid: `STEAM_0:0:${n + 1}`, ip, ...ban, created: net.now - Number(ban.created ?? 1) });
  }
  return { net, server: net.server({ plugins: ["sleuth"], ...options, cvars: { ...doubling, ...options.cvars } }) };
}

onBothEngines("the sleuth", (engine) => {
  test("bans another account at a banned address for twice the first ban's length", async ({ start }) => {
    const net = await network(start, engine);
    await net.ban({ authid: "STEAM_0:0:1", ip, length: 600 });
    await net.ban({ authid: "STEAM_0:0:2", ip, length: 6000 });
    const server = net.server({ plugins: ["sleuth"], cvars: doubling });
    expect(arrive(server, "Cy").connected).toBe(true);
    const alt = arrive(server, "Alt", { steamId: ALT, ip, inGame: false });
    alt.enter();
    server.settle();
    expect(alt).toBeKicked("Another account at this address is banned");
    expect(await net.rows("bans", { authid: ALT })).toMatchObject([{ length: 1200, aid: 0, type: 0 }]);
    // Someone who is refused anyway gets no second ban.
    expect(arrive(server, "First", { steamId: "STEAM_1:0:1", ip })).toBeKicked();
    expect(await net.rows("bans")).toHaveLength(3);
  });
});

// A ban's `created` is its age here.
test.for([
  ["the same length", { actions: 1 }, [{ length: 600 }], 600],
  ["a few seconds, not for ever", { actions: 1 }, [{ length: 30 }], 60],
  ["a fixed length", { actions: 2, duration: 7 }, [{}], 420],
  ["twice permanent", {}, [{}], 0],
  ["a kick", { actions: 5 }, [{}], "kicked"],
  ["expired and lifted bans", {}, [{ length: 60, created: 100 }, { RemoveType: "U" }], "stays"],
  ["as many as allowed", { bansallowed: 1 }, [{}], "stays"],
  ["more than allowed", { bansallowed: 1 }, [{}, {}], 0],
  ["permanent only, and none is", { bantype: 1 }, [{ length: 600 }, { length: 60, created: 100 }], "stays"],
  ["permanent only, and one is", { bantype: 1 }, [{ length: 600, created: 9 }, {}], 0],
  ["an old permanent ban", { excludeold: 1 }, [{ created: YEAR + 60 }], "stays"],
  ["a newer one", { excludeold: 1 }, [{ created: YEAR - 60 }], 0],
  ["an admin who may bypass", { adminbypass: 1 }, [{}], "stays"],
] as const)("%s", async ([, settings, bans, expected], { start }) => {
  const cvars = Object.fromEntries(Object.entries(settings).map(([name, value]) => [`sm_sleuth_${name}`, value]));
  const { net, server } = await scene(start, [...bans], { cvars });
  const alt = arrive(server, "Alt", { steamId: ALT, ip, flags: "d" });
  const [ban] = await net.rows("bans", { authid: ALT });
  expect(ban?.length ?? (alt.connected ? "stays" : "kicked")).toBe(expected);
});

test("action 4 tells the admins and nobody else", async ({ start }) => {
  const { server } = await scene(start, [{}], { cvars: { sm_sleuth_actions: 4 } });
  const [ana, cy] = [arrive(server, "Ana", { flags: "d" }), arrive(server, "Cy", { flags: "b" })];
  expect(arrive(server, "Alt", { steamId: ALT, ip }).connected).toBe(true);
  expect([ana.chat, cy.chat]).toEqual([[expect.stringContaining(`Alt (${ALT}) has joined from ${ip}`)], []]);
});

test("the whitelist is read as people write it, and again on command", async ({ start }) => {
  const file = `${CONFIGS}/sourcesleuth_whitelist.cfg`;
  const text = "\ufeff// family\r\n\r\nSTEAM_0:0:1007  // Ada\r\n# too\r\n steam_0:1:1008\t\r\nnobody\r\n";
  const { server } = await scene(start, [{}], { files: { [file]: text } });
  const stays = (steamId: string): boolean => arrive(server, "Alt", { steamId, ip }).connected;
  expect([ALT, "STEAM_1:1:1008", "STEAM_1:1:1009"].map(stays)).toEqual([true, true, false]);
  expect(server).toHaveLogged('"nobody" is not a Steam ID');
  server.files.write(file, "[U:1:5000]");
  expect(run(server, "sm_sleuth_reloadlist")).toContain("whitelist: 1.");
  server.files.write(file, "abc\0");
  expect(run(server, "sm_sleuth_reloadlist")).toContain("not a text file");
  expect(stays("STEAM_1:0:2500")).toBe(true);
});

test("sm_sleuth_prefix can name another table", async ({ start }) => {
  const { net, server } = await scene(start, [{ length: 600 }], { cvars: { sm_sleuth_prefix: "old" } });
  expect(arrive(server, "Cy", { ip }).connected).toBe(true);
  expect(server).toHaveLogged(/sm_sleuth_prefix.*no such table/);
  await net.db.query("create table old_bans as select * from sb_bans");
  await net.db.table("bans").delete();
  expect(arrive(server, "Alt", { ip })).toBeKicked("for 20 min");
});
