import type { GameFolder } from "../../support/game-folder.ts";
import { type Identity, KINDS, type Shown, type Side } from "./side.ts";
import { Visitor } from "./visitor.ts";

/** Longer than SourceMod's 0.7 s between looks at who is authorised, and not a time at which timers are often due. */
const STEP_SECONDS = 1.3;

/** The server as a script sees it. It keeps a transcript of the steps and of what each showed to whom. */
export class Stage {
  readonly transcript: string[] = [];
  private readonly visitors = new Map<string, Visitor>();
  private printed: string[] = [];
  private errorsTaken = 0;

  constructor(private readonly side: Side) {}

  get folder(): GameFolder {
    return this.side.folder;
  }

  /** Begins to load. A name that has been here before comes back with the same Steam ID and address. */
  async connect(name: string, options: Partial<Identity> = {}): Promise<Visitor> {
    const number = this.visitors.size + 1;
    const usual = { steamId: `STEAM_1:0:${1000 + number}`, ip: `10.0.0.${number}`, team: 2 };
    const visitor = new Visitor(this, name, { ...usual, ...this.visitors.get(name)?.identity, ...options });
    this.visitors.set(name, visitor);
    await this.step(`${name} connects`, (side) => side.connect(name, visitor.identity));
    return visitor;
  }

  /** Connects, is authorised and enters, as far as the server lets them. */
  async join(name: string, options: Partial<Identity> = {}): Promise<Visitor> {
    const visitor = await this.connect(name, options);
    if (visitor.present) await visitor.authorize();
    if (visitor.present) await visitor.enter();
    return visitor;
  }

  /** Gives what the server's console prints during this step, logs aside. */
  async command(line: string): Promise<string> {
    this.read();
    await this.step(`server: ${line}`, (side) => side.command(line));
    return this.read();
  }

  /** The server's console since the last call or `command`, logs aside. */
  read(): string {
    return this.printed.splice(0).join("\n");
  }

  async wait(seconds: number): Promise<void> {
    await this.step(`${seconds} s pass`, async () => {}, seconds);
  }

  /** Everyone loads the new map at once. With `arrive` false, each waits for `reconnect`, `authorize` and `enter`. */
  async changeMap(map: string, { arrive = true } = {}): Promise<void> {
    await this.step(`the map changes to ${map}`, (side) => side.changeMap(map));
    for (const visitor of this.visitors.values()) {
      visitor.panel = undefined;
      if (visitor.steamId === "BOT") visitor.present = false;
    }
    for (const move of arrive ? (["reconnect", "authorize", "enter"] as const) : []) {
      await this.step(`all do ${move}`, async (side) => {
        for (const { name, present } of this.visitors.values()) if (present) await side.move(name, move);
      });
    }
  }

  /** The errors since the last call, which then no longer fail the script. */
  takeErrors(): string[] {
    const errors = this.side.errors().slice(this.errorsTaken);
    this.errorsTaken += errors.length;
    return errors;
  }

  async step(title: string, act: (side: Side) => Promise<void>, seconds = STEP_SECONDS): Promise<Shown[]> {
    this.transcript.push(`> ${title}`);
    await act(this.side);
    await this.side.advance(seconds);
    const output = this.side.takeOutput();
    this.printed.push(...output.console);
    // No player can tell in which order the others were served.
    const shown = output.shown.filter(({ kind }) => KINDS.includes(kind)).sort((a, b) => a.to.localeCompare(b.to));
    for (const each of shown) {
      this.visitors.get(each.to)?.see(each);
      this.transcript.push(`    ${each.to} ${each.kind} ${JSON.stringify(each.text)}`);
    }
    return shown;
  }
}
