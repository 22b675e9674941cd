import { readFileSync } from "node:fs";
import { Gameplay } from "../../lib/shim/index.ts";
import { expect, type Start, test } from "../../lib/shim/vitest.ts";
import { compiled } from "../support/compile.ts";

const shipped = readFileSync(new URL("../../examples/zombies/zombies.cfg", import.meta.url), "utf8");

function startWith(start: Start, config: string) {
  const files = { "addons/sourcemod/configs/zombies.cfg": config };
  return start({ game: "cstrike", plugins: [compiled("examples/zombies/index.ts")], files, strictNatives: true });
}

test("a round: one turns, is shot back, infects the rest and wins", ({ start }) => {
  const server = startWith(start, shipped);
  const play = server.use(Gameplay);
  const everyone = [2, 3, 2].map((team, i) => server.join(`Player ${i}`, { team }));
  const weaponsOf = (player: (typeof everyone)[0]) => play.carried(player).map(({ classname }) => classname);
  for (const player of everyone) {
    player.say("!zclass");
    player.choose("Runner (1200 HP)");
  }
  play.shoot(everyone[0], everyone[1], 50);
  expect(play.body(everyone[1]).get("m_iHealth")).toBe(100);

  server.advance(21);
  const [zombie, ...humans] = everyone.toSorted((a, b) => a.team - b.team);
  expect([zombie, ...humans].map(({ team }) => team)).toEqual([2, 3, 3]);
  expect(humans[0]).toHaveChat(`${zombie.name} is now a Runner.`);
  play.give(zombie, "weapon_ak47");
  expect(weaponsOf(zombie)).toEqual(["weapon_knife"]);

  play.body(zombie).origin = [100, 0, 0];
  play.shoot(humans[0], zombie, 30);
  expect(["m_iHealth", "m_vecVelocity"].map((prop) => play.body(zombie).get(prop))).toEqual([1170, [210, 0, 0]]);

  for (const human of humans) play.shoot(zombie, human, 20);
  expect(everyone.map(({ team }) => team)).toEqual([2, 2, 2]);
  server.advance(6);
  expect(play.body(zombie).get("m_iHealth")).toBe(100);
  expect(weaponsOf(zombie)).toContain("weapon_glock");
});

test("a class with a mistake is logged with its line, and left out", ({ start }) => {
  const server = startWith(start, shipped.replace('"1.3"', '"13"').replace('"knockback"\t"7"', '"nockback"\t"7"'));
  expect(server).toHaveLogged('zombies.cfg:13: Runner needs a "speed" from 0.5 to 3, not "13"');
  expect(server).toHaveLogged('zombies.cfg:14: "nockback" is not one of');
  const ana = server.join("Ana");
  ana.say("!zclass");
  expect(ana).toSeePanel("Walker");
  expect(ana).not.toSeePanel("Runner");
});

test("with no class at all it does not start, and says why", ({ start }) => {
  expect(startWith(start, "").takeErrors()[0].message).toContain("zombies.cfg has no class that can be used");
});
