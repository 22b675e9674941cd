import { terminated } from "../../vm/text.ts";
import type { Client } from "../client.ts";
import type { Callback } from "../plugin.ts";
import type { Server } from "../server.ts";
import { MenuDisplays } from "./displays.ts";
import { CancelReason, Menu, MenuFlag } from "./menu.ts";
import { Draw } from "./panel.ts";

enum TopMenuAction {
  DisplayOption = 0,
  DisplayTitle = 1,
  SelectOption = 2,
  DrawOption = 3,
  RemoveObject = 4,
}

export enum TopMenuPosition {
  Start = 0,
  LastRoot = 1,
  LastCategory = 3,
}

/** A category, or an item in one. */
export interface TopMenuObject {
  readonly id: number;
  readonly name: string;
  readonly callback: Callback;
  readonly category: TopMenuObject | undefined;
  readonly command: string;
  readonly flags: number;
  readonly info: string;
}

interface Place {
  rootPosition: number;
  category?: TopMenuObject;
  position: number;
}

/** A menu of categories to which any plugin can add, such as the admin menu. */
export class TopMenu {
  handle = 0;
  objects: readonly TopMenuObject[] = [];
  /** The names that a config file puts first, in its order. The rest are sorted by their text. */
  order: readonly string[] = [];
  private readonly places = new WeakMap<Client, Place>();
  private lastId = 0;

  constructor(
    private readonly server: Server,
    private readonly titleCallback: Callback,
  ) {
    server.hooks.on("pluginUnloaded", (plugin) => {
      for (const object of this.objects) if (object.callback.plugin === plugin) this.remove(object);
    });
  }

  find(id: number): TopMenuObject | undefined {
    return this.objects.find((object) => object.id === id);
  }

  /** Returns the new object's id, or 0 if the name is taken. */
  add(object: Omit<TopMenuObject, "id">): number {
    if (this.objects.some(({ name }) => name === object.name)) return 0;
    this.objects = [...this.objects, { ...object, id: ++this.lastId }];
    return this.lastId;
  }

  remove(object: TopMenuObject): void {
    if (!this.objects.includes(object)) return;
    for (const item of this.childrenOf(object)) this.remove(item);
    this.objects = this.objects.filter((other) => other !== object);
    object.callback.call(this.handle, TopMenuAction.RemoveObject, object.id, 0, "", 0);
  }

  display(client: Client, where: TopMenuPosition): boolean {
    if (where === TopMenuPosition.Start) this.places.delete(client);
    const { category, position, rootPosition } = this.placeOf(client);
    if (where === TopMenuPosition.LastCategory && category && this.show(client, category, position)) return true;
    return this.show(client, undefined, rootPosition);
  }

  displayCategory(client: Client, category: TopMenuObject): boolean {
    return this.show(client, category, 0) || this.display(client, TopMenuPosition.LastRoot);
  }

  private placeOf(client: Client): Place {
    const place = this.places.get(client) ?? { rootPosition: 0, position: 0 };
    this.places.set(client, place);
    return place;
  }

  private childrenOf(parent: TopMenuObject | undefined): TopMenuObject[] {
    return this.objects.filter(({ category }) => category === parent);
  }

  private mayUse(client: Client, { command, flags }: TopMenuObject): boolean {
    return this.server.clients.access.mayUse(client, command, this.server.commands.flagsFor(command, flags, false));
  }

  private isOpenTo(client: Client, category: TopMenuObject): boolean {
    return this.childrenOf(category).some((item) => this.mayUse(client, item));
  }

  private ask(client: Client, object: TopMenuObject | undefined, action: TopMenuAction): Uint8Array {
    const buffer = new Uint8Array(128);
    (object?.callback ?? this.titleCallback).call(
      this.handle,
      action,
      object?.id ?? 0,
      client.index,
      buffer,
      buffer.length,
    );
    return buffer;
  }

  private show(client: Client, category: TopMenuObject | undefined, firstItem: number): boolean {
    if (!client.inGame || (category && !this.isOpenTo(client, category))) return false;
    const rank = ({ name }: TopMenuObject): number => this.order.indexOf(name) >>> 0;
    const entries = this.childrenOf(category)
      .filter((object) => category ?? this.isOpenTo(client, object))
      .map((object) => ({ object, text: terminated(this.ask(client, object, TopMenuAction.DisplayOption)) }))
      .sort((a, b) => rank(a.object) - rank(b.object) || (a.text < b.text ? -1 : 1));

    const menu = new Menu({
      styleOf: (_, position) => {
        const { object } = entries[position];
        const [style] = this.ask(client, object, TopMenuAction.DrawOption);
        return style === Draw.Default && object.command && !this.mayUse(client, object) ? Draw.Ignore : style;
      },
      select: (_, position, firstOnPage) => this.choose(client, entries[position].object, firstOnPage),
      cancel: (_, reason) => void (reason === CancelReason.ExitBack && this.display(client, TopMenuPosition.LastRoot)),
    });
    menu.title = terminated(this.ask(client, category, TopMenuAction.DisplayTitle));
    menu.items = entries.map(({ object, text }) => ({ info: object.name, text, style: Draw.Default }));
    if (category) {
      menu.flags |= MenuFlag.ExitBack;
      this.placeOf(client).category = category;
    }
    return this.server.use(MenuDisplays).showMenu(client.index, menu, 0, firstItem);
  }

  private choose(client: Client, object: TopMenuObject, firstOnPage: number): void {
    if (!this.objects.includes(object)) return;
    this.placeOf(client)[object.category ? "position" : "rootPosition"] = firstOnPage;
    if (!object.category) this.displayCategory(client, object);
    else if (object.command && !this.mayUse(client, object)) this.display(client, TopMenuPosition.LastCategory);
    else {
      const select = (): unknown =>
        object.callback.call(this.handle, TopMenuAction.SelectOption, object.id, client.index, "", 0);
      this.server.chat.replyingToChat(select);
    }
  }
}
