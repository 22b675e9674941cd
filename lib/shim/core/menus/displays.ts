import type { Client } from "../client.ts";
import type { Server } from "../server.ts";
import { CancelReason, EndReason, type Menu, type MenuHandler } from "./menu.ts";
import { type Page, PageBuilder } from "./page.ts";
import { MAX_KEYS, type Panel } from "./panel.ts";

/** What one client has on screen. */
export interface Display {
  readonly text: string;
  /** The keys that the client's game lets it press; bit 0 is key 1. */
  readonly keys: number;
  readonly handler: MenuHandler;
  /** In game time. */
  readonly expiry: number;
  readonly menu?: Menu;
  readonly page?: Page;
}

/** Shows menus and panels, and takes the clients' keys. */
export class MenuDisplays {
  private readonly shown = new Map<Client, Display>();
  /** Clients whose display is being replaced. A handler that hears of that cannot show them another. */
  private readonly locked = new Set<Client>();
  private lastCheck = 0;

  constructor(private readonly server: Server) {
    server.hooks.on("clientGone", (client) => this.cancel(client, CancelReason.Disconnected, true));
    server.clock.addTask("late", {
      due: () => ([...this.shown.values()].some(({ expiry }) => expiry < Infinity) ? this.lastCheck + 1 : Infinity),
      run: () => this.expire(),
    });
  }

  of(client: Client): Display | undefined {
    return this.shown.get(client);
  }

  isShown(menu: Menu): boolean {
    return [...this.shown.values()].some((display) => display.menu === menu);
  }

  showPanel(index: number, panel: Panel, handler: MenuHandler, seconds: number): boolean {
    const client = this.viewer(index);
    if (!client) return false;
    this.cancel(client, CancelReason.Interrupted, true);
    this.present(client, panel, { handler, expiry: this.expiryIn(seconds) });
    return true;
  }

  showMenu(index: number, menu: Menu, seconds: number, firstItem = 0, handler = menu.handler): boolean {
    if (menu.cancelling) return false;
    handler.start?.();
    const client = this.viewer(index);
    if (client) this.cancel(client, CancelReason.Interrupted, true);
    if (client && this.turnTo(client, { menu, handler, expiry: this.expiryIn(seconds) }, firstItem, false)) return true;
    handler.cancel?.(index, CancelReason.NoDisplay);
    handler.end?.(EndReason.Cancelled);
    return false;
  }

  /** Returns false if the client has nothing on screen. */
  press(client: Client, key: number): boolean {
    const display = this.shown.get(client);
    if (!display) return false;
    this.shown.delete(client);
    const { handler, menu, page, expiry } = display;
    if (!menu || !page) {
      handler.select?.(client, key, 0);
      return true;
    }
    const finish = (cancel: CancelReason, end: EndReason): void => {
      handler.cancel?.(client.index, cancel);
      handler.end?.(end);
    };
    const meaning = page.meanings.get(key);
    if (meaning?.kind === "item") {
      handler.select?.(client, meaning.position, page.firstPosition);
      handler.end?.(EndReason.Selected);
    } else if (meaning?.kind === "turn") {
      const turned = this.turnTo(client, { menu, handler, expiry }, meaning.to, meaning.backwards);
      if (!turned) finish(CancelReason.NoDisplay, EndReason.Cancelled);
    } else if (meaning?.kind === "exitBack") finish(CancelReason.ExitBack, EndReason.ExitBack);
    // For a key that no keyboard sends, such as 0, SourceMod leaves the end reason as it began.
    else finish(CancelReason.Exit, key >= 1 && key <= MAX_KEYS ? EndReason.Exit : EndReason.Selected);
    return true;
  }

  cancel(client: Client, reason: CancelReason, lock = false): boolean {
    const display = this.shown.get(client);
    if (!display) return false;
    this.shown.delete(client);
    const tell = (): void => {
      display.handler.cancel?.(client.index, reason);
      if (display.menu) display.handler.end?.(EndReason.Cancelled);
    };
    if (lock) this.whileLocked(client, tell);
    else tell();
    return true;
  }

  cancelMenu(menu: Menu): void {
    if (menu.cancelling) return;
    menu.cancelling = true;
    for (const client of this.server.clients.all) {
      if (this.of(client)?.menu === menu) this.cancel(client, CancelReason.Interrupted);
    }
    menu.cancelling = false;
  }

  private viewer(index: number): Client | undefined {
    const client = this.server.clients.get(index);
    return client?.inGame && !client.bot && !this.locked.has(client) ? client : undefined;
  }

  private expiryIn(seconds: number): number {
    return seconds > 0 ? this.server.clock.gameTime + seconds : Infinity;
  }

  private whileLocked<Result>(client: Client, work: () => Result): Result {
    const wasLocked = this.locked.has(client);
    this.locked.add(client);
    try {
      return work();
    } finally {
      if (!wasLocked) this.locked.delete(client);
    }
  }

  private turnTo(
    client: Client,
    showing: Pick<Display, "handler" | "expiry"> & { menu: Menu },
    from: number,
    backwards: boolean,
  ): boolean {
    const builder = new PageBuilder(showing.menu, showing.handler, client, this.server.translator);
    const page = this.whileLocked(client, () => builder.build(from, backwards));
    if (page) this.present(client, page.panel, { ...showing, page });
    return page !== undefined;
  }

  private present(client: Client, panel: Panel, showing: Omit<Display, "text" | "keys">): void {
    const hidden = this.server.game.hidesMenu?.(panel.text);
    const text = hidden ? "" : panel.text;
    this.shown.set(client, { ...showing, text, keys: hidden ? 0 : panel.keys || 1 << (MAX_KEYS - 1) });
    if (!hidden) this.server.emit("panel", text, client);
  }

  /** SourceMod looks once a second, and goes by game time, so nothing times out during a pause. */
  private expire(): void {
    const { tickedTime, gameTime } = this.server.clock;
    if (tickedTime < this.lastCheck + 1 - 1e-6) return;
    this.lastCheck = tickedTime;
    for (const [client, display] of [...this.shown]) {
      if (gameTime > display.expiry + 1e-6 && this.of(client) === display) this.cancel(client, CancelReason.Timeout);
    }
  }
}
