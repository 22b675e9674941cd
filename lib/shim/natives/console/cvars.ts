import { type ConVar, conVarType } from "../../core/console/cvars.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Client } from "../../core/client.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

const QUERY_FOUND = 0;
const QUERY_NOT_FOUND = 1;

const cvarOf = (call: NativeCall): ConVar => call.handle(1, conVarType);

function boundOf(call: NativeCall): "max" | "min" {
  if (call.int(2) >>> 0 > 1) throw new NativeError(`Invalid ConVarBounds value ${call.int(2)}`);
  return call.int(2) === 0 ? "max" : "min";
}

function replicate(call: NativeCall, cvar: ConVar, client: Client): boolean {
  if (client.bot) throw new NativeError(`Client ${client.index} is fake and cannot be targeted`);
  client.info.set(cvar.name, call.string(3));
  return true;
}

export const cvarNatives = withAliases({
  CreateConVar(call) {
    const { cvars, commands } = call.server;
    const name = call.string(1);
    if (name === "") throw new NativeError("Convar with blank name is not permitted");
    if (commands.find(name)) {
      throw new NativeError(`Convar "${name}" was not created. A console command with the same might already exist.`);
    }
    const [min, max] = [5, 7].map((n) => (call.bool(n) ? call.float(n + 1) : undefined));
    const cvar = cvars.create(name, call.string(2), { description: call.string(3), flags: call.int(4), min, max });
    if (!cvar.creators.includes(call.plugin)) cvar.creators.push(call.plugin);
    return cvar.handle;
  },
  FindConVar: (call) => call.server.cvars.find(call.string(1))?.handle ?? 0,
  "HookConVarChange ConVar.AddChangeHook": (call) => cvarOf(call).pluginHooks.add(call.callback(2)),
  "UnhookConVarChange ConVar.RemoveChangeHook"(call) {
    const { pluginHooks, name } = cvarOf(call);
    if (pluginHooks.all.length === 0) throw new NativeError(`Convar "${name}" has no active hook`);
    if (!pluginHooks.remove(call.callback(2)))
      throw new NativeError(`Invalid hook callback specified for convar "${name}"`);
  },
  "GetConVarBool ConVar.BoolValue.get": (call) => cvarOf(call).bool,
  "GetConVarInt ConVar.IntValue.get": (call) => cvarOf(call).int,
  "GetConVarFloat ConVar.FloatValue.get": (call) => floatToCell(cvarOf(call).float),
  "GetConVarString ConVar.GetString": (call) => void call.setString(2, call.int(3), cvarOf(call).string),
  "SetConVarBool ConVar.BoolValue.set ConVar.SetBool SetConVarInt ConVar.IntValue.set ConVar.SetInt": (call) =>
    cvarOf(call).setInt(call.int(2)),
  "SetConVarFloat ConVar.FloatValue.set ConVar.SetFloat": (call) => cvarOf(call).setFloat(call.float(2)),
  "SetConVarString ConVar.SetString": (call) => cvarOf(call).set(call.string(2)),
  "ResetConVar ConVar.RestoreDefault": (call) => cvarOf(call).set(cvarOf(call).defaultValue),
  "GetConVarDefault ConVar.GetDefault": (call) => call.setString(2, call.int(3), cvarOf(call).defaultValue),
  "GetConVarName ConVar.GetName": (call) => void call.setString(2, call.int(3), cvarOf(call).name),
  "GetConVarDescription ConVar.GetDescription": (call) => void call.setString(2, call.int(3), cvarOf(call).description),
  "GetConVarFlags ConVar.Flags.get": (call) => cvarOf(call).flags,
  "SetConVarFlags ConVar.Flags.set": (call) => void (cvarOf(call).flags = call.int(2)),
  "GetConVarPlugin ConVar.Plugin.get": (call) => cvarOf(call).creators.find(({ runnable }) => runnable)?.handle ?? 0,
  "GetConVarBounds ConVar.GetBounds"(call) {
    const bound = cvarOf(call)[boundOf(call)];
    call.setRef(3, floatToCell(bound ?? 0));
    return bound !== undefined;
  },
  "SetConVarBounds ConVar.SetBounds": (call) =>
    void (cvarOf(call)[boundOf(call)] = call.bool(3) ? call.float(4) : undefined),
  SendConVarValue: (call) => replicate(call, call.handle(2, conVarType), call.client(1)),
  "ConVar.ReplicateToClient": (call) => replicate(call, cvarOf(call), call.client(2)),
  QueryClientConVar(call) {
    const [client, name, callback, data] = [call.client(1), call.string(2), call.callback(3), call.int(4)];
    if (client.bot) return 0;
    const cookie = ++call.server.use(Queries).last;
    const release = call.server.handles.keep(data);
    call.server.clock.nextFrame(() => {
      const value = client.info.get(name);
      const result = value === undefined ? QUERY_NOT_FOUND : QUERY_FOUND;
      if (client.connected) callback.call(cookie, client.index, result, name, value ?? "", data);
      release();
    });
    return cookie;
  },
});

class Queries {
  last = 0;
}
