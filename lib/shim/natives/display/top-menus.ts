import { parseSmc, smcSection, SmcSyntaxError } from "../../../formats/smc.ts";
import type { Extension, Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import { TopMenu, type TopMenuObject } from "../../core/menus/top-menu.ts";
import { INVALID_INDEX, type NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

const CATEGORY = 0;
const topMenuType = new HandleType<TopMenu>("ITopMenu");

const topMenuOf = (call: NativeCall): TopMenu => call.handle(1, topMenuType);

function categoryAt(call: NativeCall, n: number): TopMenuObject | undefined {
  const object = topMenuOf(call).find(call.int(n));
  return object?.category ? undefined : object;
}

/** The command, flags and info string start at parameter `access`. */
function add(call: NativeCall, handler: number, category: TopMenuObject | undefined, access: number): number {
  const [name, callback, command] = [call.string(2), call.callback(handler), call.string(access)];
  const info = call.count >= access + 2 ? call.string(access + 2) : "";
  return topMenuOf(call).add({ name, callback, category, command, flags: call.int(access + 1), info });
}

function addItem(call: NativeCall, handler: number): number {
  const category = categoryAt(call, handler + 1);
  return category ? add(call, handler, category, handler + 2) : 0;
}

function getter(field: "name" | "info"): Native {
  return (call) => {
    const object = topMenuOf(call).find(call.int(2));
    if (!object) throw new NativeError(`Invalid menu object ${call.int(2)}`);
    return call.setString(3, call.int(4), object[field]);
  };
}

/** Returns what is wrong with the file, if anything. */
function loadOrder(menu: TopMenu, bytes: Uint8Array | undefined): string | undefined {
  if (!bytes) return "Stream failed to open";
  try {
    const categories = smcSection(parseSmc(bytes), "Menu")?.sections ?? [];
    menu.order = categories.flatMap(({ name, pairs }) => [name, ...pairs.map(({ value }) => value)]);
    return undefined;
  } catch (error) {
    if (error instanceof SmcSyntaxError) return error.reason;
    throw error;
  }
}

const natives = withAliases({
  "CreateTopMenu TopMenu.TopMenu"(call) {
    const menu = new TopMenu(call.server, call.callback(1));
    return (menu.handle = call.newHandle(topMenuType, menu));
  },
  "TopMenu.FromHandle": (call) => topMenuOf(call) && call.int(1),
  "LoadTopMenuConfig TopMenu.LoadConfig"(call) {
    const problem = loadOrder(topMenuOf(call), call.server.files.read(call.string(2)));
    if (problem) call.setString(3, call.int(4), problem);
    return !problem;
  },
  AddToTopMenu: (call) =>
    call.int(3) === CATEGORY ? call.int(5) === 0 && add(call, 4, undefined, 6) : addItem(call, 4),
  "TopMenu.AddCategory": (call) => add(call, 3, undefined, 4),
  "TopMenu.AddItem": (call) => addItem(call, 3),
  "GetTopMenuInfoString TopMenu.GetInfoString": getter("info"),
  "GetTopMenuObjName TopMenu.GetObjName": getter("name"),
  "RemoveFromTopMenu TopMenu.Remove"(call) {
    const object = topMenuOf(call).find(call.int(2));
    if (object) topMenuOf(call).remove(object);
  },
  "FindTopMenuCategory TopMenu.FindCategory": (call) =>
    topMenuOf(call).objects.find(({ name, category }) => name === call.string(2) && !category)?.id ?? 0,
  "DisplayTopMenu TopMenu.Display": (call) => topMenuOf(call).display(call.clientInGame(2, INVALID_INDEX), call.int(3)),
  "DisplayTopMenuCategory TopMenu.DisplayCategory"(call) {
    const [category, client] = [categoryAt(call, 2), call.clientInGame(3, INVALID_INDEX)];
    return category !== undefined && topMenuOf(call).displayCategory(client, category);
  },
  // Titles are asked for at every showing, so there is nothing to turn off.
  "SetTopMenuTitleCaching TopMenu.CacheTitles.set": (call) => void topMenuOf(call),
});

export const topMenusExtension: Extension = { files: ["topmenus.ext"], libraries: ["TopMenus"], natives };
