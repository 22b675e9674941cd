import { Addons } from "../../../lib/shim/games/l4d2/index.ts";
import { VoteScreen } from "../../../lib/shim/games/l4d2/votes.ts";
import type { Client } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { cheatsOn, type Match, watchForwards } from "../../plugins/match/support.ts";
import { scripts, type Step } from "./scripts.ts";
import { ours, theirs } from "./support.ts";

const BODY = ["m_vecOrigin", "m_isGhost", "m_isHangingFromLedge", "m_idrowndmg"];

/** What other plugins, the players and the game can see. */
function observer({ server, world }: Match): (settled: boolean) => object {
  const forwards = watchForwards(server);
  const entries = server.watchForward("OnClientPutInServer");
  const deaths: number[] = [];
  server.hooks.on("event", (event) => void (event.name === "player_death" && deaths.push(event.int("userid"))));
  const { director } = world;
  const describe = (client: Client) => ({
    name: client.name,
    team: client.team,
    ready: server.callNative("IsReady", client.index),
    caster: server.callNative("IsClientCaster", client.index),
    addons: server.use(Addons).keptBy.has(client),
    body: BODY.map((prop) => world.body(client).get(prop)),
  });
  const sounds: unknown[] = [];
  server.hooks.on("output", ({ kind, text, client, details }) => {
    if (kind === "sound") sounds.push([text, client?.name, details?.volume]);
  });
  const timers = [director.versusStartTimer, director.scavengeSetupTimer];
  return (settled) => ({
    forwards: forwards.splice(0),
    inReady: server.callNative("IsInReady"),
    cheats: cheatsOn(server),
    people: server.clients.inGame.filter(({ bot }) => !bot).map(describe),
    voters: server.use(VoteScreen).poll?.voters.map(({ name }) => name),
    deaths: deaths.splice(0),
    sounds: sounds.splice(0),
    distances: Array.from({ length: 8 }, (_, i) => world.rules.number("m_iVersusDistancePerSurvivor", i)),
    // Theirs freezes on the next tick and fixes bots at once; ours does the one at once and the other in 0.1 s.
    ...(settled && {
      frozen: server.clients.inGame
        .filter((client) => world.body(client).number("m_MoveType") === 0)
        .map(({ name }) => name),
      bots: server.clients.inGame.filter(({ bot }) => bot).length,
      entries: entries.length,
      director: [director.roundBegun, ...timers.map(({ duration }) => duration), director.mobTimer.duration > 1000],
      setupClock: server.clients.inGame.map(
        (client) => server.output.findLast((line) => line.kind === "vgui" && line.client === client)?.text,
      ),
    }),
  });
}

/** Looks after each step, and twice a second while waiting, between the ticks of the timers. */
function play(game: Match, steps: Step[]): object[] {
  const { server } = game;
  server.advance(0.5);
  const look = observer(game);
  const trace: object[] = [];
  for (const step of steps) {
    if (typeof step === "number") {
      for (let waited = 0.5; waited <= step; waited += 0.5) {
        server.advance(0.25);
        trace.push({ step: `${waited} of ${step} s`, ...look(true) });
        server.advance(0.25);
      }
    } else if (typeof step === "function") trace.push({ step: String(step), result: step(game), ...look(false) });
    else {
      const [who, command] = step.split(": ");
      if (who === "console") server.command(command);
      else
        server.commands.runAsClient(
          server.clients.all.find(({ name }) => name === who)!,
          command,
        );
      trace.push({ step, ...look(false) });
    }
  }
  return trace;
}

test.for(Object.keys(scripts))("theirs and ours agree: %s", (name, { start }) => {
  // The easter eggs differ by design.
  const cvars = { l4d_ready_secret: 0, ...scripts[name].cvars };
  const expected = play(theirs(start, { cvars }), scripts[name].steps);
  expect(new Set(expected.map((seen) => JSON.stringify({ ...seen, step: "" }))).size).toBeGreaterThan(2);
  const actual = play(ours(start, { cvars }), scripts[name].steps);
  expected.forEach((seen, i) => expect(actual[i]).toEqual(seen));
});

test("the cvars have their names, and under competitive rules their defaults", ({ start }) => {
  const [their, our] = [theirs(start), ours(start)].map(({ server }) => server);
  for (const { name, string, creators } of their.cvars.all) {
    if (creators.length > 0) expect([name, our.cvar(name).string]).toEqual([name, string]);
  }
  expect(our.commands.all.map(({ name }) => name)).toEqual(
    expect.arrayContaining(their.commands.all.map(({ name }) => name)),
  );
});

const faults: [string, (game: Match) => unknown, theirs: unknown, ours: unknown][] = [
  [
    "a round that restarts in the countdown goes live",
    ({ server, world, allReady, inReadyUp }) => (allReady(), world.restartRound(), server.advance(10), inReadyUp()),
    false,
    true,
  ],
  [
    "director_no_specials stays on",
    ({ server, world, allReady }) => {
      server.command("l4d_ready_disable_spawns 1");
      world.restartRound();
      allReady();
      server.advance(10);
      return cheatsOn(server);
    },
    ["director_no_specials"],
    [],
  ],
  ["console chat throws", ({ server }) => (server.command("say hello"), server.takeErrors().length), 1, 0],
];

test.for(faults)("where theirs is at fault: %s", ([, act, ...outcomes], { start }) => {
  expect([act(theirs(start)), act(ours(start))]).toEqual(outcomes);
});
