import { withoutColours } from "../../../../lib/shim/core/output.ts";
import type { Identity, Move, Shown } from "./side.ts";
import type { Stage } from "./stage.ts";

/** A player in a script. Each method is a step, after which 1.3 s pass. */
export class Visitor {
  /** False once they have left, or were kicked or refused. */
  present = true;
  kickReason: string | undefined;
  /** The last menu or panel that they were sent and have not answered. */
  panel: string | undefined;
  private unread: string[] = [];

  constructor(
    private readonly stage: Stage,
    readonly name: string,
    readonly identity: Identity,
  ) {}

  get steamId(): string {
    return this.identity.steamId;
  }

  /** Their chat, console and hints since the last call, without colours: a line each, as `chat: text`. */
  read(): string {
    return this.unread.splice(0).join("\n");
  }

  see({ kind, text }: Shown): void {
    if (kind === "panel") this.panel = text;
    else if (kind === "kick") [this.present, this.kickReason] = [false, text];
    else if (kind !== "voice") this.unread.push(`${kind}: ${withoutColours(text)}`);
  }

  async authorize(): Promise<void> {
    await this.move("authorize");
  }

  async enter(): Promise<void> {
    await this.move("enter");
  }

  /** After a map change: they begin to load. */
  async reconnect(): Promise<void> {
    await this.move("reconnect");
  }

  async leave(): Promise<void> {
    await this.move("leave");
    this.present = false;
  }

  /** Gives the names of those who hear them. */
  async talk(): Promise<string[]> {
    return (await this.move("talk")).filter(({ kind }) => kind === "voice").map(({ to }) => to);
  }

  async command(text: string): Promise<void> {
    await this.stage.step(`${this.name}: ${text}`, (side) => side.type(this.name, text));
  }

  say(text: string): Promise<void> {
    return this.command(`say "${text}"`);
  }

  async rename(name: string): Promise<void> {
    await this.stage.step(`${this.name} becomes ${name}`, (side) => side.rename(this.name, name));
  }

  /** Picks the menu item that has this text, or presses this key. */
  async choose(choice: string | number): Promise<void> {
    const items = [...(this.panel ?? "").matchAll(/^(\d)\. (.*)$/gm)];
    const key = typeof choice === "number" ? choice : items.find(([, , text]) => text.includes(choice))?.[1];
    if (key === undefined) throw new Error(`${this.name} has no item "${choice}" in:\n${this.panel}`);
    this.panel = undefined;
    await this.command(`menuselect ${Number(key) || 10}`);
  }

  private move(move: Move): Promise<Shown[]> {
    return this.stage.step(`${this.name} does ${move}`, (side) => side.move(this.name, move));
  }
}
