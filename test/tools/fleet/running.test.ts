import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loginOf, readFleet } from "../../../tools/fleet/file/fleet.ts";
import { showLogs } from "../../../tools/fleet/logs.ts";
import { humansIn } from "../../../tools/fleet/reload.ts";
import { writeFiles } from "../../support/cli.ts";
import { hasFileServers } from "../../support/file-servers.ts";
import { queryServer, rconPassword, rconServer } from "../owner/protocol-servers.ts";
import { cuttingProxy } from "./cutting-proxy.ts";
import { fleetOf, gameOf, plugins, useFileServers, ways } from "./fleets.ts";

const { at, servers } = useFileServers();

describe("plugins are reloaded", () => {
  const [busy, empty] = [3, 0].map(
    (humans) => `hostname: players : 0 humans\nplayers : ${humans} humans, 4 bots (8 max)\n`,
  );

  async function setUp(status: string, password = rconPassword) {
    const replies: Record<string, string> = { status, "sm plugins info optional/a.smx": "  Status: running\n" };
    const rcon = await rconServer({ replies });
    vi.stubEnv("RCON", password);
    const toml = `[servers.one]\nat = "${gameOf()}"\nlayers = "l"\naddress = "${rcon.address}"\nrcon = { env = "RCON" }`;
    const reloads = () =>
      rcon.commands.splice(0).filter((command) => command === "sm plugins reload optional/a.smx").length;
    return { replies, reloads, fleet: fleetOf(toml, { [`l/${plugins}/optional/a.smx`]: "a" }) };
  }

  test("once an apply finds the server empty and unlocked, and after a rollback", async () => {
    const { replies, reloads, fleet } = await setUp(busy);
    expect([(await fleet.ok("apply", "--yes")).out, reloads()]).toEqual([expect.stringContaining("3 playing"), 0]);
    replies.status = empty;
    await fleet.ok("lock", "--as", "Ines");
    await fleet.ok("apply", "--yes", "--now");
    await fleet.ok("unlock", "--force");
    await fleet.ok("apply", "--yes", "--no-reload");
    expect(reloads()).toBe(0);
    expect([(await fleet.ok("apply", "--yes")).out, reloads()]).toEqual([expect.stringContaining("were reloaded"), 1]);
    await fleet.ok("apply", "--yes");
    expect(reloads()).toBe(0);
    fleet.write({ [`l/${plugins}/optional/a.smx`]: "b" });
    await fleet.ok("apply", "--yes");
    await fleet.ok("rollback", "--yes");
    expect(reloads()).toBe(2);
  });

  test("at once if the owner says so, and one that then fails is named", async () => {
    const { replies, reloads, fleet } = await setUp(busy);
    replies["sm plugins info optional/a.smx"] = "  Error: a native is missing\n";
    expect(await fleet.run("apply", "--yes", "--now")).toMatchObject({
      code: 2,
      out: expect.stringContaining("is not running optional/a.smx"),
    });
    expect(reloads()).toBe(1);
  });

  test("or the files stay, and the cause is named", async () => {
    const { fleet } = await setUp(empty, "another");
    expect(await fleet.run("apply", "--yes")).toMatchObject({
      code: 2,
      out: expect.stringMatching(/1 file changed.*wrong RCON password/),
    });
  });

  test("by what each game's status says", () => {
    const older = 'players : 2 (24 max)\n# 2 "Bot" BOT active\n# 3 "x" BOT y" STEAM_0:0:1 01:00 5 0 active\n';
    expect([busy, older, "map : x"].map(humansIn)).toEqual([3, 1, undefined]);
  });
});

