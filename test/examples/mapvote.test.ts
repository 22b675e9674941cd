import { expect, type Start, test } from "../../lib/shim/vitest.ts";
import { compiled } from "../support/compile.ts";

function voting(start: Start, list = "one\ntwo\ntwo\nthree\nmissing\n") {
  const maps = Object.fromEntries(["one", "two", "three"].map((map) => [`maps/${map}.bsp`, ""]));
  const files = { ...maps, "addons/sourcemod/configs/mapvote.txt": list };
  const server = start({ plugins: [compiled("examples/mapvote/index.ts")], files, map: "one" });
  const players = [server.join("Ana", { flags: "g" }), server.join("Bo"), server.join("Cy")];
  players[0].command("sm_mapvote");
  return { server, players };
}

test("the map with the most votes is next", ({ start }) => {
  const { server, players } = voting(start);
  expect(players[1]).toSeePanel("1. two\n2. three\n3. Stay on this one");
  expect(server.command("sm_mapvote")).toBe("Another vote is running.");
  ["two", "three", "three"].forEach((map, place) => players[place].choose(map));
  expect(players[0]).toHaveChat("three has won");
  server.advance(6);
  expect(server.level.map).toBe("three");
});

test("with no votes the map stays", ({ start }) => {
  const { server, players } = voting(start);
  server.advance(30);
  expect(players[1]).toHaveChat("The map stays.");
  expect(server.level.map).toBe("one");
});

test("a list with no other map is named", ({ start }) => {
  expect(voting(start, "one").players[0]).toHaveConsole("configs/mapvote.txt names no other map");
});
