import { expect, type Start, test } from "../../../../lib/shim/vitest.ts";
import { compiled } from "../../../support/compile.ts";
import { withTranslations } from "../../../support/translations.ts";
import { arrive, type GameOptions, ROUND, run } from "../support.ts";
import { BO, commsCfg, GAG, MUTE, plain, scene } from "./scene.ts";

async function menuScene(start: Start, options: GameOptions = {}) {
  const made = await scene(start, plain, options);
  const pick = (...choices: (string | number)[]): void => {
    for (const choice of choices) made.ana.choose(choice);
    made.server.settle();
  };
  return { ...made, pick };
}

const withAdminMenu = (): GameOptions => ({ plugins: [compiled("test/lib/std/plugins/admin-menu-host.ts")] });

test("the menus go from player to length to reason, and back", async ({ start }) => {
  const { net, server, ana, bo, pick, state } = await menuScene(start);
  arrive(server, "Chief", { flags: "b", immunity: 50 });
  ana.command("sm_silence");
  expect(ana).not.toSeePanel("Chief");
  pick("Bo", "Back", "Bo", "Session", "Back", "2 h", "Spam");
  const row = { length: 7200, reason: "Spam in chat/voice" };
  expect([state(bo), await net.rows("comms")]).toMatchObject(["silenced", [row, row]]);

  ana.command("sm_unmute");
  expect(ana).not.toSeePanel("Cy");
  pick("Bo (silenced)");
  expect(state(bo)).toBe("gagged");
  ana.command("sm_unsilence");
  expect(ana).toHaveChat("There is no such player");
});

test("an owner's lists show the value and store the key", async ({ start }) => {
  const lists = '"CommsReasons" { "mic spam" "Loud" "Bare" "" } "CommsTimes" { "45" "A while" }';
  const { net, ana, pick } = await menuScene(start, { files: commsCfg({}, lists) });
  ana.command("sm_mute");
  pick("Bo", "A while");
  expect(ana).toSeePanel("Bare");
  pick("Loud");
  expect(await net.rows("comms")).toMatchObject([{ type: MUTE, length: 2700, reason: "mic spam" }]);
});

test("a translated reason is stored in English", async ({ start }) => {
  const { net, server } = await menuScene(start, { copy: withTranslations });
  const dirk = arrive(server, "Dirk", { flags: "j", language: "de" });
  dirk.command("sm_gag");
  for (const choice of ["Bo", "30 Min.", "Beleidigung von Spielern"]) dirk.choose(choice);
  server.settle();
  expect(await net.rows("comms")).toMatchObject([{ reason: "Insult players" }]);
});

test("an open menu never passes to the next player in a slot", async ({ start }) => {
  const { net, server, ana, bo, pick, state } = await menuScene(start);
  ana.command("sm_gag");
  pick("Bo", "30 min");
  bo.leave();
  const dee = arrive(server, "Dee");
  pick("Spam");
  expect(ana).toHaveChat("Bo has left");
  expect([dee.index, state(dee), await net.rows("comms")]).toEqual([bo.index, "free", []]);
});

test("an admin who loses their rights cannot finish an open menu", async ({ start }) => {
  const { net, server, ana, bo, pick, state } = await menuScene(start);
  ana.command("sm_gag");
  pick("Bo", "30 min");
  await net.db.table("admins").delete();
  run(server, "sm_rehash");
  pick("Spam");
  expect(ana).toHaveChat("You may not do that");
  expect(state(bo)).toBe("free");
});

test("the admin menu has the six commands and the list, which says who blocked and why", async ({ start }) => {
  const { net, server, aid, ana, bo, cy, pick, state } = await menuScene(start, withAdminMenu());
  await net.block({ type: GAG, authid: BO, aid, reason: `long\n9. ${"🎲".repeat(250)}` });
  run(server, "sm_mute Bo 30");
  server.advance(ROUND);
  ana.command("sm_admin");
  pick("Voice and chat", "Mute player", "Back", "Mute player", "Cy", "Session", "Spam");
  expect(state(cy)).toBe("muted");
  ana.command("sm_admin");
  pick("Voice and chat", "Unsilence player", "Back", "Blocked players", "Cy (muted)", "Back", "Back");
  expect(ana.panel!.match(/(gag|mute|silence) player/gi)).toHaveLength(6);
  pick("Blocked players", "Bo (silenced)");
  expect(ana).toSeePanel(/Muted by the console for 30 min\n[^]*Gagged by Ana permanently: long 9. 🎲/);
  pick("Ungag player");
  expect(state(bo)).toBe("muted");
});

test("the list follows the override sm_commlist", async ({ start }) => {
  const { net, server, ana, pick } = await menuScene(start, withAdminMenu());
  await net.insert("overrides", { type: "command", name: "sm_commlist", flags: "z" });
  run(server, "sm_rehash");
  ana.command("sm_admin");
  pick("Voice and chat");
  expect(ana).toSeePanel("Gag player");
  expect(ana).not.toSeePanel("Blocked players");
});
