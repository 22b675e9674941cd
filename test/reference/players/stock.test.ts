// SourceMod's own plugins: these show that the two sides agree before any plugin of ours is involved.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { referencePlugin } from "../support/index.ts";
import { play } from "./harness/play.ts";
import type { Stage } from "./harness/stage.ts";

const ANA = "STEAM_1:0:1";

function playStock(plugins: string[], steps: (stage: Stage) => Promise<void>) {
  return play(() => ({
    prepare(folder) {
      for (const name of ["admin-flatfile", ...plugins])
        folder.write(`plugins/${name}.smx`, readFileSync(referencePlugin(name)));
      folder.write("configs/admins_simple.ini", `"${ANA}" "50:z"\n`);
    },
    steps,
  }));
}

test("basecomm gags and mutes", () =>
  playStock(["basecomm", "basechat"], async (stage) => {
    const ana = await stage.join("Ana", { steamId: ANA });
    const bo = await stage.join("Bo");
    await stage.join("Cy", { team: 3 });
    expect(await bo.talk()).toEqual(["Ana"]);
    await ana.say("!silence Bo");
    expect(bo.read()).toContain("Silenced Bo");
    ana.read();
    await bo.say("hello");
    expect([await bo.talk(), ana.read()]).toEqual([[], ""]);
    await ana.command("sm_unsilence Bo");
    await stage.command("sv_alltalk 1");
    expect(await bo.talk()).toEqual(["Ana", "Cy"]);
    await ana.command("sm_hsay a hint; sm_csay in the centre");
    expect(bo.read()).toMatch(/hint: .*a hint\ncenter: .*in the centre/);
  }));

test("basebans bans from the admin menu, and the ban outlasts a map change", () =>
  playStock(["adminmenu", "basebans"], async (stage) => {
    const ana = await stage.join("Ana", { steamId: ANA });
    const bo = await stage.join("Bo");
    await bo.command("sm_admin");
    expect(bo.read()).toContain("do not have access");
    await ana.command("sm_admin");
    for (const item of ["Player Commands", "Ban player", "Bo", "10 Minutes", "Abusive"]) await ana.choose(item);
    expect(bo.kickReason).toContain("Abusive");
    await stage.changeMap("second");
    expect((await stage.join("Bo")).kickReason).toContain("banned");
  }));
