import type { Extension, Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { Cookies } from "./cookies.ts";
import { SettingsMenu } from "./settings-menu.ts";
import type { CookieDefinition } from "./storage.ts";

const cookieType = new HandleType<CookieDefinition>("Cookie", {
  invalid: (handle, error) => `Invalid Cookie handle ${handle} (error ${error})`,
  // Plugins register cookies only to have them listed.
  busy: () => true,
});
const iteratorType = new HandleType<{ next: number }>("CookieIterator", {
  invalid: (handle, error) => `Invalid Cookie iterator handle ${handle} (error ${error})`,
});

const cookiesOf = ({ server }: NativeCall): Cookies => server.use(Cookies);

/** The slot need not be taken. */
function slotIndex(call: NativeCall, n: number): number {
  call.slot(n);
  return call.int(n);
}

/** A method takes the cookie first, and its older function second. */
function inBothOrders(
  older: string,
  method: string,
  native: (who: number, cookie: number) => Native,
): Record<string, Native> {
  return { [older]: native(1, 2), [`Cookie.${method}`]: native(2, 1) };
}

const natives = withAliases({
  "RegClientCookie Cookie.Cookie"(call) {
    if (call.string(1) === "") throw new NativeError("Cannot create preference cookie with no name");
    return call.newHandle(cookieType, cookiesOf(call).define(call.string(1), call.string(2), call.int(3)));
  },
  "FindClientCookie Cookie.Find"(call) {
    const cookie = cookiesOf(call).find(call.string(1));
    return cookie ? call.newHandle(cookieType, cookie) : 0;
  },
  ...inBothOrders("SetClientCookie", "Set", (who, cookie) => (call) => {
    cookiesOf(call).set(slotIndex(call, who), call.handle(cookie, cookieType), call.string(3));
    return true;
  }),
  ...inBothOrders("GetClientCookie", "Get", (who, cookie) => (call) => {
    const { text } = cookiesOf(call).get(slotIndex(call, who), call.handle(cookie, cookieType));
    call.setString(3, call.int(4), text, "byte");
    return true;
  }),
  ...inBothOrders("SetAuthIdCookie", "SetByAuthId", (who, cookie) => (call) => {
    cookiesOf(call).setByAuthId(call.string(who), call.handle(cookie, cookieType), call.string(3));
    return true;
  }),
  ...inBothOrders("GetClientCookieTime", "GetClientTime", (who, cookie) => (call) => {
    return cookiesOf(call).get(call.int(who), call.handle(cookie, cookieType)).time;
  }),
  AreClientCookiesCached: (call) => cookiesOf(call).isCached(slotIndex(call, 1)),
  "GetCookieAccess Cookie.AccessLevel.get": (call) => call.handle(1, cookieType).access,
  GetCookieIterator: (call) => call.newHandle(iteratorType, { next: 0 }),
  ReadCookieIterator(call) {
    const iterator = call.handle(1, iteratorType);
    const cookie = cookiesOf(call).defined.at(iterator.next);
    if (!cookie) return false;
    iterator.next++;
    call.setString(2, call.int(3), cookie.name);
    call.setRef(4, cookie.access);
    call.setString(5, call.int(6), cookie.description);
    return true;
  },

  ShowCookieMenu: (call) => call.server.use(SettingsMenu).show(call.int(1)),
  SetCookieMenuItem(call) {
    const setting = {
      owner: call.plugin,
      callback: call.optionalCallback(1),
      data: call.int(2),
      label: call.string(3),
    };
    call.server.use(SettingsMenu).add(setting);
  },
  "SetCookiePrefabMenu Cookie.SetPrefabMenu"(call) {
    const prefab = { cookie: call.handle(1, cookieType), kind: call.int(2) };
    const setting = {
      owner: call.plugin,
      label: call.string(3),
      callback: call.optionalCallback(4),
      data: call.int(5),
    };
    call.server.use(SettingsMenu).add({ ...setting, prefab });
  },
});

export const clientPrefs: Extension = {
  files: ["clientprefs.ext"],
  libraries: ["clientprefs"],
  natives,
  install(server) {
    server.hooks.on("pluginLoaded", (plugin) => void (plugin.callback("OnClientCookiesCached") && server.use(Cookies)));
  },
};