describe.for(ways.slice(0, 3))("by %s", (way) => {
  test("start, stop and restart run the file's commands where the server is", async () => {
    const game = gameOf();
    const log = (word: string) => `"echo ${word} {{server}} \${SSH_CONNECTION:+there} | tee -a ${game}/ran"`;
    const fleet = fleetOf(
      `[groups.g]\nstart = ${log("up")}\nstop = ${log("down")}\n[servers.one]\n${at(way, game)}groups = "g"`,
    );
    vi.stubEnv("SSH_CONNECTION", "");
    const where = way === "sftp" ? " there" : "";
    expect((await fleet.ok("start", "g")).out).toBe(`one: started\n  up one${where}\n`);
    await fleet.ok("restart");
    expect(readFileSync(join(game, "ran"), "utf8")).toBe(
      ["up", "down", "up"].map((word) => `${word} one${where}\n`).join(""),
    );
  });

  test("logs shows the end of the newest of each kind", async () => {
    const logs = {
      "L20260101.log": "old\n",
      "L20260102.log": "1\r\n2\r\n3\r\nhalf",
      "errors_20260102.log": 'rcon_password "Secret" \x1b[2J\n',
    };
    const game = gameOf();
    writeFiles(join(game, "addons/sourcemod/logs"), logs);
    const { out } = await fleetOf(`[servers.one]\n${at(way, game)}`).ok("logs", "--lines", "2");
    expect(out).toBe("one | rcon_password ***\none | 2\none | 3\n");
  });
});

test("no command runs if a server lacks one, or a var would not stay one word", async () => {
  const [one, two] = [gameOf(), gameOf()];
  const toml = `[servers.one]\nat = "${one}"\nstart = "touch ${one}/ran"\nstop = "touch ${one}/ran"\n[servers.two]\nat = "${two}"\nstop = "stop {{x}}"\nvars.x = "a; reboot"`;
  expect(await fleetOf(toml).refused("start")).toMatch(/^fleet.toml:5: the server two has no "start"/);
  expect(await fleetOf(toml).refused("stop")).toMatch(/^fleet.toml:8: x cannot go into the command on line 7/);
  expect(() => readFileSync(join(one, "ran"))).toThrow("ENOENT");
});

test("status shows who is playing, and what cannot be reached", async () => {
  const { address } = await queryServer("challenge");
  const { code, out, err } = await fleetOf(
    `[servers.one]\nat = "${gameOf()}"\naddress = "${address}"\n[servers.two]\nat = "gone"`,
  ).run("status", "--timeout", "60");
  expect(out).toMatch(/one +applied +4\/8 on c2m1_highway\ntwo +not reached/);
  expect([code, err]).toEqual([2, expect.stringContaining("gone is not a folder")]);
});

test.skipIf(!hasFileServers)(
  "following a log misses nothing over a half line, a new day or a lost connection",
  async () => {
    const [game, proxy] = [
      gameOf({ "addons/sourcemod/logs/L1.log": "first\nsec" }),
      await cuttingProxy(servers.ssh.port),
    ];
    const [server] = readFleet(
      join(fleetOf(`[servers.one]\n${at("sftp", game, proxy.port)}`).folder, "fleet.toml"),
    ).servers;
    const [shown, stopping] = [[] as string[], new AbortController()];
    const onNews = (text: string) => {
      shown.push(text.replace(/.*; /, ""));
      [proxy.wasCut, proxy.shouldCut] = [false, () => false];
    };
    const following = showLogs(server, loginOf(server), 10, ({ text }) => shown.push(text), {
      signal: stopping.signal,
      onNews,
    });
    onTestFinished(() => stopping.abort());
    await vi.waitUntil(() => shown.length === 1, 60_000);
    proxy.shouldCut = () => true;
    appendFileSync(join(game, "addons/sourcemod/logs/L1.log"), "ond é\n");
    writeFiles(game, { "addons/sourcemod/logs/L2.log": "third\n" });
    await vi.waitUntil(() => shown.includes("third"), 60_000);
    stopping.abort();
    await following;
    expect(shown).toEqual(["first", "trying again", "reached again", "second é", "third"]);
  },
);
