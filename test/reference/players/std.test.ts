// The parts of the standard library that need a client.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture, flagBits, forms, formsFile, nestedEvents } from "../../lib/std/support.ts";
import { referencePlugin } from "../support/index.ts";
import { play } from "./harness/play.ts";
import type { Stage } from "./harness/stage.ts";

const admin = { steamId: "STEAM_1:0:9", ip: "10.0.0.9" };

/** The fixture waits in `plugins/disabled/`, so that it can be loaded late. */
function playFixture(
  name: string,
  steps: (stage: Stage, load: () => Promise<string>) => Promise<void>,
  files: Record<string, string> = {},
) {
  return play(() => ({
    prepare(folder) {
      for (const stock of ["admin-flatfile", "adminmenu"])
        folder.write(`plugins/${stock}.smx`, readFileSync(referencePlugin(stock)));
      folder.write(`plugins/disabled/${name}.smx`, fixture(name).smx);
      for (const [path, text] of Object.entries(files)) folder.write(path, text);
      folder.write("configs/admins_simple.ini", `"${admin.steamId}" "4:bcdf"\n`);
    },
    steps: (stage) => steps(stage, () => stage.command(`sm plugins load disabled/${name}`)),
  }));
}

test("a player's life: catching up, lists, messages, a kick, the slot's next occupant and a map change", () =>
  playFixture("world", async (stage, load) => {
    const arrival = "connected Ana\nauthorized STEAM_1:0:9\njoined Ana\nchecked Ana true 4";
    const ana = await stage.join("Ana", admin);
    const slow = await stage.connect("Slow");
    expect(await load()).toContain(`${arrival}\nconnected Slow`);
    await stage.join("Bot", { steamId: "BOT" });
    expect(await stage.command("roll_call")).toBe("Ana Slow Bot\nAna Bot\nAna");
    await slow.enter();
    await slow.authorize();
    expect(stage.read()).toBe(`joined Slow\nauthorized ${slow.steamId}\nchecked Slow false 0`);

    await ana.command("sm_visit; sm_visit");
    await ana.rename("Anna");
    expect(await stage.command("use_kept")).toBe(
      "Anna STEAM_1:0:9 10.0.0.9 true true\nleaving Anna true\nleft Anna false 100",
    );
    expect([ana.read(), ana.kickReason]).toEqual([
      "chat: for admins\nchat: 1 false\nchat: 2 true\nchat: chat\nhint: hint\ncenter: centre\nconsole: console",
      "kicked",
    ]);
    const bo = await stage.join("Bo");
    await stage.command("use_kept");
    await bo.command("sm_visit");
    expect([bo.read(), bo.present]).toEqual(["chat: 1 false", true]);
    await stage.changeMap("second");
    expect(stage.read().match(/^(left|joined) Bo\b/gm)).toEqual(["left Bo", "joined Bo"]);
  }));

test("commands: access, targets, replies after an await, chat lines and listeners", () =>
  playFixture("commands", async (stage, load) => {
    await load();
    const ana = await stage.join("Ana", admin);
    const [bo, bob] = [await stage.join("Bo"), await stage.join("Bob", { language: "de" })];
    await ana.say("/warn Bob 5 it's STEAM_1:0:5; %s");
    expect(ana.read()).toBe(`chat: Bob|${bob.steamId}|5|it's STEAM_1:0:5; %s`);
    await ana.command(`sm_w #${bo.steamId}`);
    expect(ana.read()).toBe(`console: Bo|${bo.steamId}|undefined|undefined`);
    await ana.command("sm_warn B; sm_warn nobody; sm_warn");
    expect(ana.read()).toMatch(/More than one[^]*No matching[^]*Pick someone/);
    await bob.say("/warn Ana");
    expect(bob.read()).toContain("Zugriff");
    await ana.command("sm_poke @all");
    expect(bo.read()).toContain("ADMIN: poked all players");

    await bo.say("a spoiler");
    await bo.command("sm_ask");
    await bo.say("in secret");
    expect(stage.read()).toContain("answer: in secret");
    expect(ana.read()).not.toMatch(/spoiler|secret/);
    await bo.rename('Bo"; quit');
    await bo.command("jump high; sm_relay");
    expect(stage.read()).toMatch(/jumps high\n[^]*jumps Bo.*quit/);
  }));

test("menus: pages, a player who has left, a panel that is cut, and the admin menu", () =>
  playFixture("menus", async (stage, load) => {
    await load();
    const ana = await stage.join("Ana", admin);
    const others = [];
    for (let i = 0; i < 10; i++) others.push(await stage.join(`Player ${i}`));
    await ana.command("sm_pick");
    await others[8].leave();
    await ana.choose("Next");
    stage.read();
    await ana.choose("Player 8");
    await ana.command("sm_pick");
    await ana.choose("Exit");
    expect(stage.read()).toBe("picked Player 8 false\npicked undefined undefined");

    await others[0].command("sm_board");
    expect(others[0].panel?.trimEnd()).toBe(`Top\n \n${"é".repeat(252)}`);
    await stage.command("sm plugins reload adminmenu");
    await ana.command("sm_admin");
    for (const item of ["Fun", "Fruit", "Back", "Fruit", "Apple"]) await ana.choose(item);
    expect(ana.read()).toBe("chat: apple");
  }));

test("phrases without their file, flags, nested events and frames", () =>
  playFixture("wiring", async (stage, load) => {
    await load();
    expect(await stage.command("forms")).toBe(forms);
    expect(await stage.command("flags")).toBe(flagBits);
    expect(await stage.command("nest")).toBe(nestedEvents);
    expect(await stage.command("frames")).toBe("first\nsecond\nthird");
  }));

test("phrases with their file, and a panel's viewers through a new language, a menu and a newcomer", () =>
  playFixture(
    "wiring",
    async (stage, load) => {
      await load();
      expect(await stage.command("forms")).toBe(forms);
      const [ana, bo, cy] = [await stage.join("Ana"), await stage.join("Bo"), await stage.join("Cy")];
      await stage.command("seat; refresh");
      expect([ana, bo, cy].map(({ panel }) => panel?.trimEnd())).toEqual(Array(3).fill("100% sure"));
      await ana.command("sm_german");
      await bo.command("sm_busy");
      await cy.leave();
      const di = await stage.join("Di");
      await stage.command("refresh");
      expect([ana.panel?.trimEnd(), di.panel]).toEqual(["100% sicher", undefined]);
      expect(bo.panel).toContain("Busy");
    },
    { "translations/forms.phrases.txt": formsFile },
  ));
