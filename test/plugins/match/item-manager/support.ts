import { l4d2Game, type Spot, World } from "../../../../lib/shim/games/l4d2/index.ts";
import type { ServerOptions } from "../../../../lib/shim/index.ts";
import type { Start } from "../../../../lib/shim/vitest.ts";
import { itemsOf, matchPlugin } from "../support.ts";

export const PILLS = "weapon_pain_pills";
export const GASCAN = "models/props_junk/gascan001a.mdl";

/** A first half whose items have been laid out by `config`, on a map with these spots. */
export function laidOut(start: Start, config: string, spots?: Spot[], options: ServerOptions = {}) {
  const server = start({
    game: l4d2Game({ spots }),
    plugins: [matchPlugin("item-manager")],
    files: { "cfg/server.cfg": config },
    ...options,
  });
  const world = server.use(World);
  const settle = () => server.advance(1.3);
  settle();
  return {
    server,
    world,
    items: (classname: string) => itemsOf(server, classname),
    /** How far through the map each is. */
    percents: (classname: string) => itemsOf(server, classname).map(({ origin }) => origin[0] / 200),
    nextRound: () => (world.nextRound(), settle()),
    restartRound: () => (world.restartRound(), settle()),
    nextMap: () => (server.changeLevel("c1m2_streets"), settle()),
  };
}
