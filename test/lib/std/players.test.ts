// What lib/std does with a client in a state in which SourceMod's natives raise errors.
import { expect, test } from "../../../lib/shim/vitest.ts";
import { scripted, withScripts } from "../shim/support/scripted.ts";
import { fixture } from "./support.ts";

/** No seed: these plugins must hear of things in the order given. */
const inOrder = (...plugins: Parameters<typeof withScripts>) => ({ ...withScripts(...plugins), seed: undefined });

test("everything can be done to a player who is loading, and their console gets its text", ({ start }) => {
  const server = start({ plugins: [fixture("players")] });
  const ana = server.connect("Ana");
  server.command("try_everything");
  expect([server.console, ana.console]).toEqual([
    ["Ana: connected, team 0"],
    ["to the console", "Unknown command: wave"],
  ]);
});

test("a player is gone as soon as SourceMod says so, even to a plugin that is called before it hears", ({ start }) => {
  const first = scripted("first", {
    OnClientDisconnect_Post(sm) {
      sm.call("ServerCommand", "try_everything");
      sm.call("ServerExecute");
    },
  });
  const server = start(inOrder(first, fixture("players")));
  server.join("Ana", { team: 2 }).leave();
  expect(server.console).toEqual(["Ana: gone, team 0"]);
});

test("a client whom an earlier plugin drops as they connect never becomes a player", ({ start }) => {
  const first = scripted("first", { OnClientConnected: (sm, args) => sm.call("KickClientEx", args.int(1), "Full") });
  const server = start(inOrder(first, fixture("players")));
  expect(server.join("Ana")).toBeKicked("Full");
  expect(server.command("try_everything")).toBe("");
});

test("a plugin that was stopped through a change of map knows who is loading again", ({ start }) => {
  const server = start({ plugins: [fixture("players")] });
  server.join("Ana", { team: 2 });
  const pause = server.plugin("players").callback("OnPluginPauseChange")!;
  pause.call(true);
  server.plugin("players").started = false;
  server.changeLevel("next", { inGame: false });
  server.plugin("players").started = true;
  pause.call(false);
  expect(server.command("try_everything")).toBe("Ana: connected, team 0");
});
