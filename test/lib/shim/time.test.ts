import { cellToFloat, floatToCell } from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, scripted, withScripts } from "./support/scripted.ts";

const [REPEAT, NO_MAP_CHANGE] = [1, 2];

function setUp(start: Start) {
  const fired: [id: number, time: number][] = [];
  const plugin = scripted("timed", {
    Note: (sm, args) => void fired.push([args.int(args.count), Number(sm.plugin.server.clock.now.toFixed(2))]),
  });
  const server = start({ ...withScripts(plugin), unixTime: 1_000_000 });
  const sm = new Natives(server.plugin("timed"));
  const timer = (seconds: number, id: number, flags = 0) =>
    sm.call("CreateTimer", floatToCell(seconds), fn("Note"), id, flags);
  return { server, sm, fired, timer };
}

test("timers fire on a grid of 0.1 s, and frames in between", ({ start }) => {
  const { server, sm, fired, timer } = setUp(start);
  timer(0.25, 1);
  timer(0, 2);
  timer(0.2, 3, REPEAT);
  sm.call("RequestFrame", fn("Note"), 4);
  server.advance(0.4);
  expect(fired).toEqual([
    [4, 0.01],
    [2, 0.1],
    [3, 0.2],
    [1, 0.3],
    [3, 0.4],
  ]);
});

test("a repeating timer does not drift", ({ start }) => {
  const { server, fired, timer } = setUp(start);
  timer(0.1, 1, REPEAT);
  server.advance(600);
  expect(fired).toHaveLength(6000);
});

test("a year passes without its frames", ({ start }) => {
  const { server, fired, timer } = setUp(start);
  timer(2 ** 24, 1);
  server.advance(365 * 86400);
  expect(fired).toEqual([[1, 2 ** 24]]);
  expect(server.clock.unixTime).toBe(1_000_000 + 365 * 86400);
});

test("a change of map ends only the timers that ask for it", ({ start }) => {
  const { server, fired, timer } = setUp(start);
  timer(1, 1, NO_MAP_CHANGE);
  timer(1, 2);
  server.command("changelevel other");
  server.advance(1);
  expect(fired).toEqual([[2, 1]]);
});

test("a pause needs sv_pausable, and stops game time but not timers", ({ start }) => {
  const { server, sm, fired, timer } = setUp(start);
  const ana = server.join("Ana");
  ana.command("pause");
  expect(server.paused).toBe(false);

  server.command("sv_pausable 1");
  ana.command("pause");
  timer(5, 1);
  server.advance(5);
  expect(fired).toEqual([[1, 5]]);
  ana.command("unpause");
  server.advance(2);
  expect(["GetGameTime", "GetEngineTime"].map((native) => cellToFloat(sm.call(native)))).toEqual([1 + 2, 7]);
});

test("a hibernating server runs commands but no frames", ({ start }) => {
  const { server, fired, timer } = setUp(start);
  timer(1, 1);
  server.hibernate();
  server.advance(60);
  expect([server.command("echo awake"), fired]).toEqual(["awake", []]);
  server.hibernate(false);
  server.advance(1);
  expect(fired).toEqual([[1, 61]]);
});

test("a profiler counts the time that passes between its start and its stop", ({ start }) => {
  const { server, sm } = setUp(start);
  const watch = sm.call("CreateProfiler");
  expect(() => sm.call("StopProfiling", watch)).toThrow("never started");
  sm.call("StartProfiling", watch);
  expect(() => sm.call("GetProfilerTime", watch)).toThrow("never stopped");
  server.advance(0.5);
  sm.call("StopProfiling", watch);
  expect(cellToFloat(sm.call("GetProfilerTime", watch))).toBeCloseTo(0.5);
  sm.call("CloseHandle", watch);
  expect(server.takeErrors()).toHaveLength(2);
});
