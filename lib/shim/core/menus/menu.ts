import type { Client } from "../client.ts";
import type { Panel } from "./panel.ts";

export enum CancelReason {
  Disconnected = -1,
  Interrupted = -2,
  Exit = -3,
  NoDisplay = -4,
  Timeout = -5,
  ExitBack = -6,
}

export enum EndReason {
  Selected = 0,
  VotingDone = -1,
  VotingCancelled = -2,
  Cancelled = -3,
  Exit = -4,
  ExitBack = -5,
}

export enum MenuFlag {
  Exit = 1,
  ExitBack = 2,
  NoVote = 8,
}

export const MAX_PAGE_ITEMS = 7;

export interface MenuItem {
  readonly info: string;
  readonly text: string;
  readonly style: number;
}

/** Hears what happens to one showing of a menu or a panel. */
export interface MenuHandler {
  start?(): void;
  /** May change the style in which an item is drawn. */
  styleOf?(client: Client, position: number, style: number): number;
  /** May draw an item itself, and then returns its key. */
  drawItem?(client: Client, position: number, panel: Panel, style: number): number;
  display?(client: Client, panel: Panel): void;
  /** `position` is the key for a panel. */
  select?(client: Client, position: number, firstOnPage: number): void;
  cancel?(client: number, reason: CancelReason): void;
  end?(reason: EndReason): void;
}

export class Menu {
  title = "";
  items: MenuItem[] = [];
  /** Items on a page; 0 for a single page without Previous and Next. */
  pagination = MAX_PAGE_ITEMS;
  flags: number = MenuFlag.Exit;
  /** While it is being cancelled it cannot be shown. */
  cancelling = false;

  constructor(readonly handler: MenuHandler) {}
}
