// As much of gameplay as an engine with no game can run. `play` fails unless the shim shows what SourceMod does.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { once } from "../../../lib/support/remember.ts";
import { fixture } from "../../lib/std/support.ts";
import { play } from "../players/harness/play.ts";
import type { Stage } from "../players/harness/stage.ts";
import type { Visitor } from "../players/harness/visitor.ts";
import { sourcemodHome } from "../support/settings.ts";
import { probe } from "../support/transcripts.ts";

/** A virtual function of the engine's players that does nothing, and so can stand for any. */
const IDLE_SLOT = 10;

const smx = once(() => probe("shim/probes/gameplay.sp"));

/** One token or pair to a line, as SourceMod wants. */
const gamedata = (text: string) =>
  `"Games" { ${text} }`.replace(/[{}]/g, "\n$&\n").replace(/("[^"\n]*" "[^"\n]*") /g, "$1\n");
const onLinux = (name: string, value: string | number) => `"${name}" { "linux" "${value}" "linux64" "${value}" }`;

const files = {
  "gamedata/core.games/custom/probe.txt": gamedata(`"#default" { "Keys" { "HudTextMsg" "HudMsg" } }`),
  "gamedata/sdkhooks.games/custom/probe.txt": gamedata(
    `"#default" { "Offsets" { ${onLinux("OnTakeDamage", IDLE_SLOT)} } }`,
  ),
  "gamedata/probe.txt": gamedata(`
    "left4dead2" {
      "Offsets" { ${onLinux("Plain", IDLE_SLOT)} ${onLinux("Hex", "0x1F")} ${onLinux("Twice", 1)} "OnlyWindows" { "windows" "3" } }
      "Keys" { "Key" "value" }
      "Signatures" { ${onLinux("Missing", "@no_such_symbol")} }
    }
    "#default" { "Offsets" { ${onLinux("Twice", 2)} } }
    "#default" { "#supported" { "game" "tf" } "Offsets" { ${onLinux("OtherGame", 4)} } }`),
};

/** `run` gives what Ana is shown for these commands, and the errors that they raise. `beside` names a fixture of `lib/std`. */
function playProbe(
  steps: (run: (...lines: string[]) => Promise<string>, stage: Stage, ana: Visitor) => Promise<void>,
  beside?: string,
) {
  return play(() => ({
    prepare(folder) {
      for (const [file, content] of Object.entries({ ...files, "plugins/gameplay.smx": smx() }))
        folder.write(file, content);
      if (beside) folder.write(`plugins/${beside}.smx`, fixture(beside).smx);
    },
    async steps(stage) {
      const ana = await stage.join("Ana");
      const run = async (...lines: string[]) => {
        ana.read();
        for (const line of lines) await ana.command(`probe ${line}`);
        const errors = stage.takeErrors();
        stage.transcript.push(...errors);
        return [ana.read(), ...errors].join("\n");
      };
      await steps(run, stage, ana);
    },
  }));
}

test("cookies", () =>
  playProbe(async (run, stage) => {
    expect(await run("WriteAbsent", "ReadCookie 2", "ReadCookie 0", "ListCookies")).toContain("with no name");
    const visit = async () => {
      const bo = await stage.connect("Bo", { steamId: "STEAM_1:0:77" });
      await run("ReadCookie 2");
      await bo.authorize();
      await stage.wait(2);
      return bo;
    };
    const bo = await visit();
    expect(await run("ReadCookie 2", "WriteCookie 2 120")).toContain("absent");
    await bo.leave();
    await visit();
    expect(await run("ReadCookie 2")).toContain("99 bytes");
  }));

// That menu keeps pointers in 32 bits, and crashes a 64-bit SourceMod 1.12.
test.skipIf(!existsSync(join(sourcemodHome(), "bin/sourcemod.logic.so")))("the settings menu", () =>
  playProbe(async (run, stage, ana) => {
    await stage.wait(2);
    await run("Settings");
    for (const choice of ["Probe of 100", "Off"]) await ana.choose(choice);
    expect(await run("ReadCookie 1", "Settings")).toContain("off");
    for (const choice of ["Sounds: On", "HUD: Everything", "Little"]) await ana.choose(choice);
    await ana.command("sm_cookies");
    expect(ana.read()).toContain("false 1 0.5 none small");
  }, "preferences"),
);

test("the standard library's cookies, votes and colours", () =>
  playProbe(async (_, stage, ana) => {
    for (const visits of [1, 2]) {
      const bo = await stage.join("Bo {red}", { steamId: "STEAM_1:0:77", team: 3 });
      await stage.wait(2);
      await bo.command("sm_cookies");
      expect(bo.read()).toContain(`true ${visits} 0.5`);
      await bo.command("sm_paint {blue}{name}{red}, {#40ff40}{long}");
      await bo.command("sm_me");
      expect(bo.read()).toContain("Bo {red}");
      await stage.command("poll");
      await bo.choose("Milk");
      if (visits === 2) await ana.choose("Milk");
      await stage.wait(12);
      await bo.leave();
    }
  }, "preferences"));

test("the standard library's entities", () =>
  playProbe(async (run, stage, ana) => {
    await ana.command("sm_body");
    await run("HookDamage");
    expect(await run("Hurt 0 0")).toContain("after 1 10.0");
    const bo = await stage.join("Bo");
    await bo.command("sm_body");
    await bo.leave();
    const cy = await stage.join("Cy");
    await cy.command("sm_body");
    expect(cy.read()).toContain("player 150, the last exists false");
  }, "entities"));

test("HUD text", () =>
  playProbe(async (run) => {
    expect(await run("ShowHud 1 0", "StyleHud", "ShowHud 2 0", "ShowHud 99 0")).toContain("not in-game");
    const lines = [
      "ShowHud 1 -1",
      "ShowHud 1 8",
      "SyncHud",
      "ShowHud 1 -1",
      "SyncHud",
      "ClearHud",
      "ShowHud 1 1",
      "ClearHud",
      "SyncHud",
    ];
    expect(await run(...lines)).toContain("channel 2");
  }));

test("damage hooks, and what SDKHooks refuses", () =>
  playProbe(async (run) => {
    await run("HookDamage");
    expect(await run(...["0 0", "1 0", "0 1", "1 1", "3 1", "1 3"].map((verdicts) => `Hurt ${verdicts}`))).toContain(
      "after 1 2.0 8",
    );
    expect(await run("Hurt 9 0")).toContain("for attacker is invalid");
    const refused = await run(
      "HurtBy 999 0",
      "HurtBy 0 999",
      "HookThink 0",
      "HookThink 999",
      "Drop 0 0",
      "Drop 1 999",
      "Drop 1 0",
    );
    expect(refused).toContain("not a weapon");
  }));

test("gamedata, SDKCall's checks, and an entity's bytes", () =>
  playProbe(async (run) => {
    expect(await run("ReadGamedata")).toContain("Hex 31");
    const calls = ["0 1", "-1 1", "1 0", "1 -1", "1 1"].map((pair) => `CallWith ${pair}`);
    expect(await run(...calls, "CallShort")).toContain("World not allowed");
    expect(await run("Bytes", "Load 0")).toContain("Integer size 3 is invalid");
  }));
