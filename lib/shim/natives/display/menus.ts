import type { Client } from "../../core/client.ts";
import type { Native } from "../../core/extension.ts";
import { MenuDisplays } from "../../core/menus/displays.ts";
import { MAX_PAGE_ITEMS, type Menu, MenuFlag } from "../../core/menus/menu.ts";
import { MAX_KEYS } from "../../core/menus/panel.ts";
import { Votes } from "../../core/menus/votes.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { InsideHandler, menuType, PluginMenu } from "./plugin-menu.ts";

const NO_REVOTES = 1;

const menuOf = (call: NativeCall): Menu => call.handle(1, menuType).menu;

/** Puts the item described from parameter `n` on at `position`. */
function insert(call: NativeCall, position: number, n: number): boolean {
  const { items, pagination } = menuOf(call);
  if (pagination === 0 && items.length >= MAX_KEYS) return false;
  items.splice(position, 0, { info: call.string(n), text: call.string(n + 1), style: call.int(n + 2) });
  return true;
}

function flagSetter(flag: MenuFlag): Native {
  return (call) => {
    const menu = menuOf(call);
    menu.flags = call.bool(2) ? menu.flags | flag : menu.flags & ~flag;
    return true;
  };
}

function runningVotes({ server }: NativeCall): Votes {
  if (!server.use(Votes).current) throw new NativeError("No vote is in progress");
  return server.use(Votes);
}

/** The client, if it takes part in the vote. */
function voter(call: NativeCall): Client | undefined {
  const client = call.slot(1);
  const choices = runningVotes(call).current?.choices;
  return client && choices?.has(client) ? client : undefined;
}

export const menuNatives = withAliases({
  "CreateMenu Menu.Menu": (call) => new PluginMenu(call.handler(1), call.int(2)).handle,
  CreateMenuEx: (call) => new PluginMenu(call.handler(2), call.int(3)).handle,
  "DisplayMenu Menu.Display": (call) => call.server.use(MenuDisplays).showMenu(call.int(2), menuOf(call), call.int(3)),
  "DisplayMenuAtItem Menu.DisplayAt": (call) =>
    call.server.use(MenuDisplays).showMenu(call.int(2), menuOf(call), call.int(4), call.int(3) >>> 0),
  "CancelMenu Menu.Cancel": (call) => call.handle(1, menuType).cancelEverywhere(),

  "AddMenuItem Menu.AddItem": (call) => insert(call, menuOf(call).items.length, 2),
  "InsertMenuItem Menu.InsertItem": (call) => call.int(2) in menuOf(call).items && insert(call, call.int(2), 3),
  "RemoveMenuItem Menu.RemoveItem": (call) => call.int(2) >= 0 && menuOf(call).items.splice(call.int(2), 1).length > 0,
  "RemoveAllMenuItems Menu.RemoveAllItems": (call) => void (menuOf(call).items = []),
  "GetMenuItemCount Menu.ItemCount.get": (call) => menuOf(call).items.length,
  "GetMenuItem Menu.GetItem"(call) {
    const item = menuOf(call).items[call.int(2)];
    if (!item) return false;
    call.setString(3, call.int(4), item.info);
    call.setRef(5, item.style);
    call.setString(6, call.int(7), item.text);
    return true;
  },
  "SetMenuTitle Menu.SetTitle": (call) => void (menuOf(call).title = call.format(2, 1024)),
  "GetMenuTitle Menu.GetTitle": (call) => call.setString(2, call.int(3), menuOf(call).title),
  "GetMenuPagination Menu.Pagination.get": (call) => menuOf(call).pagination,
  "SetMenuPagination Menu.Pagination.set"(call) {
    const [menu, count] = [menuOf(call), call.int(2)];
    if (count >>> 0 > MAX_PAGE_ITEMS || count === 1) return false;
    if (count === 0 && menu.pagination !== 0) menu.flags &= ~MenuFlag.Exit;
    menu.pagination = count;
    return true;
  },
  "GetMenuOptionFlags Menu.OptionFlags.get": (call) => menuOf(call).flags,
  "SetMenuOptionFlags Menu.OptionFlags.set": (call) => void (menuOf(call).flags = call.int(2)),
  "GetMenuExitButton Menu.ExitButton.get": (call) => (menuOf(call).flags & MenuFlag.Exit) !== 0,
  "GetMenuExitBackButton Menu.ExitBackButton.get": (call) => (menuOf(call).flags & MenuFlag.ExitBack) !== 0,
  "SetMenuExitButton Menu.ExitButton.set": flagSetter(MenuFlag.Exit),
  "SetMenuExitBackButton Menu.ExitBackButton.set": flagSetter(MenuFlag.ExitBack),
  "SetMenuNoVoteButton Menu.NoVoteButton.set": flagSetter(MenuFlag.NoVote),
  "GetMenuSelectionPosition Menu.Selection.get"({ server }) {
    const { firstOnPage } = server.use(InsideHandler);
    if (firstOnPage === undefined) throw new NativeError("Can only be called from inside a MenuAction_Select callback");
    return firstOnPage;
  },
  RedrawMenuItem(call) {
    const { redraw } = call.server.use(InsideHandler);
    if (!redraw) throw new NativeError("You can only call this once from a MenuAction_DisplayItem callback");
    return redraw(call.string(1));
  },

  "VoteMenu Menu.DisplayVote"(call) {
    const votes = call.server.use(Votes);
    if (votes.current) throw new NativeError("A vote is already in progress");
    const own = call.handle(1, menuType);
    votes.start(own.menu, own, [...call.cells(2, call.int(3))], call.int(4), !(call.int(5) & NO_REVOTES));
    return true;
  },
  "SetVoteResultCallback Menu.VoteResultCallback.set": (call) =>
    void (call.handle(1, menuType).resultsCallback = call.callback(2)),
  IsVoteInProgress: ({ server }) => server.use(Votes).current !== undefined,
  CancelVote: (call) => runningVotes(call).cancel(),
  CheckVoteDelay: ({ server }) => server.use(Votes).delay,
  IsClientInVotePool: (call) => voter(call) !== undefined,
  RedrawClientVoteMenu(call) {
    const client = voter(call);
    if (!client) throw new NativeError("Client is not in the voting pool");
    return runningVotes(call).redraw(client, call.bool(2, true));
  },
});
