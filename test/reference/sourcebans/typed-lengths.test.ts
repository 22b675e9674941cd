import { readFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { sbpp } from "../../plugins/sourcebans/support.ts";
import { referencePlugin, withRealServer } from "../support/index.ts";

test("an admin's `2 weeks` is two weeks on real SourceMod, from chat and from the console", async () => {
  const files = {
    "configs/admins_simple.ini": '"STEAM_1:0:1" "z"\n',
    "plugins/admin-flatfile.smx": readFileSync(referencePlugin("admin-flatfile")),
    "plugins/sbpp_main.smx": sbpp("main").smx,
    "plugins/sbpp_comms.smx": sbpp("comms").smx,
  };
  await withRealServer({ files, env: { MOCK_CLOCK: "now" } }, async (server) => {
    const run = async (line: string) => {
      await server.command(line);
      await server.command("mock advance 2");
    };
    for (const [index, name] of ["Ana", "Bo"].entries()) {
      await run(`mock connect ${name} STEAM_1:0:${index + 1} 192.0.2.${index + 1}`);
      await run(`mock authorize ${name}`);
      await run(`mock enter ${name}`);
    }
    await run('mock as Ana say "/gag Bo 1 day 12 hours spam"');
    await run("mock as Ana sm_ban Bo 2 weeks griefing");
    // The rows go through the outbox, so they follow the reply.
    const rows = async () => {
      await server.command("mock advance 1");
      const file = new Sqlite(server.folder.path("data/sqlite/sourcebans.sq3"), { readonly: true });
      const found = file
        .prepare("select length, reason from sb_comms union all select length, reason from sb_bans")
        .all();
      file.close();
      return found;
    };
    await expect.poll(rows, { timeout: 40_000 }).toEqual([
      { length: 129600, reason: "spam" },
      { length: 1209600, reason: "griefing" },
    ]);
  });
});
