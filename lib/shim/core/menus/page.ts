import type { Client } from "../client.ts";
import type { Translator } from "../translator.ts";
import { type Menu, MenuFlag, type MenuHandler } from "./menu.ts";
import { Draw, MAX_KEYS, Panel } from "./panel.ts";

export type KeyMeaning =
  | { readonly kind: "item"; readonly position: number }
  | { readonly kind: "turn"; readonly to: number; readonly backwards: boolean }
  | { readonly kind: "exit" | "exitBack" };

export interface Page {
  readonly panel: Panel;
  readonly meanings: ReadonlyMap<number, KeyMeaning>;
  readonly firstPosition: number;
}

interface Entry {
  readonly position: number;
  readonly style: number;
}

/** Lays one page of a menu out for one client. */
export class PageBuilder {
  private readonly panel = new Panel();
  private readonly meanings = new Map<number, KeyMeaning>();

  constructor(
    private readonly menu: Menu,
    private readonly handler: MenuHandler,
    private readonly client: Client,
    private readonly translator: Translator,
  ) {}

  /** The page that starts at item `from`, or ends there if `backwards`. Undefined if there is nothing to show. */
  build(from: number, backwards: boolean): Page | undefined {
    const { menu, handler, client, panel } = this;
    const isPaged = menu.pagination > 0;
    const room = (menu.pagination || MAX_KEYS - (menu.flags & MenuFlag.Exit)) - (menu.flags & MenuFlag.NoVote ? 1 : 0);
    const fromStart = !isPaged || (backwards && from <= room);
    const isDescending = !fromStart && (backwards || from >= menu.items.length);
    const found = this.visible(fromStart ? 0 : Math.min(from, menu.items.length - 1), isDescending ? -1 : 1, room + 1);
    const entries = found.slice(0, room).sort((a, b) => a.position - b.position);
    if (entries.length === 0 || room < 2) return undefined;

    const [first, last] = [entries[0].position, entries[entries.length - 1].position];
    // SourceMod does not count the very first item when it looks for a page before this one.
    const earlier = isDescending ? found[room] : this.visible(first - 1, -1, 1).find(({ position }) => position > 0);
    const later = isDescending ? this.visible(last + 1, 1, 1)[0] : found[room];

    if (menu.flags & MenuFlag.NoVote) this.control("No Vote", { kind: "exit" });
    for (const { position, style } of entries) {
      const key =
        handler.drawItem?.(client, position, panel, style) || panel.drawItem(menu.items[position]?.text ?? "", style);
      if (key && !(style & Draw.Disabled)) this.meanings.set(key, { kind: "item", position });
    }
    this.drawControls(isPaged ? earlier : undefined, isPaged ? later : undefined);
    handler.display?.(client, panel);
    panel.title ||= menu.title;
    return { panel, meanings: this.meanings, firstPosition: first };
  }

  /** Up to `limit` items that take a key, going from `start` in one direction. */
  private visible(start: number, step: 1 | -1, limit: number): Entry[] {
    const { menu, handler, client } = this;
    const entries: Entry[] = [];
    for (let position = start; menu.items[position] && entries.length < limit; position += step) {
      const style = handler.styleOf?.(client, position, menu.items[position].style) ?? menu.items[position].style;
      if (Panel.canDraw(style) && !(style & Draw.RawLine)) entries.push({ position, style });
    }
    return entries;
  }

  private drawControls(earlier: Entry | undefined, later: Entry | undefined): void {
    const { menu, panel } = this;
    const hasExit = (menu.flags & MenuFlag.Exit) !== 0;
    const hasBack = menu.pagination > 0 && (menu.flags & MenuFlag.ExitBack) !== 0;
    const hasTurns = earlier !== undefined || later !== undefined || hasBack;
    if (!hasTurns && !hasExit) return;

    const firstControl = hasTurns ? MAX_KEYS - 2 : MAX_KEYS;
    while (panel.nextKey < firstControl) panel.drawItem("", hasTurns ? Draw.Spacer : Draw.NoText);
    panel.drawText(" ");
    if (hasTurns) {
      if (earlier) this.control("Previous", { kind: "turn", to: earlier.position, backwards: true });
      else if (hasBack) this.control("Back", { kind: "exitBack" });
      else panel.drawItem("", Draw.Spacer);
      if (later) this.control("Next", { kind: "turn", to: later.position, backwards: false });
      else if (hasExit) panel.drawItem("", Draw.Spacer);
    }
    if (hasExit) this.control("Exit", { kind: "exit" });
  }

  private control(phrase: string, meaning: KeyMeaning): void {
    this.meanings.set(this.panel.drawItem(this.translator.core(phrase, this.client.index), Draw.Control), meaning);
  }
}
