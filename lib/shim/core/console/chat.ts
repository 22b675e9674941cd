import { fitBuffer } from "../../vm/text.ts";
import type { Client } from "../client.ts";
import { Action, ExecType } from "../forwards.ts";
import type { Server } from "../server.ts";
import { UserMessages } from "../user-messages.ts";
import type { CommandLine } from "./command-line.ts";

export const PUBLIC_TRIGGER = "!";
export const SILENT_TRIGGER = "/";
const MAX_REPLY_BYTES = 192;
const MAX_TRIGGERED_BYTES = 300;
const MAX_SPEECH_BYTES = 128;

/** SourceMod's verdict on a line of chat, and what it does once the game has had its turn. */
export interface Speech {
  readonly blocked: boolean;
  readonly flooding?: boolean;
  afterwards(): void;
}

/** Chat: the game's `say` commands, SourceMod's triggers, and where replies to a command go. */
export class Chat {
  repliesToChat = false;
  isTrigger = false;

  constructor(private readonly server: Server) {
    server.commands.addEngineCommand("say", (client, line) => this.speak(client, line.unquoted, false));
    server.commands.addEngineCommand("say_team", (client, line) => this.speak(client, line.unquoted, true));
  }

  print(client: Client, text: string): void {
    this.server.use(UserMessages).sendText(client, "chat", text);
  }

  reply(client: Client | undefined, text: string): void {
    if (client && this.repliesToChat) this.print(client, fitBuffer(text, MAX_REPLY_BYTES));
    else this.server.emit("console", text, client);
  }

  replyingToChat<Result>(work: () => Result): Result {
    const before = this.repliesToChat;
    this.repliesToChat = true;
    try {
      return work();
    } finally {
      this.repliesToChat = before;
    }
  }

  /** Undefined for any command but `say` and `say_team`. */
  beforeSay(client: Client | undefined, line: CommandLine): Speech | undefined {
    if (!/^say(_team)?$/i.test(line.name)) return undefined;
    const { forwards, commands, translator } = this.server;
    const text = client ? line.unquoted : line.rest;
    if (client && line.rest === '""') return { blocked: true, afterwards: () => {} };
    if (client && this.isFlooding(client)) {
      this.print(client, `[SM] ${translator.core("Flooding the server", client.index, "antiflood.phrases")}`);
      return { blocked: true, flooding: true, afterwards: () => {} };
    }

    const triggered = client && this.triggeredCommand(text);
    const args = [client?.index ?? 0, line.name, text];
    this.isTrigger = triggered !== undefined;
    const isSilent = this.isTrigger && text.startsWith(SILENT_TRIGGER);
    const verdict = isSilent ? Action.Stop : forwards.fire("OnClientSayCommand", args, ExecType.Event);
    return {
      blocked: verdict >= Action.Handled,
      // The command runs even if the line itself was blocked.
      afterwards: () => {
        if (client && triggered)
          this.replyingToChat(() => commands.runAsClient(client, fitBuffer(triggered, MAX_TRIGGERED_BYTES)));
        if (verdict < Action.Stop) forwards.fire("OnClientSayCommand_Post", args);
        this.isTrigger = false;
      },
    };
  }

  private isFlooding(client: Client): boolean {
    const isFlooding = this.server.forwards.fire("OnClientFloodCheck", [client.index], ExecType.Event) !== 0;
    this.server.forwards.fire("OnClientFloodResult", [client.index, isFlooding]);
    return isFlooding;
  }

  private triggeredCommand(text: string): string | undefined {
    if (text[0] !== PUBLIC_TRIGGER && text[0] !== SILENT_TRIGGER) return undefined;
    const [name] = text.slice(1).split(/[\s"]/);
    const isPlugins = (candidate: string): boolean => {
      const command = this.server.commands.find(candidate);
      return command !== undefined && !command.engine;
    };
    if (isPlugins(name)) return text.slice(1);
    return name !== "" && !/^sm_/i.test(name) && isPlugins(`sm_${name}`) ? `sm_${text.slice(1)}` : undefined;
  }

  private speak(speaker: Client | undefined, whole: string, teamOnly: boolean): void {
    const text = fitBuffer(whole, MAX_SPEECH_BYTES);
    if (text === "") return;
    const line = `${teamOnly ? "(Team) " : ""}${speaker?.name ?? "Console"}: ${text}`;
    for (const client of this.server.clients.inGame) {
      if (!teamOnly || client.team === speaker?.team) this.server.emit("chat", line, client);
    }
    this.server.events.fire("player_say", { userid: speaker?.userId ?? 0, text });
  }
}
