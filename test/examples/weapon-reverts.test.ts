import { Fortress, Gameplay } from "../../lib/shim/index.ts";
import { expect, type Start, test } from "../../lib/shim/vitest.ts";
import { compiled } from "../support/compile.ts";

function duel(start: Start, cvars: Record<string, number>) {
  const plugins = [compiled("examples/weapon-reverts/index.ts")];
  const server = start({ game: "tf2", plugins, cvars, strictNatives: true });
  const [ana, bo] = [server.join("Ana", { team: 2 }), server.join("Bo", { team: 3 })];
  return { ana, bo, play: server.use(Gameplay), game: server.use(Fortress) };
}

test.for([
  { reverted: 1, item: 61, hitGroup: 1, lost: 102 },
  { reverted: 1, item: 61, hitGroup: 2, lost: 34 },
  { reverted: 1, item: 24, hitGroup: 1, lost: 34 },
  { reverted: 0, item: 61, hitGroup: 1, lost: 34 },
])("the Ambassador: %o", ({ reverted, item, hitGroup, lost }, { start }) => {
  const { ana, bo, play, game } = duel(start, { sm_revert_ambassador: reverted });
  game.chooseClass(ana, "spy");
  game.equip(ana, "tf_weapon_revolver", item);
  play.shoot(ana, bo, 34, { hitGroup });
  expect(play.body(bo).get("m_iHealth")).toBe(125 - lost);
});

test.for([
  { heal: 0, overheal: 1, before: 100, after: 100 },
  { heal: 1, overheal: 0, before: 100, after: 150 },
  { heal: 1, overheal: 0, before: 150, after: 175 },
  { heal: 1, overheal: 0, before: 200, after: 200 },
  { heal: 1, overheal: 1, before: 150, after: 200 },
])("the Powerjack: %o", ({ heal, overheal, before, after }, { start }) => {
  const { ana, bo, play, game } = duel(start, {
    sm_revert_powerjack_heal: heal,
    sm_revert_powerjack_overheal: overheal,
  });
  game.chooseClass(ana, "pyro");
  game.equip(ana, "tf_weapon_fireaxe", 214);
  play.body(ana).set("m_iHealth", before);
  play.shoot(ana, bo, 195);
  expect(play.body(ana).get("m_iHealth")).toBe(after);
});
