import { BitBuffer } from "./bit-buffer.ts";
import type { Client } from "./client.ts";
import { Action } from "./forwards.ts";
import { HandleType } from "./handles.ts";
import { type Content, readMessage, writeText } from "./message-text.ts";
import type { Callback } from "./plugin.ts";
import { ProtoMessage } from "./protobuf.ts";
import type { Server } from "./server.ts";

const invalid = (handle: string, error: number): string => `Invalid bit buffer handle ${handle} (error ${error})`;
export const bitWriterType = new HandleType<BitBuffer>("BitBufWriter", { invalid });
export const bitReaderType = new HandleType<BitBuffer>("BitBufReader", { invalid });
export const protobufType = new HandleType<ProtoMessage>("ProtobufUM", {
  invalid: (handle, error) => `Invalid protobuf message handle ${handle} (error ${error})`,
});

// prettier-ignore
const BIT_BUFFER_NAMES = [
  "Geiger", "Train", "HudText", "SayText", "SayText2", "TextMsg", "HudMsg", "ResetHUD", "GameTitle", "ItemPickup",
  "ShowMenu", "Shake", "Fade", "VGUIMenu", "Rumble", "HintText", "KeyHintText", "VoteStart", "VotePass", "VoteFail",
  "VoteRegistered", "CallVoteFailed", "PZDmgMsg",
];

const MAX_MESSAGE_BYTES = 255;
const RELIABLE = 1 << 2;
const BLOCK_HOOKS = 1 << 7;

export interface UserMessage {
  readonly name: string;
  readonly clients: readonly Client[];
  readonly flags: number;
  readonly content: Content;
}

export interface MessageHook {
  readonly name: string;
  readonly callback: Callback;
  readonly intercepts: boolean;
  readonly afterwards: Callback | undefined;
}

/** Messages from the server to clients, and the plugins that watch or block them. */
export class UserMessages {
  hooks: readonly MessageHook[] = [];
  /** The one that a plugin has started and not yet ended. */
  draft: (UserMessage & { readonly handle: number }) | undefined;
  inHook = false;
  /** A message's id is its place here. */
  readonly names: readonly string[];
  /** The handles to messages within the one that is open. */
  private readonly parts: number[] = [];

  constructor(private readonly server: Server) {
    this.names = server.game.protobufs ? Object.keys(server.game.protobufs) : BIT_BUFFER_NAMES;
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
    this.compose(kind === "hint" ? "HintText" : "TextMsg", [client], (content) => writeText(content, kind, text));
  }

  blank(name: string): Content {
    const schema = this.server.game.protobufs?.[name];
    return schema ? new ProtoMessage(schema) : new BitBuffer();
  }

  /** Sends a message as the game does. */
  compose(name: string, clients: readonly Client[], write: (content: Content) => void, flags = RELIABLE): void {
    const content = this.blank(name);
    write(content);
    if (this.isFree) this.send({ name, clients, flags, content });
  }

  lendPart(part: ProtoMessage): number {
    this.parts.push(this.server.handles.create(protobufType, part, undefined));
    return this.parts.at(-1)!;
  }

  send(message: UserMessage): void {
    const { name, flags } = message;
    const hooks = flags & BLOCK_HOOKS ? [] : this.hooks.filter((hook) => hook.name === name);
    const isBlocked = hooks.some((hook) => hook.intercepts && this.tell(hook, message) >= Action.Handled);
    if (!isBlocked) {
      for (const hook of hooks) if (!hook.intercepts) this.tell(hook, message);
      this.deliver(message);
    }
    for (const part of this.parts.splice(0)) this.server.handles.free(part);
    for (const { afterwards } of hooks) afterwards?.call(this.names.indexOf(name), !isBlocked);
  }

  /** The engine drops a message that is too long. The plugin is not told. */
  private deliver({ name, clients, content }: UserMessage): void {
    const bytes = content instanceof BitBuffer ? content.bytesLeft : 0;
    if (bytes > MAX_MESSAGE_BYTES) {
      const refusal = `The engine refuses this ${name} message: ${bytes} bytes, of at most ${MAX_MESSAGE_BYTES}`;
      return this.server.emit("console", refusal);
    }
    const [kind, text, details] = readMessage(name, content);
    for (const client of clients) this.server.emit(kind, text, client, details);
  }

  private tell({ callback }: MessageHook, { name, clients, flags, content }: UserMessage): Action {
    const players = Int32Array.from(clients, ({ index }) => index);
    this.inHook = true;
    try {
      const { handles } = this.server;
      const isReliable = (flags & RELIABLE) !== 0;
      const use = (handle: number): Action =>
        callback.call(this.names.indexOf(name), handle, players, players.length, isReliable, false) ?? 0;
      if (content instanceof ProtoMessage) return handles.lend(protobufType, content, use);
      return handles.lend(bitReaderType, new BitBuffer(content.bits), use);
    } finally {
      this.inHook = false;
    }
  }
}
