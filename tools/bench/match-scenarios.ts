// A minute each of ready-up, pause and live play with 12 clients, for our plugins and for Competitive-Rework's.
import path from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";
import { Button, Team, World } from "../../lib/shim/games/l4d2/index.ts";
import {
  type Counters,
  describeError,
  type Player,
  type PluginSource,
  type ServerOptions,
  startServer,
  type TestServer,
} from "../../lib/shim/index.ts";
import type { Row } from "./row.ts";

interface Scenario {
  readonly work: string;
  readonly startsLive: boolean;
  readonly isPauseAlone?: boolean;
  readonly cvars?: ServerOptions["cvars"];
  /** The most that our native calls may be, as a share of theirs. */
  readonly nativeLimit?: number;
  /** What happens at the start of each second. */
  readonly eachSecond: (second: number, players: readonly Player[], server: TestServer) => void;
  /** The answers of `IsInReady` and `IsInPause` at the end, which show that the work was really done. */
  readonly endsWith: string;
}

const SECONDS = 60;
const TEAMS = [Team.Survivors, Team.Infected, Team.Spectators].flatMap((team) => Array<Team>(4).fill(team));

const readyingUp: Omit<Scenario, "work"> = {
  startsLive: false,
  nativeLimit: 0.5,
  eachSecond: (second, players) => {
    if (second % 8 === 4) players[(second - 4) / 8].command("sm_ready");
  },
  endsWith: "1 0",
};

const pausing: Omit<Scenario, "work"> = {
  startsLive: true,
  nativeLimit: 0.5,
  eachSecond: (second, players) => {
    if (second === 0) players[0].command("sm_pause");
    if (second === 30) players[4].command("sm_ready");
  },
  endsWith: "0 1",
};

const scenarios: readonly Scenario[] = [
  { work: "Ready-up: seven of eight players ready up", ...readyingUp },
  { work: "Ready-up: the same, with the survivors unfrozen", ...readyingUp, cvars: { l4d_ready_survivor_freeze: 0 } },
  { work: "Pause: one team readies", ...pausing },
  { work: "Pause: the same, with no other plugin loaded", ...pausing, startsLive: false, isPauseAlone: true },
  { work: "Live: ticks alone", startsLive: true, eachSecond: () => {}, endsWith: "0 0" },
  {
    work: "Live: two hits on survivors and one new entity a second",
    startsLive: true,
    eachSecond: (second, players, server) => {
      const world = server.use(World);
      for (const offset of [0, 2]) world.hurt(players[(second + offset) % 4], 1);
      world.entities.create("infected");
    },
    endsWith: "0 0",
  },
];

function measure(options: ServerOptions, scenario: Scenario): Counters {
  const plugins = scenario.isPauseAlone ? options.plugins!.slice(-1) : options.plugins;
  const server = startServer({ game: "l4d2", ...options, plugins, cvars: { ...options.cvars, ...scenario.cvars } });
  try {
    const world = server.use(World);
    const players = TEAMS.map((team, i) => server.join(`Player number ${i + 1}`, { team }));
    // Half of the players are at the keyboard, so the others come to be tagged AFK.
    for (const player of players.filter((_, i) => i % 2 === 0)) {
      Object.assign(world.input(player), { buttons: Button.Forward, mouse: [2, 0] });
    }
    server.advance(2);
    if (scenario.startsLive) {
      server.command("sm_forcestart");
      server.advance(10);
    }
    const before = server.counters;
    for (let second = 0; second < SECONDS; second++) {
      scenario.eachSecond(second, players, server);
      server.advance(1);
    }
    const { instructions, nativeCalls } = server.counters;
    const state = `${scenario.isPauseAlone ? 0 : server.callNative("IsInReady")} ${server.callNative("IsInPause")}`;
    if (state !== scenario.endsWith || server.errors.length > 0) {
      throw new Error([`"${scenario.work}" did not go as planned`, ...server.errors.map(describeError)].join("\n"));
    }
    return { instructions: instructions - before.instructions, nativeCalls: nativeCalls - before.nativeCalls };
  } finally {
    server.close();
  }
}

/** Each side has ready-up, casters, player management and, last, pause loaded. Ours also has the item manager. */
export function compareMatchCosts(reworkRoot: string, build: (entry: string) => PluginSource): Row[] {
  const names = ["caster_system", "readyup", "playermanagement"];
  const home = path.resolve(reworkRoot, "addons/sourcemod");
  const gamedata = "gamedata/l4d2_si_ability.txt";
  const theirs: ServerOptions = {
    plugins: [...names, "pause"].map((name) => path.join(home, `plugins/optional/${name}.smx`)),
    copy: {
      "addons/sourcemod/translations": path.join(home, "translations"),
      [`addons/sourcemod/${gamedata}`]: path.join(home, gamedata),
    },
  };
  const folders = [...names, "item-manager", "pause"];
  const ours: ServerOptions = {
    plugins: folders.map((folder) => build(`plugins/match/${folder}/index.ts`)),
    copy: { "addons/sourcemod/translations": path.join(packageRoot, "translations") },
    cvars: { l4d_ready_rules: "competitive" },
  };
  return scenarios.flatMap((scenario): Row[] => {
    const { work, nativeLimit } = scenario;
    const [our, their] = [measure(ours, scenario), measure(theirs, scenario)];
    const instructions = {
      work,
      unit: "instructions",
      ours: our.instructions,
      theirs: their.instructions,
      limit: scenario.isPauseAlone ? 0.8 : 1,
    };
    const natives = {
      work,
      unit: "native calls",
      ours: our.nativeCalls,
      theirs: their.nativeCalls,
      limit: nativeLimit,
    };
    return nativeLimit === undefined ? [instructions] : [instructions, natives];
  });
}
