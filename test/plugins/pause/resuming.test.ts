import { describe } from "vitest";
import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { COUNTDOWN, match, ruleSets } from "./support.ts";

describe.each(ruleSets)("resuming under %s rules", (rules) => {
  test("one member readies a team, and both teams resume the game", ({ start }) => {
    const { server, ana, bo, cy, resumes, state } = match(start, rules);
    let pausedInForward = true;
    server.forwards.watch("OnUnpause", () => (pausedInForward = server.paused));
    ana.command("sm_pause");
    bo.say("!ready");
    server.advance(COUNTDOWN);
    expect(cy).toHaveChat("Bo marked the Survivors as ready.");
    expect(state()).toBe("paused");
    cy.say("/unpause");
    server.advance(2);
    expect(state()).toBe("paused");
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
    expect(resumes).toHaveLength(1);
    expect(pausedInForward).toBe(false);
    expect(server.cvar("sv_pausable").int).toBe(0);
    expect(ana).toHaveHint("The game is live!");
  });

  test.for(["sm_unready", "sm_toggleready"])("%s cancels the countdown", (command, { start }) => {
    const { server, ana, cy, bothReady, state } = match(start, rules);
    ana.command("sm_pause");
    bothReady();
    server.advance(2);
    ana.command(command);
    server.advance(COUNTDOWN);
    expect(cy).toHaveChat("Ana cancelled the countdown.");
    expect(state()).toBe("paused");
    ana.command("sm_toggleready");
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
  });

  test("marks do not carry over to the next pause, nor from before one", ({ start }) => {
    const { server, ana, cy, bothReady, state } = match(start, rules);
    ana.command("sm_pause");
    bothReady();
    server.advance(COUNTDOWN);
    ana.command("sm_ready; sm_pause");
    cy.command("sm_ready");
    server.advance(COUNTDOWN);
    expect(state()).toBe("paused");
  });

  test("a team with no humans is ready, as in co-op", ({ start }) => {
    const { server, ana, cy, state } = match(start, rules);
    cy.leave();
    ana.command("sm_pause; sm_ready");
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
  });

  test("the countdown starts when the last player of the unready team leaves", ({ start }) => {
    const { server, ana, cy, state } = match(start, rules);
    ana.command("sm_pause; sm_ready");
    cy.leave();
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
  });

  test("sm_initiatorready waits for whoever paused", ({ start }) => {
    const { server, ana, cy, bothReady, state } = match(start, rules, { cvars: { sm_initiatorready: 1 } });
    ana.command("sm_pause");
    bothReady();
    server.advance(COUNTDOWN);
    expect(cy).toSeePanel("Ana: not ready");
    expect(state()).toBe("paused");
    ana.command("sm_ready");
    server.advance(COUNTDOWN);
    expect(cy).toHaveChat("Ana, who paused, is ready.");
    expect(state()).toBe("live");
  });

  test("sm_initiatorready does not wait for someone who has left", ({ start }) => {
    const { server, ana, bothReady, state } = match(start, rules, { cvars: { sm_initiatorready: 1 } });
    ana.command("sm_pause");
    bothReady();
    ana.leave();
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
  });

  test("the teams cannot end an admin's pause, even once the admin has left", ({ start }) => {
    const { server, ana, dee, bothReady, state } = match(start, rules);
    dee.command("sm_forcepause");
    bothReady();
    dee.leave();
    server.advance(COUNTDOWN);
    expect(ana).toHaveChat("An admin must resume the game.");
    expect(ana).toSeePanel("Paused by admin Dee");
    ana.command("sm_forceunpause");
    server.advance(COUNTDOWN);
    expect(state()).toBe("paused");
    server.command("sm_forceunpause");
    server.advance(COUNTDOWN);
    expect(state()).toBe("live");
  });

  test("sm_forceunpause ends a player's pause whatever the marks, once", ({ start }) => {
    const { server, ana, dee, resumes, state } = match(start, rules);
    ana.command("sm_pause");
    dee.command("sm_forceunpause; sm_forceunpause");
    server.advance(COUNTDOWN * 2);
    expect(state()).toBe("live");
    expect(resumes).toHaveLength(1);
  });

  test("a client's own unpause is blocked", ({ start }) => {
    const { server, ana, state } = match(start, rules);
    ana.command("sm_pause");
    server.command("sv_pausable 1");
    ana.command("unpause");
    expect(state()).toBe("paused");
  });

  test("with everyone gone, the pause ends when there is a client to end it through", ({ start }) => {
    const { server, ana, bo, cy, dee, resumes, state } = match(start, rules);
    ana.command("sm_pause");
    for (const player of [ana, bo, cy, dee]) player.leave();
    server.advance(30);
    expect(state()).toBe("paused");
    expect(resumes).toHaveLength(0);
    const eve = server.join("Eve", { team: Team.Survivors });
    expect(state()).toBe("live");
    expect(resumes).toHaveLength(1);
    expect(eve.team).toBe(Team.Survivors);
  });

  test("unloading the plugin resumes the game", ({ start }) => {
    const { server, ana, resumes } = match(start, rules);
    ana.command("sm_pause");
    server.unload("pause");
    expect(server.paused).toBe(false);
    expect(resumes).toHaveLength(1);
  });
});
