import { describe } from "vitest";
import { Button, Team } from "../../../lib/shim/games/l4d2/index.ts";
import { VoteScreen } from "../../../lib/shim/games/l4d2/votes.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { COUNTDOWN, match, ruleSets } from "./support.ts";

describe.each(ruleSets)("during a pause under %s rules", (rules) => {
  test("chat is the game's own: each line shows once and fires player_say once", ({ start }) => {
    const { server, ana, bo, cy } = match(start, rules);
    const said: unknown[] = [];
    server.hooks.on("event", ({ name }) => void (name === "player_say" && said.push(name)));
    ana.say("!pause");
    server.clearOutput();
    said.length = 0;
    for (const line of ["one", "two"]) {
      server.advance(0.1);
      ana.say(line);
    }
    server.advance(0.1);
    ana.sayTeam("three");
    server.advance(0.1);
    ana.sayTeam("/ready");
    const spoken = (lines: string[]) => lines.filter((line) => !line.startsWith("[Pause]"));
    expect(spoken(bo.chat).map((line) => line.split(" ").at(-1))).toEqual(["one", "two", "three"]);
    expect(spoken(cy.chat)).toHaveLength(2);
    expect(said).toHaveLength(3);
  });

  test("nothing piles up: in the third pause there is one line, one refusal and one panel a second", ({ start }) => {
    const { server, ana, bo, dee, bothReady } = match(start, rules);
    for (let i = 0; i < 2; i++) {
      ana.command("sm_pause");
      bothReady();
      server.advance(COUNTDOWN);
    }
    ana.command("sm_pause");
    server.advance(0.5);
    server.clearOutput();
    bo.say("hello");
    dee.command("callvote RestartGame");
    server.advance(5);
    expect(dee.chat).toEqual([expect.stringContaining("hello"), expect.stringContaining("Spectators cannot call")]);
    expect(dee.shown("panel")).toHaveLength(5);
  });

  test("kick votes respect immunity, and nobody votes just after spectating", ({ start }) => {
    const { server, ana, bo, cy, dee } = match(start, rules);
    const screen = server.use(VoteScreen);
    ana.command("sm_pause");
    ana.command(`callvote Kick "${dee.userId} cheating"`);
    expect(ana).toHaveChat("You cannot vote to kick Dee.");
    cy.command("sm_spectate; callvote RestartGame");
    expect(cy).toHaveChat("just after spectating");
    expect(screen.poll).toBeUndefined();
    for (const vote of [`kick "${bo.userId} idle"`, "kick nobody", "kick 9999", "RestartGame"]) {
      ana.command(`callvote ${vote}`);
      expect(screen.poll?.question).toBe(vote);
      screen.close();
    }
  });

  test("outside a pause votes are left alone", ({ start }) => {
    const { server, ana, dee, bothReady } = match(start, rules);
    ana.command("sm_pause");
    bothReady();
    server.advance(COUNTDOWN);
    dee.command("callvote RestartGame");
    expect(server.use(VoteScreen).poll).toBeDefined();
  });

  test("spectators get a free camera, new ones too, and lose it at the end", ({ start }) => {
    const { server, ana, bo, cy, dee } = match(start, rules);
    ana.command("sm_pause");
    bo.command("jointeam 1");
    const eve = server.join("Eve");
    const cameras = () => [ana, bo, dee, eve].map(({ client }) => client.info.get("sv_noclipduringpause"));
    expect(cameras()).toEqual([undefined, "1", "1", "1"]);
    eve.command(`jointeam ${Team.Infected}`);
    expect(cameras()).toEqual([undefined, "1", "1", "0"]);
    for (const player of [ana, cy]) player.command("sm_ready");
    server.advance(COUNTDOWN);
    expect(cameras()).toEqual([undefined, "0", "0", "0"]);
  });

  test("a ghost who holds attack throughout stays a ghost until pressing it again", ({ start }) => {
    const { server, world, ana, cy, bothReady } = match(start, rules);
    const body = world.body(cy);
    body.set("m_nButtons", Button.Attack);
    world.input(cy).buttons = Button.Attack;
    ana.command("sm_pause");
    expect([body.number("m_nButtons"), body.number("m_hasVisibleThreats")]).toEqual([0, 1]);
    expect(cy).toHaveChat("kept you from spawning");
    bothReady();
    // The game works out afresh whether the ghost is seen.
    body.set("m_hasVisibleThreats", false);
    server.advance(COUNTDOWN + 5);
    expect(body.number("m_isGhost")).toBe(1);

    world.input(cy).buttons = 0;
    server.advance(0.1);
    const idle = server.counters;
    world.input(cy).buttons = Button.Attack;
    server.advance(0.1);
    expect(body.number("m_isGhost")).toBe(0);
    expect(server.counters).toEqual(idle);
  });
});
