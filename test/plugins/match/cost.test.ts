import { Button } from "../../../lib/shim/games/l4d2/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { COUNTDOWN, match, matchPlugins, ruleSets } from "./support.ts";

test.for(ruleSets)("%s: the ticks of a live round run no instruction, and so allocate nothing", (rules, { start }) => {
  const { server, world, ana, allReady, inReadyUp } = match(start, rules, [...matchPlugins]);
  world.input(ana).buttons = Button.Forward;
  allReady();
  server.advance(COUNTDOWN + 2);
  expect(inReadyUp()).toBe(false);
  const before = server.counters;
  server.advance(60);
  expect(server.counters).toEqual(before);
});

// SourcePawn has to declare the heap twice, as cells and as text.
test.skipIf(process.env.TYPEPAWN_COMPILER === "spcomp")(
  "the four plugins together ask for at most 2.5 MB",
  ({ start }) => {
    const { server } = match(start, "classic", [...matchPlugins]);
    const bytes = server.plugins.all.map(({ program }) => program.image.memorySize);
    expect(bytes).toHaveLength(4);
    expect(bytes.reduce((sum, each) => sum + each)).toBeLessThanOrEqual(2.5e6);
  },
);

test("people, rounds and maps come and go without filling a heap or piling up handles", ({ start }) => {
  const { server, world } = match(start, "competitive", [...matchPlugins]);
  server.command("uim_limit weapon_pain_pills 0 4 0");
  const handles: number[] = [];
  for (let visit = 0; visit < 1200; visit++) {
    const visitor = server.join(`Visitor ${visit}`);
    visitor.command("sm_cast; sm_hide; sm_spectate");
    visitor.leave();
    if (visit % 50 !== 49) continue;
    if (visit % 100 === 99) server.changeLevel("c1m2_streets");
    else world.restartRound();
    server.advance(2);
    server.clearOutput();
    handles.push(server.handles.all.length);
  }
  expect(handles.at(-1)).toBe(handles[1]);
});
