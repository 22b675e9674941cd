import { PUBLIC_TRIGGER, SILENT_TRIGGER } from "../../core/console/chat.ts";
import type { CommandHook } from "../../core/console/command.ts";
import { type CommandLine, splitCommands } from "../../core/console/command-line.ts";
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";

const LINE_BYTES = 1022;
const CLIENT_LINE_BYTES = 256;

function register(call: NativeCall, description: string, flags: number, access: CommandHook["access"]): void {
  const name = call.string(1);
  if (name.toLowerCase() === "sm") throw new NativeError('Cannot register "sm" command');
  const callback = call.callback(2);
  // The engine keeps a cvar of the same name, and SourceMod does not notice that the command is lost.
  if (!call.server.cvars.find(name)) call.server.commands.addHook(name, callback, description, flags, access);
}

function current({ server }: NativeCall): CommandLine {
  if (!server.commands.current) throw new NativeError("No command callback available");
  return server.commands.current;
}

/** Reads a client and its command now, and gives the work of running it. */
function clientCommand(call: NativeCall): () => void {
  const client = call.client(1);
  const lines = splitCommands(call.formatFor(client.index, 2, CLIENT_LINE_BYTES));
  return () => lines.forEach((line) => call.server.commands.runAsClient(client, line));
}

export const commandNatives: NativeTable = {
  RegServerCmd: (call) => register(call, call.string(3), call.int(4), undefined),
  RegConsoleCmd: (call) =>
    register(call, call.string(3), call.int(4), { group: call.plugin.file, defaultFlags: 0, flags: 0 }),
  RegAdminCmd(call) {
    const access = { group: call.string(5) || call.plugin.file, defaultFlags: call.int(3), flags: call.int(3) };
    register(call, call.string(4), call.int(6), access);
  },
  AddCommandListener(call) {
    const isAllowed = call.string(2).toLowerCase() !== "sm";
    if (isAllowed) call.server.commands.listenersOf(call.string(2)).add(call.callback(1));
    else call.server.emit("error", 'Request to register "sm" command denied.');
    return isAllowed;
  },
  RemoveCommandListener(call) {
    const removed = call.server.commands.listenersOf(call.string(2)).remove(call.callback(1));
    if (!removed) throw new NativeError("No matching callback was registered");
  },
  GetCommandFlags: (call) =>
    (call.server.commands.find(call.string(1)) ?? call.server.cvars.find(call.string(1)))?.flags ?? -1,
  SetCommandFlags(call) {
    const found = call.server.commands.find(call.string(1)) ?? call.server.cvars.find(call.string(1));
    if (found) found.flags = call.int(2);
    return found !== undefined;
  },

  GetCmdArgs: (call) => current(call).words.length - 1,
  GetCmdArg: (call) => call.setString(2, call.int(3), current(call).words[call.int(1)] ?? ""),
  GetCmdArgString: (call) => call.setString(1, call.int(2), current(call).rest),
  IsChatTrigger: ({ server }) => server.chat.isTrigger,
  GetPublicChatTriggers: (call) => call.setString(1, call.int(2), PUBLIC_TRIGGER),
  GetSilentChatTriggers: (call) => call.setString(1, call.int(2), SILENT_TRIGGER),
  GetCmdReplySource: ({ server }) => server.chat.repliesToChat,
  SetCmdReplySource(call) {
    const before = call.server.chat.repliesToChat;
    call.server.chat.repliesToChat = call.bool(1);
    return before;
  },
  ReplyToCommand(call) {
    const client = call.int(1) === 0 ? undefined : call.client(1);
    call.server.chat.reply(client, call.formatFor(call.int(1), 2, LINE_BYTES + 1));
  },
  PrintToServer: (call) => call.server.emit("console", call.format(1, LINE_BYTES)),
  PrintToConsole(call) {
    const client = call.int(1) === 0 ? undefined : call.clientInGame(1);
    call.server.emit("console", call.formatFor(call.int(1), 2, LINE_BYTES), client);
  },

  ServerCommand: (call) => call.server.commandBuffer.append(call.formatFor(0, 1, LINE_BYTES)),
  InsertServerCommand: (call) => call.server.commandBuffer.insert(call.formatFor(0, 1, LINE_BYTES)),
  ServerExecute: ({ server }) => server.commandBuffer.run(),
  ServerCommandEx(call) {
    const { commandBuffer } = call.server;
    const text = call.formatFor(0, 3, LINE_BYTES);
    commandBuffer.run();
    commandBuffer.append(text);
    const lines = call.server.captureConsole(() => commandBuffer.run());
    call.setString(1, call.int(2), lines.map((line) => `${line}\n`).join(""), "byte");
  },
  FakeClientCommand: (call) => clientCommand(call)(),
  FakeClientCommandEx: (call) => call.server.clients.queue.addCommand(clientCommand(call)),
  ClientCommand(call) {
    const client = call.client(1);
    call.server.emit("command", call.formatFor(client.index, 2, CLIENT_LINE_BYTES), client);
  },
  // SourceMod itself does nothing for these two.
  AddServerTag: () => {},
  RemoveServerTag: () => {},
};
