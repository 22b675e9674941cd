import { BitBuffer } from "../../core/bit-buffer.ts";
import type { Native } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { bitReaderType, bitWriterType, protobufType, UserMessages } from "../../core/user-messages.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { keyValuesType } from "../keyvalues/cursor.ts";

const TEXT_BYTES = 254;

const namesOf = ({ server }: NativeCall): readonly string[] => server.use(UserMessages).names;

function whenFree({ server }: NativeCall): UserMessages {
  if (!server.use(UserMessages).isFree) throw new NativeError("Could not send a usermessage");
  return server.use(UserMessages);
}

function printer(kind: "chat" | "center" | "hint"): Native {
  return (call) => {
    const client = call.clientInGame(1);
    const text = call.formatFor(client.index, 2, TEXT_BYTES);
    whenFree(call).sendText(client, kind, text);
  };
}

function messageName(call: NativeCall): string {
  const name = namesOf(call)[call.int(1)];
  if (!name) throw new NativeError(`Invalid message id supplied (${call.int(1)})`);
  return name;
}

function start(call: NativeCall, name: string): number {
  const { server } = call;
  const messages = server.use(UserMessages);
  if (messages.draft) throw new NativeError("Unable to execute a new message, there is already one in progress");
  if (messages.inHook) throw new NativeError("Unable to execute a new message while in hook");
  if (!namesOf(call).includes(name)) throw new NativeError(`Invalid message name: "${name}"`);
  const clients = Array.from(call.cells(2, call.int(3)), (index) => {
    const client = server.clients.get(index);
    if (client) return client;
    const isSlot = index >= 1 && index <= server.game.maxClients;
    throw new NativeError(isSlot ? `Client ${index} is not connected` : `Client index ${index} is invalid`);
  });
  const content = messages.blank(name);
  const handle =
    content instanceof BitBuffer
      ? server.handles.create(bitWriterType, content, undefined)
      : server.handles.create(protobufType, content, undefined);
  messages.draft = { name, clients, flags: call.int(4), content, handle };
  return handle;
}

/** The kinds of number that a message holds, and their widths in bits. */
const widths = { Bool: 1, Byte: 8, Char: 8, Short: 16, Word: 16, Num: 32, Float: 32, Entity: 16 };

const numberNatives = Object.entries(widths).flatMap(([kind, width]): [string, Native][] => [
  [
    `BfWrite${kind} BfWrite.Write${kind}`,
    (call) => void call.handle(1, bitWriterType).write(width === 1 ? Number(call.bool(2)) : call.int(2), width),
  ],
  [
    `BfRead${kind} BfRead.Read${kind}`,
    (call) => call.handle(1, bitReaderType)[["Char", "Short"].includes(kind) ? "readSigned" : "read"](width),
  ],
]);

export const messageNatives = withAliases({
  PrintToChat: printer("chat"),
  PrintCenterText: printer("center"),
  PrintHintText: printer("hint"),
  ShowVGUIPanel(call) {
    const client = call.clientInGame(1);
    if (call.int(3) !== 0) call.handle(3, keyValuesType);
    whenFree(call);
    call.server.emit("vgui", `${call.bool(4) ? "show" : "hide"} ${call.string(2)}`, client);
  },

  GetUserMessageType: ({ server }) => server.game.protobufs !== undefined,
  GetUserMessageId: (call) => namesOf(call).indexOf(call.string(1)),
  GetUserMessageName: (call) => call.setString(2, call.int(3), namesOf(call)[call.int(1)] ?? "") > 0,
  StartMessage: (call) => start(call, call.string(1)),
  StartMessageEx: (call) => start(call, messageName(call)),
  EndMessage({ server }) {
    const messages = server.use(UserMessages);
    const { draft } = messages;
    if (!draft) throw new NativeError("Unable to end message, no message is in progress");
    messages.draft = undefined;
    server.handles.free(draft.handle);
    messages.send(draft);
  },
  HookUserMessage(call) {
    const messages = call.server.use(UserMessages);
    const [name, callback] = [messageName(call), call.callback(2)];
    messages.hooks = [
      ...messages.hooks,
      { name, callback, intercepts: call.bool(3), afterwards: call.optionalCallback(4) },
    ];
  },
  UnhookUserMessage(call) {
    const messages = call.server.use(UserMessages);
    const [name, callback, intercepts] = [messageName(call), call.callback(2), call.bool(3)];
    const hook = messages.hooks.find(
      (each) => each.name === name && each.callback === callback && each.intercepts === intercepts,
    );
    if (!hook) throw new NativeError("Unable to unhook the current user message");
    messages.hooks = messages.hooks.filter((other) => other !== hook);
  },

  ...Object.fromEntries(numberNatives),
  "BfWriteString BfWrite.WriteString": (call) => void call.handle(1, bitWriterType).writeString(call.string(2)),
  "BfReadString BfRead.ReadString": (call) =>
    call.setString(2, call.int(3), call.handle(1, bitReaderType).readString(call.bool(4)), "byte"),
  "BfGetNumBytesLeft BfRead.BytesLeft.get": (call) => call.handle(1, bitReaderType).bytesLeft,
});
