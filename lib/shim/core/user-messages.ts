import { BitBuffer } from "./bit-buffer.ts";
import type { Client } from "./client.ts";
import { Action } from "./forwards.ts";
import { HandleType } from "./handles.ts";
import type { Callback } from "./plugin.ts";
import type { Server } from "./server.ts";

const invalid = (handle: string, error: number): string => `Invalid bit buffer handle ${handle} (error ${error})`;
export const bitWriterType = new HandleType<BitBuffer>("BitBufWriter", { invalid });
export const bitReaderType = new HandleType<BitBuffer>("BitBufReader", { invalid });

/** A message's id is its place here. */
// prettier-ignore
export const MESSAGE_NAMES = [
  "Geiger", "Train", "HudText", "SayText", "SayText2", "TextMsg", "HudMsg", "ResetHUD", "GameTitle", "ItemPickup",
  "ShowMenu", "Shake", "Fade", "VGUIMenu", "Rumble", "HintText", "KeyHintText", "VoteStart", "VotePass", "VoteFail",
  "VoteRegistered", "CallVoteFailed", "PZDmgMsg",
];

const MAX_MESSAGE_BYTES = 255;
const RELIABLE = 1 << 2;
const BLOCK_HOOKS = 1 << 7;
const destinations: Readonly<Record<number, string>> = { 1: "console", 2: "console", 3: "chat", 4: "center" };

export interface UserMessage {
  readonly name: string;
  readonly clients: readonly Client[];
  readonly flags: number;
  readonly content: BitBuffer;
}

export interface MessageHook {
  readonly name: string;
  readonly callback: Callback;
  readonly intercepts: boolean;
  readonly afterwards: Callback | undefined;
}

/** What a player would read, for the messages that carry text. */
function textOf(name: string, content: BitBuffer): [kind: string, text: string] | undefined {
  if (name === "HintText") return ["hint", content.readString()];
  const first = content.read(8);
  if (name === "TextMsg") return [destinations[first] ?? "console", content.readString()];
  if (name === "SayText") return ["chat", content.readString()];
  if (name !== "SayText2") return undefined;
  content.read(8);
  const [format, ...values] = Array.from({ length: 5 }, () => content.readString());
  return ["chat", format.replace(/%s([1-4])/g, (_, number: string) => values[Number(number) - 1])];
}

/** Messages from the server to clients, and the plugins that watch or block them. */
export class UserMessages {
  hooks: readonly MessageHook[] = [];
  /** The one that a plugin has started and not yet ended. */
  draft: (UserMessage & { readonly handle: number }) | undefined;
  inHook = false;

  constructor(private readonly server: Server) {
    server.hooks.on("pluginUnloaded", (plugin) => {
      this.hooks = this.hooks.filter(({ callback }) => callback.plugin !== plugin);
    });
  }

  /** Whether a message can be started now. */
  get isFree(): boolean {
    return !this.draft && !this.inHook;
  }

  sendText(client: Client, kind: "chat" | "center" | "hint", text: string): void {
    // As in SourceMod, text sent from a hook, or while another message is open, is lost.
    if (!this.isFree) return;
    const surelyFits = text.length * 3 < MAX_MESSAGE_BYTES - 6;
    if (this.hooks.length === 0 && surelyFits) return this.server.emit(kind, text, client);
    const content = new BitBuffer();
    if (kind === "hint") content.writeString(text);
    // The text is followed by its four parameters, all empty.
    else
      content
        .write(kind === "chat" ? 3 : 4, 8)
        .writeString(text)
        .write(0, 32);
    this.send({ name: kind === "hint" ? "HintText" : "TextMsg", clients: [client], flags: RELIABLE, content });
  }

  send(message: UserMessage): void {
    const { name, flags } = message;
    const hooks = flags & BLOCK_HOOKS ? [] : this.hooks.filter((hook) => hook.name === name);
    const isBlocked = hooks.some((hook) => hook.intercepts && this.tell(hook, message) >= Action.Handled);
    if (!isBlocked) {
      for (const hook of hooks) if (!hook.intercepts) this.tell(hook, message);
      this.deliver(message);
    }
    for (const { afterwards } of hooks) afterwards?.call(MESSAGE_NAMES.indexOf(name), !isBlocked);
  }

  /** The engine drops a message that is too long. The plugin is not told. */
  private deliver({ name, clients, content }: UserMessage): void {
    const bytes = content.bytesLeft;
    if (bytes > MAX_MESSAGE_BYTES) {
      const refusal = `The engine refuses this ${name} message: ${bytes} bytes, of at most ${MAX_MESSAGE_BYTES}`;
      return this.server.emit("console", refusal);
    }
    const [kind, text] = textOf(name, new BitBuffer(content.bits)) ?? ["message", name];
    for (const client of clients) this.server.emit(kind, text, client);
  }

  private tell({ callback }: MessageHook, { name, clients, flags, content }: UserMessage): Action {
    const players = Int32Array.from(clients, ({ index }) => index);
    this.inHook = true;
    try {
      return this.server.handles.lend(bitReaderType, new BitBuffer(content.bits), (reader) => {
        const isReliable = (flags & RELIABLE) !== 0;
        return callback.call(MESSAGE_NAMES.indexOf(name), reader, players, players.length, isReliable, false) ?? 0;
      });
    } finally {
      this.inHook = false;
    }
  }
}
