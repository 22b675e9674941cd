import { remember } from "../../../support/remember.ts";
import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import { type HudStyle, writeHudText } from "../../core/message-text.ts";
import { INVALID_INDEX, type NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { UserMessages } from "../../core/user-messages.ts";
import { NativeError } from "../../vm/errors.ts";

const CHANNELS = 6;
const UNSUPPORTED = -1;
const UNRELIABLE = 0;

/** Only its identity matters. */
type Synchronizer = object;

const syncType = new HandleType<Synchronizer>("HudSyncObj", {
  invalid: (handle, error) => `Invalid Handle ${handle} (error ${error})`,
});

interface Channel {
  usedAt: number;
  owner?: Synchronizer;
}

/** Text anywhere on the screen. Each player has six channels, and a new text replaces the last on its channel. */
class Hud {
  style: HudStyle | undefined;
  private readonly channels = new Map<Client, Channel[]>();

  constructor(private readonly server: Server) {
    server.hooks.on("clientGone", (client) => void this.channels.delete(client));
  }

  channelsOf(client: Client): Channel[] {
    return remember(this.channels, client, () => Array.from({ length: CHANNELS }, () => ({ usedAt: 0 })));
  }

  /** The one that has been left alone longest. */
  stalest(client: Client): number {
    const times = this.channelsOf(client).map(({ usedAt }) => usedAt);
    return times.indexOf(Math.min(...times));
  }

  show(client: Client, channel: number, text: string, owner?: Synchronizer): number {
    this.channelsOf(client)[channel] = { usedAt: this.server.clock.tickedTime + 1, owner };
    this.server
      .use(UserMessages)
      .compose("HudMsg", [client], (content) => writeHudText(content, channel, this.style!, text), UNRELIABLE);
    return channel;
  }
}

const viewer = (call: NativeCall): Client =>
  call.clientInGame(1, { ...INVALID_INDEX, absent: "Client %d is not in-game" });
const isSupported = ({ server }: NativeCall): boolean => server.game.hasHudText ?? true;
const textFor = (call: NativeCall, { index }: Client): string =>
  call.formatFor(index, 3, call.server.game.protobufs ? 512 : 219);

function styled({ server }: NativeCall, native: string): Hud {
  if (server.use(Hud).style) return server.use(Hud);
  throw new NativeError(`${native} first requires a call to SetHudTextParams or SetHudTextParamsEx`);
}

/** The effect is parameter `n`; its time and those of the fades follow. */
function setStyle(call: NativeCall, colours: HudStyle["colours"], n: number): void {
  const times = [n + 2, n + 3, 3, n + 1].map((at) => call.float(at));
  call.server.use(Hud).style = { x: call.float(1), y: call.float(2), colours, effect: call.int(n), times };
}

export const hudNatives: NativeTable = {
  SetHudTextParams: (call) => setStyle(call, [[4, 5, 6, 7].map((n) => call.int(n)), [255, 255, 250, 0]], 8),
  SetHudTextParamsEx: (call) => setStyle(call, [[...call.cells(4, 4)], [...call.cells(5, 4)]], 6),
  CreateHudSynchronizer: (call) => (isSupported(call) ? call.newHandle(syncType, {}) : 0),
  ShowHudText(call) {
    if (!isSupported(call)) return UNSUPPORTED;
    const [hud, client] = [styled(call, "ShowHudText"), viewer(call)];
    return hud.show(client, call.int(2) === -1 ? hud.stalest(client) : call.int(2) % CHANNELS, textFor(call, client));
  },
  ShowSyncHudText(call) {
    if (!isSupported(call)) return UNSUPPORTED;
    const [hud, sync, client] = [styled(call, "ShowSyncHudText"), call.handle(2, syncType), viewer(call)];
    const own = hud.channelsOf(client).findIndex(({ owner }) => owner === sync);
    hud.show(client, own < 0 ? hud.stalest(client) : own, textFor(call, client), sync);
    return 1;
  },
  ClearSyncHud(call) {
    if (!isSupported(call)) return UNSUPPORTED;
    const [hud, sync, client] = [call.server.use(Hud), call.handle(2, syncType), viewer(call)];
    const own = hud.channelsOf(client).findIndex(({ owner }) => owner === sync);
    return own < 0 ? UNSUPPORTED : hud.show(client, own, "", sync);
  },
};
