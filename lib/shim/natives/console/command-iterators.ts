import type { Command } from "../../core/console/command.ts";
import { ConVar } from "../../core/console/cvars.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

interface Cursor<Entry> {
  readonly entries: readonly Entry[];
  at: number;
}

const pluginCommandsType = new HandleType<Cursor<Command>>("CmdIter", {
  invalid: (handle) => `Invalid CommandIterator Handle ${handle}`,
});
const everythingType = new HandleType<Cursor<Command | ConVar>>("ConCmdIter");

const advance = <Entry>(cursor: Cursor<Entry>): Entry | undefined => cursor.entries[++cursor.at];

function currentCommand(call: NativeCall): Command {
  const { entries, at } = call.handle(1, pluginCommandsType);
  if (!entries[at]) throw new NativeError("Invalid CommandIterator position");
  return entries[at];
}

/** Fills the outputs of `FindFirstConCommand` or `FindNextConCommand`, which start at parameter `n`. */
function describe(call: NativeCall, n: number, entry: Command | ConVar | undefined): boolean {
  if (!entry) return false;
  call.setString(n, call.int(n + 1), entry.name);
  call.setRef(n + 2, !(entry instanceof ConVar));
  call.setRef(n + 3, entry.flags);
  call.setString(n + 4, call.int(n + 5), entry.description);
  return true;
}

export const commandIteratorNatives = withAliases({
  "GetCommandIterator CommandIterator.CommandIterator"(call) {
    const entries = call.server.commands.all.filter(({ engine }) => !engine).sort((a, b) => (a.name < b.name ? -1 : 1));
    return call.newHandle(pluginCommandsType, { entries, at: -1 }, { cloneable: false });
  },
  ReadCommandIterator(call) {
    const command = advance(call.handle(1, pluginCommandsType));
    if (!command) return false;
    call.setString(2, call.int(3), command.name);
    call.setRef(4, command.adminFlags);
    call.setString(5, call.int(6), command.description);
    return true;
  },
  "CommandIterator.Next": (call) => advance(call.handle(1, pluginCommandsType)) !== undefined,
  "CommandIterator.GetName": (call) => void call.setString(2, call.int(3), currentCommand(call).name),
  "CommandIterator.GetDescription": (call) => void call.setString(2, call.int(3), currentCommand(call).description),
  "CommandIterator.Flags.get CommandIterator.AdminFlags.get": (call) => currentCommand(call).adminFlags,
  "CommandIterator.ConVarFlags.get": (call) => currentCommand(call).flags,
  "CommandIterator.Plugin.get": (call) => currentCommand(call).hooks[0]?.callback.plugin.handle ?? 0,
  FindFirstConCommand(call) {
    const entries = [...call.server.commands.all, ...call.server.cvars.all];
    describe(call, 1, entries[0]);
    return call.newHandle(everythingType, { entries, at: 0 });
  },
  FindNextConCommand: (call) => describe(call, 2, advance(call.handle(1, everythingType))),
});
