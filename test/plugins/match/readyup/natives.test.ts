import { terminated } from "../../../../lib/shim/index.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { COUNTDOWN, match, ruleSets } from "../support.ts";

test("classic: AddStringToReadyFooter says whether the line fitted, and takes lines for the next round", ({
  start,
}) => {
  const { server, world, ana, allReady } = match(start, "classic", ["readyup"]);
  const add = (text: string) => server.callNative("AddStringToReadyFooter", text);
  expect([add("x".repeat(65)), add("x".repeat(64))]).toEqual([0, 1]);
  expect(Array.from({ length: 10 }, (_, i) => add(`line ${i}`))).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 1, 0]);
  allReady();
  server.advance(COUNTDOWN);
  expect(add("for the second half")).toBe(1);
  world.restartRound();
  expect(ana).toSeePanel(/ Eve\n \nfor the second half$/);
});

test.for([
  ["competitive", "AddStringToReadyFooter"],
  ["competitive", "AddReadyFooterLine"],
  ["classic", "AddReadyFooterLine"],
] as const)("%s: %s gives an index, or -1", ([rules, native], { start }) => {
  const { server, allReady } = match(start, rules, ["readyup"]);
  const add = (text: string) => server.callNative(native, text);
  expect([add("first"), add(" \t"), add("é".repeat(40))]).toEqual([0, -1, 1]);
  expect(server.callNative("FindIndexOfFooterString", "é".repeat(32))).toBe(1);
  expect(Array.from({ length: 255 }, () => add("more")).slice(-2)).toEqual([255, -1]);
  server.advance(1);
  allReady();
  server.advance(COUNTDOWN);
  expect(add("late")).toBe(-1);
});

test.for(ruleSets)("%s: four lines in each of three rounds all show, and only in their round", (rules, { start }) => {
  const { server, world, ana, allReady } = match(start, rules, ["readyup"]);
  for (const round of [1, 2, 3]) {
    const lines = ["a", "b", "c", "d"].map((letter) => `footer ${round}${letter}`);
    const results = lines.map((line) => server.callNative("AddStringToReadyFooter", line));
    expect(results).toEqual(rules === "classic" ? [1, 1, 1, 1] : [0, 1, 2, 3]);
    server.advance(1.2);
    expect(ana.panel!.match(/footer .*/g)).toEqual(lines);
    allReady();
    server.advance(COUNTDOWN);
    world.restartRound();
  }
});

test("footer lines can be found, read and edited, and a bad index is no error", ({ start }) => {
  const { server, ana, allReady } = match(start, "competitive", ["readyup"]);
  const edit = (index: number, text: string) => server.callNative("EditFooterStringAtIndex", index, text);
  const find = (text: string) => server.callNative("FindIndexOfFooterString", text);
  const read = (index: number, size = 65) => {
    const buffer = new Uint8Array(size).fill(63, 0, size - 1);
    return [server.callNative("GetFooterStringAtIndex", index, buffer, size), terminated(buffer)];
  };
  server.callNative("AddStringToReadyFooter", "Tank: 10%");
  server.advance(1);
  expect([edit(-1, "x"), edit(1, "x"), edit(0, "Tank: 55%")]).toEqual([0, 0, 1]);
  expect([find("Tank: 55%"), find("tank: 55%")]).toEqual([0, -1]);
  expect([read(0), read(0, 5), read(1), read(-1)].flat()).toEqual([1, "Tank: 55%", 1, "Tank", 1, "", 1, ""]);
  server.advance(1);
  expect(ana).toSeePanel(/\nTank: 55%$/);
  allReady();
  server.advance(COUNTDOWN);
  expect([edit(0, "x"), find("Tank: 55%"), read(0)[0]]).toEqual([0, -1, 0]);
});

test("IsReady is an error for a bad index, and for a client who is not in game", ({ start }) => {
  const { server } = match(start, "competitive", ["readyup"]);
  const loader = server.join("Fay", { inGame: false });
  for (const client of [0, 33, loader.index]) server.callNative("IsReady", client);
  expect(server.takeErrors().map(({ message }) => message)).toEqual([
    expect.stringContaining("Invalid client index 0"),
    expect.stringContaining("Invalid client index 33"),
    expect.stringContaining(`Client ${loader.index} is not in game`),
  ]);
});

test("ToggleReadyPanel acts on one client or on all, in ready-up only", ({ start }) => {
  const { server, ana, bo, allReady } = match(start, "competitive", ["readyup"]);
  const toggle = (show: boolean, target: number) => server.callNative("ToggleReadyPanel", show, target);
  expect([toggle(false, ana.index), toggle(false, ana.index), toggle(false, 0)]).toEqual([0, 1, 1]);
  expect(toggle(true, bo.index)).toBe(1);
  server.advance(2);
  expect([ana.panel, bo.panel]).toEqual([undefined, expect.stringContaining("Survivors")]);
  allReady();
  server.advance(COUNTDOWN);
  expect(toggle(true, 0)).toBe(0);
});
