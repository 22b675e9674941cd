import { atPercent, Team, World } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";

const [SEND, DATA] = [0, 1];

test.for([
  [["GetEntProp", SEND, "m_noSuchProp", 4, 0], 'Property "m_noSuchProp" not found'],
  [["GetEntProp", SEND, "m_idrowndmg", 4, 0], 'Property "m_idrowndmg" not found'],
  [["GetEntProp", DATA, "m_fLastPlayerTalkTime", 4, 0], "is not an integer"],
  [["GetEntProp", SEND, "m_isGhost", 4, 1], "is not an array"],
] as const)("%j throws, as in the game", ([[native, ...args], message], { start }) => {
  const server = start({ game: "l4d2" });
  server.callNative(native, server.join("Ana"), ...args);
  expect(server.takeErrors()).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test("a survivor's body stays in the game with a bot, and the teams change sides between halves", ({ start }) => {
  const server = start({ game: "l4d2" });
  const world = server.use(World);
  const [ana, bo, cy] = [Team.Survivors, Team.Survivors, Team.Infected].map((team, i) =>
    server.join(`P${i}`, { team }),
  );
  world.walk(bo, atPercent(30));
  bo.leave();
  const bots = world.teams.members(Team.Survivors).filter(({ bot }) => bot);
  expect(bots).toHaveLength(3);
  expect(bots.map((bot) => world.body(bot).origin)).toContainEqual(atPercent(30));
  world.nextRound();
  expect([ana.team, cy.team]).toEqual([Team.Infected, Team.Survivors]);
  expect(server.callNative("GameRules_GetProp", "m_bInSecondHalfOfRound", 4, 0)).toBe(1);
});

test("left to itself, the director starts the round and sends a horde", ({ start }) => {
  const server = start({ game: "l4d2" });
  const { director } = server.use(World);
  server.advance(89);
  expect([director.roundBegun, director.mobs]).toEqual([false, 0]);
  server.advance(2);
  expect([director.roundBegun, director.mobs]).toEqual([true, 1]);
});
