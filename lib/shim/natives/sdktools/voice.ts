import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";

const VOICE_MUTED = 1;
const VOICE_SPEAKALL = 2;
const VOICE_LISTENALL = 4;
const VOICE_TEAM = 8;
const VOICE_LISTENTEAM = 16;
const LISTEN_NO = 1;
const LISTEN_YES = 2;

interface VoiceSettings {
  flags: number;
  /** By sender. */
  readonly overrides: Map<Client, number>;
}

/** Who hears whom. A client's settings go when the client does. */
export class Voice {
  private readonly settings = new Map<Client, VoiceSettings>();

  constructor(private readonly server: Server) {}

  of(client: Client): VoiceSettings {
    const settings = this.settings.get(client) ?? { flags: 0, overrides: new Map() };
    this.settings.set(client, settings);
    return settings;
  }

  isMuted(client: Client): boolean {
    return (this.of(client).flags & VOICE_MUTED) !== 0;
  }

  hears(receiver: Client, sender: Client): boolean {
    if (this.isMuted(sender)) return false;
    const override = this.of(receiver).overrides.get(sender);
    if (override === LISTEN_NO || override === LISTEN_YES) return override === LISTEN_YES;
    const [speaks, listens] = [this.of(sender).flags, this.of(receiver).flags];
    if (speaks & VOICE_SPEAKALL || listens & VOICE_LISTENALL) return true;
    const teammates = sender.team === receiver.team;
    if (teammates && (speaks & VOICE_TEAM || listens & VOICE_LISTENTEAM)) return true;
    return teammates || (this.server.cvars.find("sv_alltalk")?.bool ?? false);
  }

  /** The other people who hear a client. Nobody speaks or listens while loading. */
  listenersOf(sender: Client): Client[] {
    const others = this.server.clients.inGame.filter((client) => client !== sender && !client.bot);
    return sender.inGame ? others.filter((receiver) => this.hears(receiver, sender)) : [];
  }

  forget(client: Client): void {
    this.settings.delete(client);
    for (const { overrides } of this.settings.values()) overrides.delete(client);
  }
}

function settingsOf(call: NativeCall): VoiceSettings {
  return call.server.use(Voice).of(call.client(1));
}

function party(call: NativeCall, n: number, role: "Receiver" | "Sender"): Client {
  return call.client(n, {
    invalid: `${role} client index %d is invalid`,
    absent: `${role} client %d is not connected`,
  });
}

function overridesOf(call: NativeCall): Map<Client, number> {
  return call.server.use(Voice).of(party(call, 1, "Receiver")).overrides;
}

export const voiceNatives: NativeTable = {
  GetClientListeningFlags: (call) => settingsOf(call).flags,
  SetClientListeningFlags: (call) => void (settingsOf(call).flags = call.int(2)),
  GetListenOverride: (call) => overridesOf(call).get(party(call, 2, "Sender")) ?? 0,
  SetListenOverride: (call) => overridesOf(call).set(party(call, 2, "Sender"), call.int(3)).size > 0,
};
