import { games } from "../../../../lib/shim/games/index.ts";
import { l4d2Game } from "../../../../lib/shim/games/l4d2/index.ts";
import { type Player, startServer, type TestServer } from "../../../../lib/shim/index.ts";
import { GameFolder } from "../../support/game-folder.ts";
import { type Identity, MAX_PLAYERS, type Move, type Setup, type Shown, type Side, TICKS_PER_SECOND } from "./side.ts";

export class ShimSide implements Side {
  readonly name = "the shim";
  readonly folder = GameFolder.scratch();
  private readonly server: TestServer;
  private readonly players = new Map<string, Player>();
  /** The name that each client came with. */
  private readonly labels = new WeakMap<object, string>();
  private output = { shown: [] as Shown[], console: [] as string[] };

  constructor({ prepare, unixTime, game }: Setup, loadOrder: string[]) {
    prepare(this.folder);
    const rules = game ? l4d2Game({ builtinVotes: false }) : games.generic;
    this.server = startServer({
      game: { ...rules, folder: "left4dead2", maxClients: MAX_PLAYERS, tickInterval: 1 / TICKS_PER_SECOND },
      root: this.folder.root,
      plugins: loadOrder.map((file) => this.folder.path(`plugins/${file}`)),
      unixTime,
      onOutput: ({ client, kind, text }) => {
        if (client && !client.bot) this.output.shown.push({ to: this.labels.get(client) ?? client.name, kind, text });
        else if (!client && kind === "console") this.output.console.push(...text.split("\n"));
      },
    });
  }

  async connect(name: string, { steamId, ...rest }: Identity): Promise<void> {
    const player = this.server.connect(name, steamId === "BOT" ? { ...rest, bot: true } : { ...rest, steamId });
    this.players.set(name, player);
    this.labels.set(player.client, name);
  }

  async move(name: string, move: Move): Promise<void> {
    const player = this.players.get(name)!;
    if (move === "reconnect") player.connect();
    else if (move !== "talk") player[move]();
    else {
      const listeners = player.talk();
      for (const [to, other] of this.players)
        if (other.connected && listeners.includes(other.name))
          this.output.shown.push({ to, kind: "voice", text: name });
    }
  }

  async type(name: string, command: string): Promise<void> {
    this.players.get(name)!.command(command);
  }

  async rename(name: string, newName: string): Promise<void> {
    this.players.get(name)!.rename(newName);
  }

  async command(line: string): Promise<void> {
    this.server.command(line);
  }

  async changeMap(map: string): Promise<void> {
    this.server.changeLevel(map, { connected: false });
  }

  async advance(seconds: number): Promise<void> {
    this.server.advance(seconds);
  }

  takeOutput(): { shown: Shown[]; console: string[] } {
    const { output } = this;
    this.output = { shown: [], console: [] };
    return output;
  }

  errors(): string[] {
    return this.server.errors.map(({ message }) => message);
  }

  async stop(): Promise<void> {
    this.server.close();
    this.folder.dispose();
  }
}
