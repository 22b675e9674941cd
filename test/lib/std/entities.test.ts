import { Gameplay } from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fixture } from "./support.ts";

function withCrate(start: Start) {
  const server = start({ plugins: [fixture("entities")], strictNatives: true });
  const play = server.use(Gameplay);
  const [ana, bo] = [server.join("Ana"), server.join("Bo")];
  expect(server.command("make")).toBe("spawned crate");
  return { server, play, ana, bo, crate: play.entities.all.at(-1)! };
}

test("an entity is not mistaken for the next in its slot, which has none of its hooks", ({ start }) => {
  const { server, play, ana, crate } = withCrate(start);
  expect(server.command("describe").split("\n")).toEqual([
    "exists true, found true, takes input true",
    "50 at 200 0 0, same true",
    "A prop_physics has no prop m_nothing",
  ]);
  server.command("remove");
  server.advance(0.1);
  const heir = play.spawn("prop_physics");
  expect(heir.index).toBe(crate.index);
  expect(server.command("remove; untouch; describe").split("\n")).toEqual([
    "exists false, found false, takes input false",
    "This prop_physics is gone. Test `exists` first.",
  ]);
  expect([heir.dying, play.touch(heir, ana)]).toEqual([false, true]);
});

test("hooks take closures, can be stopped, and outlast a handler that fails", ({ start }) => {
  const { server, play, ana, bo, crate } = withCrate(start);
  expect([ana, bo].map((player) => [play.touch(crate, player), play.sees(player, crate)])).toEqual([
    [false, true],
    [true, false],
  ]);
  server.command("untouch; untouch");
  expect([play.touch(crate, ana), play.use(ana, crate)]).toEqual([true, false]);
  expect(server.takeErrors()).toMatchObject([{ message: expect.stringContaining("A handler fails") }]);
});

test("damage can be changed, blocked and dealt", ({ start }) => {
  const { play, ana, crate } = withCrate(start);
  play.hurt(crate, 10, { attacker: ana });
  play.hurt(crate, 10, { attacker: ana, type: 8 });
  expect([crate, play.body(ana)].map((entity) => entity.get("m_iHealth"))).toEqual([30, 98]);
});

test("a trace asks its closure, which may trace too", ({ start }) => {
  const { play, ana, bo } = withCrate(start);
  play.body(bo).origin = [100, 0, 0];
  play.addWall([500, -100, 0], [510, 100, 200]);
  ana.command("sm_aim");
  expect(ana.chat).toEqual(["player 84 -1 0 0", "worldspawn", "484 0 0"]);
});

test("vectors", ({ start }) => {
  expect(withCrate(start).server.command("vectors")).toBe("5 0 8 -6 0 / 0 0 1 / 0 0 0 / 5\n0 90 0 / 1");
});
