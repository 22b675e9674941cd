import { describe } from "vitest";
import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { COUNTDOWN, match, pausePlugin, ruleSets } from "./support.ts";

const readyUp = () =>
  compiledSource(
    `import { plugin } from "typepawn/sourcemod";
     plugin({ name: "Ready-up that never goes live", libraries: ["readyup"] });
     /** @native */
     export function IsInReady(): boolean { return true; }`,
    "endless_readyup",
  );

describe.each(ruleSets)("pausing under %s rules", (rules) => {
  test("a player pauses at once, with no other plugin or extra extension", ({ start }) => {
    const bare = { left4dHooks: false, builtinVotes: false, l4dToolz: false };
    const { server, ana, cy, pauses, state } = match(start, rules, { strictNatives: true }, bare);
    let pausedInForward = false;
    server.forwards.watch("OnPause", () => (pausedInForward = server.paused));
    ana.say("!pause");
    server.advance(2);
    expect(state()).toBe("paused");
    expect(pauses).toHaveLength(1);
    expect(pausedInForward).toBe(true);
    expect(server.cvar("sv_pausable").int).toBe(0);
    expect(cy).toHaveChat("[Pause] Ana paused the game.");
    expect(cy).toSeePanel("Slots: 4/8");
  });

  test("spectators, the console and those still loading cannot pause or ready", ({ start }) => {
    const { server, ana, cy, dee, state } = match(start, rules);
    const loading = server.join("Eve", { team: Team.Survivors, inGame: false });
    dee.command("sm_pause");
    loading.command("sm_pause; sm_spectate");
    expect(server.command("sm_pause")).toContain("in game only");
    expect(state()).toBe("live");
    ana.command("sm_pause");
    cy.command("sm_ready");
    dee.command("sm_ready");
    loading.command("sm_ready");
    server.command("sm_ready; sm_unready; sm_toggleready; sm_hide; sm_show; sm_spectate");
    server.advance(COUNTDOWN);
    expect(state()).toBe("paused");
  });

  test("an auto-pause plugin can pause as a player who is dropping out", ({ start }) => {
    const { server, ana, bo, bothReady, state } = match(start, rules);
    server.forwards.watch("OnClientDisconnect", () => server.commands.runAsClient(ana.client, "sm_pause"));
    ana.leave("timed out");
    server.advance(COUNTDOWN);
    expect(state()).toBe("paused");
    expect(bo).toSeePanel("Paused by Ana (Survivors)");
    bothReady();
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
  });

  test("a second request changes nothing", ({ start }) => {
    const { ana, cy, pauses, state } = match(start, rules);
    ana.command("sm_pause");
    cy.command("sm_pause");
    expect(state()).toBe("paused");
    expect(pauses).toHaveLength(1);
  });

  test("a delay of N steps pauses after N + 1 seconds, and ignores requests to its very end", ({ start }) => {
    const { server, ana, cy, pauses, state } = match(start, rules, { cvars: { sm_pausedelay: 2 } });
    ana.command("sm_pause");
    server.advance(2.8);
    cy.command("sm_pause");
    expect(state()).toBe("live");
    server.advance(0.4);
    expect(state()).toBe("paused");
    server.advance(10);
    expect(pauses).toHaveLength(1);
    expect(cy.chat).toEqual(["[Pause] Ana paused the game.", "[Pause] Pausing in 2...", "[Pause] Pausing in 1..."]);
  });

  test("a pause waits for a pick-up", ({ start }) => {
    const { server, world, ana, bo, cy, state } = match(start, rules);
    world.beginRevive(ana, bo);
    cy.command("sm_pause");
    server.advance(3);
    expect(ana).toHaveChat("once the pick-up is over");
    expect(state()).toBe("live");
    world.finishRevive(bo);
    server.advance(0.2);
    expect(state()).toBe("paused");
  });

  test.for(["delay", "pick-up"])("the end of a round or map drops a %s, and pausing works after", (wait, { start }) => {
    for (const ending of ["round", "map"]) {
      const { server, world, ana, bo, cy, state } = match(start, rules);
      if (wait === "delay") server.command("sm_pausedelay 3");
      else world.beginRevive(ana, bo);
      cy.command("sm_pause");
      server.advance(1.5);
      if (ending === "round") world.nextRound();
      else server.changeLevel("c1m2_streets");
      world.finishRevive(bo);
      server.advance(10);
      expect(state()).toBe("live");
      cy.command("sm_pause");
      server.advance(4.2);
      expect(state()).toBe("paused");
    }
  });

  test("an admin's pause skips the delay and the pick-up, and replaces a request", ({ start }) => {
    const { server, world, ana, bo, dee, pauses, state } = match(start, rules, { cvars: { sm_pausedelay: 1 } });
    world.beginRevive(ana, bo);
    ana.command("sm_forcepause; sm_pause");
    expect(state()).toBe("live");
    dee.command("sm_forcepause; sm_forcepause");
    expect(state()).toBe("paused");
    expect(dee).toHaveConsole("already paused");
    world.finishRevive(bo);
    server.advance(5);
    expect(pauses).toHaveLength(1);
  });

  test("in ready-up only an admin can pause", ({ start }) => {
    const { server, ana, dee, state } = match(start, rules);
    server.load(readyUp());
    ana.command("sm_pause");
    expect(state()).toBe("live");
    dee.command("sm_forcepause");
    expect(state()).toBe("paused");
    dee.command("sm_forceunpause");
    server.advance(COUNTDOWN);
    server.unload("endless_readyup");
    ana.command("sm_pause");
    expect(state()).toBe("paused");
  });

  test("ready-up counts when it was loaded first", ({ start }) => {
    const { ana, state } = match(start, rules, { plugins: [readyUp(), pausePlugin()] });
    ana.command("sm_pause");
    expect(state()).toBe("live");
  });

  test("sm_onlyforce leaves the two admin commands", ({ start }) => {
    const { server, ana, bothReady, state } = match(start, rules, { cvars: { sm_onlyforce: 1 } });
    ana.command("sm_pause");
    expect(state()).toBe("live");
    server.command("sm_forcepause");
    bothReady();
    server.advance(COUNTDOWN);
    expect(state()).toBe("paused");
    server.command("sm_forceunpause");
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
  });

  test("the pause limit follows the Steam ID through a reconnect", ({ start }) => {
    const { server, ana, bo, bothReady, state } = match(start, rules, { cvars: { sm_pauselimit: 1 } });
    ana.command("sm_pause");
    bothReady();
    server.advance(COUNTDOWN);
    ana.leave();
    const again = server.join("Ana", { team: Team.Survivors, steamId: ana.steamId });
    again.command("sm_pause");
    expect(again).toHaveChat("no pauses left");
    expect(state()).toBe("live");
    bo.command("sm_pause");
    expect(state()).toBe("paused");
  });

  test.for(["sm_spectate", "sm_spec", "sm_s"])("%s takes a player's say for three seconds", (command, { start }) => {
    const { server, cy, state } = match(start, rules);
    cy.command(command);
    server.advance(2.8);
    cy.command("sm_pause");
    expect(state()).toBe("live");
    server.advance(0.4);
    cy.command("sm_pause");
    expect(state()).toBe("paused");
  });

  test("whoever takes a spectating player's slot has their say", ({ start }) => {
    const { server, cy, state } = match(start, rules);
    cy.command("sm_spectate");
    cy.leave();
    const eve = server.join("Eve", { team: Team.Infected });
    expect(eve.index).toBe(cy.index);
    eve.command("sm_pause");
    expect(state()).toBe("paused");
  });

  test("an empty server is not paused, and no forward says that it is", ({ start }) => {
    const server = start({ game: "l4d2", plugins: [pausePlugin()], cvars: { l4d_ready_rules: rules } });
    const pauses = server.watchForward("OnPause");
    expect(server.command("sm_forcepause")).toContain("nobody is in it");
    expect(server.command("sm_forceunpause")).toContain("not paused");
    expect([server.callNative("IsInPause"), pauses.length]).toEqual([0, 0]);
  });
});

test("loaded late, it knows who is there", ({ start }) => {
  const { server, ana, cy, state } = match(start, "classic", { plugins: [] });
  server.load(pausePlugin());
  ana.command("sm_pause");
  expect(state()).toBe("paused");
  expect(cy).toSeePanel("Paused by Ana");
});

test("a live round costs nothing", ({ start }) => {
  const { server, ana, bothReady } = match(start, "classic");
  ana.command("sm_pause");
  bothReady();
  server.advance(10);
  const before = server.counters;
  ana.say("hello");
  server.advance(60);
  expect(server.counters).toEqual(before);
});
