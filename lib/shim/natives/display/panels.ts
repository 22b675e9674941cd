import { HandleType } from "../../core/handles.ts";
import { MenuDisplays } from "../../core/menus/displays.ts";
import { CancelReason, type MenuHandler } from "../../core/menus/menu.ts";
import { MAX_KEYS, Panel } from "../../core/menus/panel.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { withAliases } from "../aliases.ts";

export enum MenuAction {
  Start = 1,
  Display = 2,
  Select = 4,
  Cancel = 8,
  End = 16,
  VoteEnd = 32,
  VoteStart = 64,
  VoteCancel = 128,
  DrawItem = 256,
  DisplayItem = 512,
}

enum MenuSource {
  None = 0,
  Menu = 2,
  Panel = 3,
}

export const invalidMenu = (handle: string, error: number): string =>
  `Menu handle ${handle} is invalid (error ${error})`;
export const panelType = new HandleType<Panel>("IMenuPanel", { invalid: invalidMenu });

const styleType = new HandleType<RadioStyle>("IMenuStyle", {
  invalid: (handle, error) => `MenuStyle handle ${handle} is invalid (error ${error})`,
});

/** Every style is the radio style here. */
class RadioStyle {
  readonly handle: number;

  constructor(server: Server) {
    this.handle = server.handles.create(styleType, this, undefined);
  }
}

function panelHandler({ chat }: Server, callback: Callback | undefined): MenuHandler {
  return {
    select: ({ index }, key) => void chat.replyingToChat(() => callback?.call(0, MenuAction.Select, index, key)),
    cancel: (index, reason) => void callback?.call(0, MenuAction.Cancel, index, reason),
  };
}

const panelOf = (call: NativeCall): Panel => call.handle(1, panelType);

export const panelNatives = withAliases({
  "CreatePanel Panel.Panel"(call) {
    if (call.int(1) !== 0) call.handle(1, styleType);
    return call.newHandle(panelType, new Panel());
  },
  "CreatePanelFromMenu Menu.ToPanel": (call) => call.newHandle(panelType, new Panel()),
  "SetPanelTitle Panel.SetTitle"(call) {
    const panel = panelOf(call);
    if (!call.bool(3) || panel.title === "") panel.title = call.string(2);
  },
  "DrawPanelItem Panel.DrawItem": (call) => panelOf(call).drawItem(call.string(2), call.int(3)),
  "DrawPanelText Panel.DrawText"(call) {
    panelOf(call).drawText(call.string(2));
    return true;
  },
  "CanPanelDrawFlags Panel.CanDrawFlags": (call) => Panel.canDraw(call.int(2)),
  "SetPanelKeys Panel.SetKeys"(call) {
    panelOf(call).keys = call.int(2);
    return true;
  },
  "GetPanelTextRemaining Panel.TextRemaining.get": (call) => panelOf(call).bytesLeft,
  "GetPanelCurrentKey Panel.CurrentKey.get": (call) => panelOf(call).nextKey,
  "SetPanelCurrentKey Panel.CurrentKey.set"(call) {
    const panel = panelOf(call);
    const isAllowed = call.int(2) >= panel.nextKey && panel.nextKey <= MAX_KEYS;
    if (isAllowed) panel.nextKey = call.int(2);
    return isAllowed;
  },
  "SendPanelToClient Panel.Send"(call) {
    const { server } = call;
    server.use(MenuDisplays).showPanel(call.int(2), panelOf(call), panelHandler(server, call.handler(3)), call.int(4));
    return true;
  },
  InternalShowMenu(call) {
    const panel = Object.assign(new Panel(), { body: call.string(2), keys: call.int(4) });
    const handler = panelHandler(call.server, call.optionalCallback(5));
    return call.server.use(MenuDisplays).showPanel(call.clientInGame(1).index, panel, handler, call.int(3));
  },

  GetClientMenu(call) {
    const client = call.server.clients.get(call.int(1));
    const display = client && call.server.use(MenuDisplays).of(client);
    return !display ? MenuSource.None : display.menu ? MenuSource.Menu : MenuSource.Panel;
  },
  CancelClientMenu(call) {
    const client = call.server.clients.get(call.int(1));
    return client !== undefined && call.server.use(MenuDisplays).cancel(client, CancelReason.Interrupted, call.bool(2));
  },
  GetMaxPageItems: () => MAX_KEYS,
  "GetMenuStyleHandle GetMenuStyle Menu.Style.get GetPanelStyle Panel.Style.get": ({ server }) =>
    server.use(RadioStyle).handle,
});
