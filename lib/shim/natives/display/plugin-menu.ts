import type { Client } from "../../core/client.ts";
import { HandleType } from "../../core/handles.ts";
import { MenuDisplays } from "../../core/menus/displays.ts";
import { type CancelReason, type EndReason, Menu, type MenuHandler } from "../../core/menus/menu.ts";
import type { Panel } from "../../core/menus/panel.ts";
import { type VoteCancel, type VoteHandler, type VoteResults, Votes } from "../../core/menus/votes.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { RandomStream } from "../maths/random.ts";
import { invalidMenu, MenuAction, panelType } from "./panels.ts";

/** What the natives that only work inside a menu's handler need to know. */
export class InsideHandler {
  firstOnPage: number | undefined;
  /** Draws the item that `MenuAction_DisplayItem` is about. */
  redraw: ((text: string) => number) | undefined;
}

export const menuType = new HandleType<PluginMenu>("IBaseMenu", {
  invalid: invalidMenu,
  destroy: (menu) => menu.cancelEverywhere(),
  busy: ({ server, menu }) => server.use(MenuDisplays).isShown(menu),
  // Plugins often park a handle in an item's info string.
  holds: ({ menu }) => menu.items.map(({ info }) => Number(info)),
});

/** A plugin's menu: it turns what happens to the menu into calls of the plugin's handler. */
export class PluginMenu implements MenuHandler, VoteHandler {
  readonly menu: Menu = new Menu(this);
  readonly server: Server;
  readonly handle: number;
  resultsCallback: Callback | undefined;

  constructor(
    private readonly callback: Callback,
    /** The optional actions that the handler asked for. */
    private readonly actions: number,
  ) {
    this.server = callback.plugin.server;
    this.handle = this.server.handles.create(menuType, this, callback.plugin);
  }

  cancelEverywhere(): void {
    if (this.server.use(Votes).current?.menu === this.menu) this.server.use(Votes).cancel();
    else this.server.use(MenuDisplays).cancelMenu(this.menu);
  }

  start(): void {
    this.tellIfAsked(MenuAction.Start, 0, 0);
  }

  styleOf({ index }: Client, position: number, style: number): number {
    return this.tellIfAsked(MenuAction.DrawItem, index, position) ?? style;
  }

  drawItem({ index }: Client, position: number, panel: Panel, style: number): number {
    const inside = this.server.use(InsideHandler);
    const outer = inside.redraw;
    let key = 0;
    inside.redraw = (text) => {
      inside.redraw = undefined;
      return (key = panel.drawItem(text, style));
    };
    const answer = this.tellIfAsked(MenuAction.DisplayItem, index, position);
    inside.redraw = outer;
    return answer || key;
  }

  display({ index }: Client, panel: Panel): void {
    this.server.handles.lend(panelType, panel, (handle) => this.tellIfAsked(MenuAction.Display, index, handle));
  }

  select({ index }: Client, position: number, firstOnPage: number): void {
    const inside = this.server.use(InsideHandler);
    const outer = inside.firstOnPage;
    inside.firstOnPage = firstOnPage;
    this.server.chat.replyingToChat(() => this.tell(MenuAction.Select, index, position));
    inside.firstOnPage = outer;
  }

  cancel(client: number, reason: CancelReason): void {
    this.server.chat.replyingToChat(() => this.tell(MenuAction.Cancel, client, reason));
  }

  end(reason: EndReason): void {
    this.tell(MenuAction.End, reason, 0);
  }

  voteStart(): void {
    this.tell(MenuAction.VoteStart, 0, 0);
  }

  voteCancel(reason: VoteCancel): void {
    this.tell(MenuAction.VoteCancel, reason, 0);
  }

  voteResults({ clients, items, total }: VoteResults): void {
    if (this.resultsCallback) {
      this.resultsCallback.call(this.handle, total, clients.length, { rows: clients }, items.length, { rows: items });
      return;
    }
    const tied = items.filter(([, votes]) => votes === items[0][1]);
    const [winner, votes] = tied[this.server.use(RandomStream).between(0, tied.length - 1)];
    this.tell(MenuAction.VoteEnd, winner, (total << 16) | votes);
  }

  private tell(action: MenuAction, first: number, second: number): number | undefined {
    return this.callback.call(this.handle, action, first, second);
  }

  private tellIfAsked(action: MenuAction, first: number, second: number): number | undefined {
    return this.actions & action ? this.tell(action, first, second) : undefined;
  }
}
