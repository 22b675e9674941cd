import { spots } from "../../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { laidOut } from "./support.ts";

test.for([
  "uim_limit upgrade_laser_sight 0 1 0",
  "uim_limit upgrade_spawn 0 1 0",
  "uim_limit lasers 0 1 0; uim_addrule specifier lasers classname upgrade_spawn",
])("%s limits the lasers that the game puts in place of upgrade spots", (config, { start }) => {
  const map = [
    ...spots("upgrade_spawn", [20, 40, 60], { laser_sight: "1" }),
    ...spots("upgrade_spawn", [80], { upgradepack_explosive: "1" }),
  ];
  const { percents, nextRound } = laidOut(start, config, map);
  const first = percents("upgrade_laser_sight");
  expect(first).toHaveLength(1);
  nextRound();
  expect([percents("upgrade_laser_sight"), percents("weapon_upgradepack_explosive")]).toEqual([first, [80]]);
});

test.for([0, 1])("ammo piles can be limited to %i, and keep their model", (limit, { start }) => {
  const model = "models/props/terror/ammo_stack.mdl";
  const map = spots("weapon_ammo_spawn", [20, 40, 60], { model });
  const { items, nextRound } = laidOut(start, `uim_limit weapon_ammo_spawn 0 ${limit} 0`, map);
  nextRound();
  const piles = items("weapon_ammo").map((pile) => [pile.classname, pile.text("m_ModelName")]);
  expect(piles).toEqual(Array(limit).fill(["weapon_ammo_spawn", model]));
});

// prettier-ignore
const reserves = {
  smg: 800, smg_silenced: 800, smg_mp5: 800, pumpshotgun: 72, shotgun_chrome: 72, autoshotgun: 90, shotgun_spas: 90,
  rifle: 360, rifle_ak47: 360, rifle_desert: 360, rifle_sg552: 360, hunting_rifle: 150, sniper_military: 180,
  sniper_awp: 180, sniper_scout: 180, grenade_launcher: 30, rifle_m60: 0, pistol: 0,
};

test("a gun that is made anew has the reserve that the server's cvars give it, in both halves", ({ start }) => {
  const guns = Object.keys(reserves);
  const config = guns.map((gun) => `uim_limit weapon_${gun} 0 1 0`).join("\n");
  const map = guns.flatMap((gun) => spots(`weapon_${gun}_spawn`, [30, 60]));
  const { items, nextRound } = laidOut(start, config, map, { cvars: { ammo_smg_max: 800 } });
  const found = () => guns.flatMap((gun) => items(`weapon_${gun}`).map((item) => item.number("m_iExtraPrimaryAmmo")));
  expect(found()).toEqual(Object.values(reserves));
  nextRound();
  expect(found()).toEqual(Object.values(reserves));
});

test("a rule's own ammo wins", ({ start }) => {
  const config = "uim_limit weapon_smg 0 1 0; uim_addrule keyvalue weapon_smg Ammo 0";
  const { items } = laidOut(start, config, spots("weapon_smg_spawn", [30]));
  expect(items("weapon_smg").map((gun) => gun.number("m_iExtraPrimaryAmmo"))).toEqual([0]);
});
