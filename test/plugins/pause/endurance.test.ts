import fc from "fast-check";
import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { withTranslations } from "../../support/translations.ts";
import { COUNTDOWN, match, ruleSets } from "./support.ts";

// prettier-ignore
const commands = [
  "sm_pause", "sm_pause", "sm_ready", "sm_ready", "sm_ready", "sm_unready", "sm_toggleready", "sm_hide", "sm_show",
  "sm_spectate", "sm_forcepause", "sm_forceunpause", "jointeam 1", "jointeam 2", "jointeam 3", "say hi", "unpause",
  "callvote kick 3",
];

test.for(ruleSets)("%s: whatever people do, the engine and the forwards follow IsInPause", (rules, { start }) => {
  const { server, world, ana, bo, cy, dee, pauses, resumes, state } = match(start, rules, { copy: withTranslations });
  const people = [ana, bo, cy, dee];
  const happenings: ((who: number) => void)[] = [
    ...commands.map((command) => (who: number) => people[who].command(command)),
    ...[0.1, 1, 2.5, COUNTDOWN].map((seconds) => () => server.advance(seconds)),
    (who) => server.command(`sm_pausedelay ${who % 2}; sm_initiatorready ${who >> 1}`),
    (who) => {
      people[who].leave();
      people[who] = server.join(`New ${who}`, { team: who, flags: who === 3 ? "d" : "", language: who ? "de" : "en" });
    },
    // Under competitive rules, the end of a round drops a pause on purpose.
    () => (rules === "classic" || state() === "live" ? world.nextRound() : undefined),
  ];
  const steps = fc.sample(fc.tuple(fc.nat(happenings.length - 1), fc.nat(3)), {
    seed: 5,
    numRuns: 1000,
    unbiased: true,
  });
  for (const [what, who] of steps) {
    happenings[what](who);
    expect(state()).toBe(pauses.length > resumes.length ? "paused" : "live");
    server.clearOutput();
  }
  expect(resumes.length).toBeGreaterThan(5);
});

test("the pause limit remembers the latest 2,000 pauses, within the plugin's heap", ({ start }) => {
  const cvars = { sm_pauselimit: 1, sm_pausedelay: 5 };
  const { server } = match(start, "competitive", { cvars });
  const mayPause = (account: number): boolean => {
    server.clearOutput();
    const visitor = server.join("Visitor", { team: Team.Infected, steamId: `[U:1:${account}]` });
    visitor.command("sm_pause");
    visitor.leave();
    for (const event of ["round_end", "round_start"]) server.fire(event);
    return visitor.chat.some((line) => line.includes("paused the game"));
  };
  for (let account = 1; account <= 2050; account++) expect(mayPause(2e9 + account)).toBe(true);
  expect([mayPause(2e9 + 51), mayPause(2e9 + 50)]).toEqual([false, true]);
});
