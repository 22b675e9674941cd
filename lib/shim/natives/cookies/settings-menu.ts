import type { Client } from "../../core/client.ts";
import { MenuDisplays } from "../../core/menus/displays.ts";
import { Menu, type MenuHandler } from "../../core/menus/menu.ts";
import { Draw, type Panel } from "../../core/menus/panel.ts";
import type { Callback, Plugin } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { UserMessages } from "../../core/user-messages.ts";
import { encode, fitBuffer, terminated } from "../../vm/text.ts";
import { Cookies } from "./cookies.ts";
import type { CookieDefinition } from "./storage.ts";

const [DISPLAY_OPTION, SELECT_OPTION] = [0, 1];
const LABEL_BYTES = 100;

/** For each `CookieMenu`: the phrases of its two items, and what each stores. */
const prefabs = [
  { Yes: "yes", No: "no" },
  { Yes: "1", No: "0" },
  { On: "on", Off: "off" },
  { On: "1", Off: "0" },
];

export interface Setting {
  readonly owner: Plugin;
  readonly label: string;
  readonly callback: Callback | undefined;
  readonly data: number;
  readonly prefab?: { readonly cookie: CookieDefinition; readonly kind: number };
}

/** The menu that `!settings` shows. */
export class SettingsMenu implements MenuHandler {
  private settings: readonly Setting[] = [];
  private readonly menu = new Menu(this);

  constructor(private readonly server: Server) {
    server.hooks.on("pluginUnloaded", (plugin) => this.list(this.settings.filter(({ owner }) => owner !== plugin)));
  }

  add(setting: Setting): void {
    this.list([...this.settings, setting]);
  }

  show(index: number): void {
    this.menu.title = `${this.server.translator.core("Client Settings", index, "clientprefs.phrases")}:`;
    this.server.use(MenuDisplays).showMenu(index, this.menu, 0);
  }

  drawItem({ index }: Client, position: number, panel: Panel, style: number): number {
    const { label, callback, data } = this.settings[position];
    if (!callback) return 0;
    const buffer = new Uint8Array(LABEL_BYTES);
    buffer.set(encode(fitBuffer(label, LABEL_BYTES)));
    callback.call(index, DISPLAY_OPTION, data, buffer, LABEL_BYTES);
    return panel.drawItem(terminated(buffer), style);
  }

  select(client: Client, position: number): void {
    const setting = this.settings.at(position);
    setting?.callback?.call(client.index, SELECT_OPTION, setting.data, "", 0);
    if (setting?.prefab)
      this.showPrefab(client, setting.prefab.cookie, Object.entries(prefabs[setting.prefab.kind] ?? {}));
  }

  private list(settings: readonly Setting[]): void {
    this.settings = settings;
    this.menu.items = settings.map(({ label }) => ({ info: "", text: label, style: Draw.Default }));
  }

  private showPrefab(client: Client, cookie: CookieDefinition, options: [phrase: string, value: string][]): void {
    const { server } = this;
    const menu = new Menu({
      select(_, position) {
        const [, value] = options[position];
        server.use(Cookies).set(client.index, cookie, value);
        server
          .use(UserMessages)
          .sendText(client, "chat", `[SM] Changed the value of cookie "${cookie.name}" to "${value}"`);
      },
    });
    const wording = (phrase: string): string =>
      server.translator.core(phrase, client.index, phrase.startsWith("O") ? "common.phrases" : "core.phrases");
    menu.title = `${server.translator.core("Choose Option", client.index, "clientprefs.phrases")}:`;
    menu.items = options.map(([phrase]) => ({ info: "", text: wording(phrase), style: Draw.Default }));
    server.use(MenuDisplays).showMenu(client.index, menu, 0);
  }
}
