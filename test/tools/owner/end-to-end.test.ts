// An owner's first day, through the real command line and with the plugins that ship.
import { expect, test } from "vitest";
import { typepawnProcess } from "../../support/cli-process.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { onBothEngines, scratchFolder } from "../../support/database.ts";
import { freshMariadb } from "../../support/mariadb.ts";
import { builtSuite } from "./built-suite.ts";
import { bansConfig, databasesConfig } from "./game-files.ts";

const visits = `
  @wait 2
  @join Ana STEAM_1:0:1234
  @join Cheater STEAM_1:1:2355
  @join Bo STEAM_1:0:77
  @join Loud STEAM_1:0:88
  @wait 5
  @as Loud say can anyone hear me
  @as Bo say hello all
  @as Bo sm_ban Loud 10 no rights
  @as Ana sm_ban Bo 60 abusing commands
  @wait 5`;

onBothEngines("from an empty game folder", (engine) => {
  test("the admin has rights, the banned player is kicked, and a ban made in game is listed", async () => {
    const cwd = scratchFolder();
    const run = (line: string, input?: string): string => {
      const { code, out, err } = typepawnProcess(line.split(" "), { cwd, input });
      expect(code, `${line}\n${out}${err}`).toBe(0);
      return out;
    };
    // The steps beside the main ones run in this process, which is much quicker.
    const aside = async (line: string): Promise<string> => {
      const { code, out, err } = await typepawn(...line.split(" "), "--game-dir", cwd);
      expect(code, err).toBe(0);
      return out;
    };

    expect(typepawnProcess(["install", cwd, "--from", builtSuite()]).code).toBe(0);
    if (engine === "MariaDB") {
      writeFiles(cwd, { ...databasesConfig(await freshMariadb({ migrated: false })), ...bansConfig({ ServerID: 1 }) });
      await aside("db migrate");
      await aside("servers add 127.0.0.1");
    }
    run("admins add Ana STEAM_0:0:1234 --flags bcd --immunity 50");
    run("bans add [U:1:4711] 1w aimbot");
    await aside("comms add gag 76561197960265904 1h spam");

    const seen = run("sim --root .", visits);
    expect(seen.match(/^\[kick \w+\]/gm)).toEqual(["[kick Cheater]", "[kick Bo]"]);
    expect(seen).toContain("[chat Ana] Bo: hello all");
    expect(seen).not.toContain("can anyone hear me");
    expect(JSON.parse(await aside("bans list --json"))).toMatchObject([
      { steamId: "STEAM_1:0:77", name: "Bo", admin: "Ana", reason: "abusing commands" },
      { steamId: "STEAM_0:1:2355", reason: "aimbot" },
    ]);

    await aside("bans lift [U:1:4711] pardoned");
    await aside("admins remove Ana");
    expect(run("sim --root .", visits.replace("sm_ban Bo", "sm_ban Loud")).match(/^\[kick \w+\]/gm)).toEqual([
      "[kick Bo]",
    ]);
  });
});
