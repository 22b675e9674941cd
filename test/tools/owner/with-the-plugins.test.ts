// Where the commands rely on the plugins: their console commands, their outbox, and their compiled files.
import { expect, test } from "../../../lib/shim/vitest.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { freePort } from "../../support/mariadb.ts";
import { builtSuite } from "./built-suite.ts";
import { databasesConfig } from "./game-files.ts";
import { rconPassword, rconServer } from "./protocol-servers.ts";

async function faultsIn(game: string): Promise<string[]> {
  const findings: { level: string; message: string }[] = JSON.parse((await typepawn("doctor", game, "--json")).out);
  return findings.filter(({ level }) => level !== "ok").map(({ message }) => message);
}

test("a running server obeys each notice, long before its own next check", async ({ start }) => {
  const root = builtSuite();
  const server = start({ root });
  server.advance(2);
  const [ana, bo] = [server.join("Ana"), server.join("Bo")];
  server.advance(2);
  const replies = new Proxy({}, { get: (_, line: string) => (line ? server.command(line) : "") });
  const { port } = await rconServer({ replies });
  const run = async (line: string): Promise<void> => {
    const { code, err } = await typepawn(...line.split(" "), "--game-dir", root);
    expect(code, err).toBe(0);
    server.clearOutput();
    server.advance(1);
  };
  await run(`servers add 127.0.0.1:${port} --rcon-password ${rconPassword}`);

  await run(`comms add gag ${bo.steamId} 1h`);
  bo.say("gagged");
  expect(ana).not.toHaveChat("Bo: gagged");
  await run(`comms lift ${bo.steamId}`);
  bo.say("free");
  expect(ana).toHaveChat("Bo: free");

  ana.command("sb_status");
  expect(ana).not.toHaveConsole("SQLite");
  await run(`admins add Ana ${ana.steamId} --flags z`);
  ana.command("sb_status");
  expect(ana).toHaveConsole("SQLite");

  await run("db migrate");
  await run("admins deactivate Ana");
  ana.command("sb_status");
  expect(ana).not.toHaveConsole("SQLite");
  await run("admins reactivate Ana");
  ana.command("sb_status");
  expect(ana).toHaveConsole("SQLite");

  await run(`bans add ${bo.steamId} 0`);
  expect(bo).toBeKicked("banned");
});

test("the doctor finds only what Typepawn does not ship, and then a ban that waits in the outbox", async ({
  start,
}) => {
  const root = builtSuite();
  const notShipped = [
    expect.stringContaining("SourceMod is not installed"),
    expect.stringMatching(/readyup.smx.* without left4dhooks/),
  ];
  expect(await faultsIn(root)).toEqual(notShipped);

  writeFiles(
    root,
    databasesConfig({ host: "127.0.0.1", port: await freePort(), user: "me", password: "x", database: "bans" }),
  );
  const server = start({ root, unixTime: 1_700_000_000 });
  server.command("sm_addban 0 STEAM_1:0:5 aimbot");
  server.advance(1);
  expect(await faultsIn(root)).toEqual([
    ...notShipped,
    expect.stringContaining("ECONNREFUSED"),
    expect.stringContaining("stuck: 1 waiting, the oldest since 2023-11-14"),
  ]);
});
