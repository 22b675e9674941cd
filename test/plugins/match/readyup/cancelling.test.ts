import { Team } from "../../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { COUNTDOWN, type Match, match, ruleSets, watchForwards } from "../support.ts";

const UNREADY = "Player marked unready";
const SWITCHED = "Player switched team";
const LEFT = "Player disconnected";

type Outcome = string | undefined;

/** What happens in the countdown, and the cancellation that follows under classic and under competitive rules. */
type Case = [what: string, act: (match: Match) => unknown, classic: Outcome, competitive: Outcome];

const ordinary: Case[] = [
  ["a player unreadies", ({ bo }) => bo.command("sm_unready"), `Bo ${UNREADY}`, `Bo ${UNREADY}`],
  ["a player toggles", ({ bo }) => bo.command("sm_toggleready"), `Bo ${UNREADY}`, `Bo ${UNREADY}`],
  ["a spectator unreadies", ({ eve }) => eve.command("sm_unready"), `Eve ${UNREADY}`, undefined],
  ["a spectating admin unreadies", ({ dee }) => dee.command("sm_unready"), `Dee ${UNREADY}`, `Dee ${UNREADY}`],
  ["a player spectates", ({ cy }) => cy.command("jointeam 1"), `Cy ${SWITCHED}`, `Cy ${SWITCHED}`],
  ["a player leaves", ({ cy }) => cy.leave(), `Cy ${LEFT}`, `Cy ${LEFT}`],
  ["a spectator leaves", ({ eve }) => eve.leave(), undefined, undefined],
  ["a newcomer comes to watch", ({ server }) => server.join("Fay"), undefined, undefined],
  ["a bot joins", ({ server }) => server.join("Boomer", { bot: true, team: 3 }), `Boomer ${SWITCHED}`, undefined],
  ["a spectator spectates again", ({ eve }) => eve.command("sm_spectate"), `Eve ${SWITCHED}`, undefined],
];

const forced: Case[] = [
  ["a player unreadies", ({ bo }) => bo.command("sm_unready"), `Bo ${UNREADY}`, undefined],
  ["a player spectates", ({ cy }) => cy.command("jointeam 1"), `Cy ${SWITCHED}`, undefined],
  ["a player leaves", ({ cy }) => cy.leave(), `Cy ${LEFT}`, undefined],
  ["an admin unreadies", ({ dee }) => dee.command("sm_unready"), `Dee ${UNREADY}`, "Dee Admin aborted"],
];

const kinds = [
  { kind: "a countdown", cases: ordinary, begin: ({ allReady }: Match) => allReady() },
  { kind: "a forced countdown", cases: forced, begin: ({ server }: Match) => server.command("sm_fs") },
];

for (const { kind, cases, begin } of kinds) {
  test.for(cases)(`in ${kind}, %s`, ([, act, ...outcomes], { start }) => {
    ruleSets.forEach((rules, i) => {
      const game = match(start, rules, ["playermanagement", "readyup"]);
      const forwards = watchForwards(game.server);
      begin(game);
      game.server.advance(1.5);
      act(game);
      game.server.advance(COUNTDOWN);
      const ending = forwards.filter((line) => /^(OnRoundIsLive$|OnReadyCountdownCancelled)/.test(line));
      expect(ending, rules).toEqual([outcomes[i] ? `OnReadyCountdownCancelled ${outcomes[i]}` : "OnRoundIsLive"]);
      if (outcomes[i]) expect(game.ana).toHaveChat(outcomes[i].split(" ")[0]);
    });
  });
}

test.for([1, 1.04, 1.5, 1.9, 2])(
  "competitive: spectating again %f s in does not cancel, whichever timer is first",
  (seconds, { start }) => {
    const { server, dee, eve, allReady, inReadyUp } = match(start, "competitive", ["readyup", "playermanagement"]);
    allReady();
    dee.command("sm_spectate");
    server.advance(seconds);
    eve.command("sm_spectate");
    server.advance(COUNTDOWN);
    expect(inReadyUp()).toBe(false);
  },
);

test("forcing a countdown that is running makes it a forced one, without starting it again", ({ start }) => {
  const { server, ana, allReady, inReadyUp } = match(start, "competitive", ["readyup"]);
  allReady();
  server.advance(2);
  server.command("sm_forcestart");
  ana.command("sm_unready");
  server.advance(2.2);
  expect(inReadyUp()).toBe(false);
});

test.for([
  ["classic", 1],
  ["competitive", 0],
] as const)(
  "%s: after a team change the mark is %i, and a newcomer in the slot has none",
  ([rules, mark], { start }) => {
    const { server, cy } = match(start, rules, ["readyup"]);
    const { index } = cy;
    cy.command("sm_ready; jointeam 1");
    expect(server.callNative("IsReady", cy)).toBe(mark);
    cy.leave();
    const newcomers = ["Fay", "Gus", "Hal"].map((name) => server.join(name, { team: Team.Infected }));
    expect(newcomers.map((player) => player.index)).toContain(index);
    expect(server.callNative("IsReady", index)).toBe(0);
  },
);

test.for(ruleSets)("%s: a round that restarts in the countdown does not go live", (rules, { start }) => {
  const { server, world, allReady, inReadyUp } = match(start, rules, ["readyup"]);
  allReady();
  server.advance(2);
  world.restartRound();
  server.advance(20);
  expect(inReadyUp()).toBe(true);
});
