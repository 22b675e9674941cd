import path from "node:path";

import type { Extension } from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { match, pausePlugin } from "../../plugins/pause/support.ts";
import { withTranslations } from "../../support/translations.ts";
import { referencePlugin, sourcemodHome } from "../support/index.ts";
import { type Match, scripts, type Step } from "./scripts.ts";

/** Their plugin does not make the cvar that the test match sets. */
const rulesCvar: Extension = { natives: {}, install: ({ cvars }) => void cvars.create("l4d_ready_rules", "classic") };

function theirs(start: Start): Match {
  const copy = { "addons/sourcemod/translations": path.join(sourcemodHome(), "translations") };
  return match(start, "competitive", { plugins: [referencePlugin("pause")], copy, extensions: [rulesCvar] });
}

function ours(start: Start): Match {
  return match(start, "competitive", { plugins: [pausePlugin()], copy: withTranslations });
}

/** What other plugins and the game can see, after each step and twice a second while waiting. */
function play(game: Match, steps: Step[]): unknown[] {
  const { server, world, pauses, resumes } = game;
  const trace: unknown[] = [];
  const look = (step: string) =>
    trace.push({
      step,
      state: game.state(),
      forwards: [pauses.length, resumes.length],
      engine: server.engineCommands.splice(0),
      pausable: server.cvar("sv_pausable").int,
      clients: server.clients.inGame.map((client) => [
        client.team,
        client.info.get("sv_noclipduringpause") === "1" && server.callNative("IsInPause") === 1,
        world.body(client).number("m_hasVisibleThreats"),
      ]),
    });
  for (const step of steps) {
    if (typeof step === "number") {
      for (let waited = 0; waited < step; waited += 0.5) {
        server.advance(0.25);
        look(`${waited} of ${step} s`);
        server.advance(0.25);
      }
    } else if (typeof step === "function") step(game);
    else {
      const [who, command] = step.split(": ");
      if (who === "console") server.command(command);
      else
        server.commands.runAsClient(
          server.clients.all.find(({ name }) => name === who)!,
          command,
        );
    }
    if (typeof step !== "number") look(String(step));
  }
  return trace;
}

test("their plugin, unmodified, pauses and resumes on the shim", ({ start }) => {
  const { server, ana, cy, bothReady, state } = theirs(start);
  ana.say("!pause");
  server.advance(1.2);
  expect(state()).toBe("paused");
  expect(cy).toHaveChat("Ana");
  expect(cy).toSeePanel("Ready Status");
  bothReady();
  server.advance(4.2);
  expect(state()).toBe("live");
});

test.for(Object.keys(scripts))("theirs and ours agree: %s", (name, { start }) => {
  const expected = play(theirs(start), scripts[name]);
  expect(expected).toContainEqual(expect.objectContaining({ state: "paused" }));
  expect(play(ours(start), scripts[name])).toEqual(expected);
});

test("where theirs is at fault: a map change in the delay disables its sm_pause", ({ start }) => {
  const outcomes = [theirs(start), ours(start)].map(({ server, ana, state }) => {
    server.command("sm_pausedelay 3");
    ana.command("sm_pause");
    server.changeLevel("c1m2_streets");
    ana.command("sm_pause");
    server.advance(5);
    return state();
  });
  expect(outcomes).toEqual(["live", "paused"]);
});
