import type { Client } from "../core/client.ts";
import { splitCommands } from "../core/console/command-line.ts";
import { MenuDisplays } from "../core/menus/displays.ts";
import { MAX_KEYS } from "../core/menus/panel.ts";
import { type Output, withoutColours } from "../core/output.ts";
import { SettingsMenu } from "../natives/cookies/settings-menu.ts";
import { Voice } from "../natives/sdktools/voice.ts";
import type { TestServer } from "./test-server.ts";

/** Someone at the keyboard: what they can do, and all that they have been shown. */
export class Player {
  constructor(
    private readonly server: TestServer,
    readonly client: Client,
  ) {}

  get name(): string {
    return this.client.name;
  }

  get index(): number {
    return this.client.index;
  }

  get userId(): number {
    return this.client.userId;
  }

  get steamId(): string {
    return this.client.steamId;
  }

  get team(): number {
    return this.client.team;
  }

  get connected(): boolean {
    return this.client.connected;
  }

  get authorized(): boolean {
    return this.client.authorized;
  }

  get inGame(): boolean {
    return this.client.inGame;
  }

  /** Why the server dropped or refused them, if it did. */
  get kickReason(): string | undefined {
    return this.client.kickReason;
  }

  /** Without colours. */
  get chat(): string[] {
    return this.shown("chat").map(withoutColours);
  }

  get console(): string[] {
    return this.shown("console");
  }

  /** Hints and centred text. */
  get hints(): string[] {
    return this.shown("hint", "center");
  }

  /** The last text on each channel of the HUD. None fades. */
  get hud(): string[] {
    const byChannel = new Map(this.received("hud").map(({ text, details }) => [details?.channel, text]));
    return [...byChannel.values()].filter((text) => text !== "");
  }

  /** The menu or panel on screen now. */
  get panel(): string | undefined {
    return this.server.use(MenuDisplays).of(this.client)?.text;
  }

  /** Their output of these kinds, oldest first. */
  shown(...kinds: string[]): string[] {
    return this.received(...kinds).map(({ text }) => text);
  }

  /** As `shown`, with the `details` of each. */
  received(...kinds: string[]): Output[] {
    return this.server.output.filter(({ kind, client }) => client === this.client && kinds.includes(kind));
  }

  /** Types into their console. */
  command(text: string): void {
    this.act(() => splitCommands(text).forEach((line) => this.server.commands.runAsClient(this.client, line)));
  }

  say(text: string): void {
    this.act(() => this.server.commands.runAsClient(this.client, `say "${text}"`));
  }

  sayTeam(text: string): void {
    this.act(() => this.server.commands.runAsClient(this.client, `say_team "${text}"`));
  }

  /** Presses a key, where 0 is the tenth, or picks the item with this text. A key that is not offered does nothing. */
  choose(choice: number | string): void {
    const display = this.server.use(MenuDisplays).of(this.client);
    if (!display) throw new Error(`${this.name} has no menu to choose ${JSON.stringify(choice)} from`);
    const key = (typeof choice === "number" ? choice : keyOf(choice, display.text)) || MAX_KEYS;
    if (display.keys & (1 << (key - 1))) this.command(`menuselect ${key}`);
  }

  /** Opens the menu of clientprefs, as `!settings` does where SourceMod's own plugin for it is loaded. */
  openSettings(): void {
    this.act(() => this.server.use(SettingsMenu).show(this.index));
  }

  rename(name: string): void {
    this.act(() => this.server.clients.rename(this.client, name));
  }

  /** Speaks into the microphone, and returns the names of those who hear it. */
  talk(): string[] {
    const listeners = this.server.use(Voice).listenersOf(this.client);
    return listeners.map(({ name }) => name);
  }

  /** After `changeLevel(map, { connected: false })`: they begin to load the new map. */
  connect(): void {
    if (!this.server.clients.travellers.has(this.client)) throw new Error(`${this.name} is not between two maps`);
    this.server.clients.comeBack(this.client);
    this.server.flush();
  }

  /** Steam has now vouched for them. This may come before or after `enter`. */
  authorize(): void {
    this.act(() => this.server.clients.authorize(this.client));
  }

  /** They have finished loading. */
  enter(): void {
    this.act(() => this.server.clients.enter(this.client));
  }

  leave(reason?: string): void {
    const { clients } = this.server;
    if (!clients.travellers.has(this.client)) this.expectConnected();
    clients.disconnect(this.client, reason);
    this.server.flush();
  }

  private act(action: () => void): void {
    this.expectConnected();
    action();
    this.server.flush();
  }

  private expectConnected(): void {
    if (!this.connected)
      throw new Error(`${this.name} is not connected${this.kickReason ? `: ${this.kickReason}` : ""}`);
  }
}

function keyOf(label: string, panel: string): number {
  const items = [...panel.matchAll(/^(\d)\. (.*)$/gm)];
  const item = items.find(([, , text]) => text === label) ?? items.find(([, , text]) => text.includes(label));
  if (!item) throw new Error(`There is no item "${label}" in this menu:\n${panel}`);
  return Number(item[1]);
}
