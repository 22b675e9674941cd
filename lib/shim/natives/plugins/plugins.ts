import path from "node:path";
import { extensionLibraries, hasExtension } from "../../core/dependencies.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { type Plugin, PluginStatus, pluginType } from "../../core/plugin.ts";
import { ErrorCode, NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

enum FeatureStatus {
  Available = 0,
  Unavailable = 1,
  Unknown = 2,
}

const CAPABILITIES = ["command listener", "SourceMod MultiTargetFilter ClientParam"];
const INFO_FIELDS = ["name", "author", "description", "version", "url"] as const;
const NO_SUCH_EXTENSION = -2;

export const unreadable = (handle: string, error: number): string => `Could not read Handle ${handle} (error ${error})`;

const iteratorType = new HandleType<{ plugins: readonly Plugin[]; at: number }>("PluginIterator", {
  invalid: unreadable,
});

/** The plugin that a handle stands for; null stands for the caller. */
export function pluginAt(call: NativeCall, n: number): Plugin {
  return call.int(n) === 0 ? call.plugin : call.handle(n, pluginType);
}

function featureStatus(call: NativeCall): FeatureStatus {
  const name = call.string(2);
  if (call.int(1) !== 0) return CAPABILITIES.includes(name) ? FeatureStatus.Available : FeatureStatus.Unknown;
  if (!call.server.natives.has(name)) return FeatureStatus.Unknown;
  // A native is available only to a plugin that calls it somewhere.
  return call.plugin.program.image.natives.includes(name) ? FeatureStatus.Available : FeatureStatus.Unavailable;
}

function fail(call: NativeCall, status: PluginStatus.Error | PluginStatus.Failed, reason: string): never {
  call.server.plugins.stop(call.plugin, status, reason);
  throw new NativeError(reason, ErrorCode.Aborted);
}

export const pluginNatives = withAliases({
  VerifyCoreVersion: () => 4,
  GetMyHandle: ({ plugin }) => plugin.handle,
  GetPluginStatus: (call) => pluginAt(call, 1).status,
  GetPluginFilename: (call) => void call.setString(2, call.int(3), pluginAt(call, 1).file),
  IsPluginDebugging: (call) => pluginAt(call, 1).program.image.lines.length > 0,
  GetPluginInfo(call) {
    const text = pluginAt(call, 1).info[INFO_FIELDS[call.int(2)]];
    if (text) call.setString(3, call.int(4), text);
    return Boolean(text);
  },
  FindPluginByNumber: (call) => call.server.plugins.all[call.int(1) - 1]?.handle ?? 0,

  GetPluginIterator: (call) => call.newHandle(iteratorType, { plugins: call.server.plugins.all, at: 0 }),
  MorePlugins(call) {
    const { plugins, at } = call.handle(1, iteratorType);
    return at < plugins.length;
  },
  ReadPlugin(call) {
    const iterator = call.handle(1, iteratorType);
    return iterator.plugins[iterator.at++]?.handle ?? 0;
  },
  "PluginIterator.PluginIterator": (call) => call.newHandle(iteratorType, { plugins: call.server.plugins.all, at: -1 }),
  "PluginIterator.Next"(call) {
    const iterator = call.handle(1, iteratorType);
    return ++iterator.at < iterator.plugins.length;
  },
  "PluginIterator.Plugin.get"(call) {
    const { plugins, at } = call.handle(1, iteratorType);
    return plugins[at]?.handle ?? 0;
  },

  SetFailState: (call) => fail(call, PluginStatus.Failed, call.count === 1 ? call.string(1) : call.format(1)),
  AutoExecConfig(call) {
    const { configs, file } = call.plugin;
    const name = call.string(2) || `plugin.${path.posix.basename(file, ".smx")}`;
    const config = { path: path.posix.join(call.string(3), `${name}.cfg`), create: call.bool(1) };
    if (!configs.some((known) => known.path === config.path)) configs.push(config);
  },
  MarkNativeAsOptional: (call) => void call.plugin.optionalNatives.add(call.string(1)),
  RegPluginLibrary: (call) => void call.plugin.libraries.push(call.string(1)),
  LibraryExists(call) {
    const [name, { server }] = [call.string(1), call];
    if (name === "__CanTestFeatures__" || extensionLibraries(server).includes(name)) return true;
    return server.plugins.all.some(
      ({ status, unloading, libraries }) => status === PluginStatus.Running && !unloading && libraries.includes(name),
    );
  },
  GetExtensionFileStatus: (call) => (hasExtension(call.server, call.string(1)) ? 1 : NO_SUCH_EXTENSION),
  GetFeatureStatus: featureStatus,
  RequireFeature(call) {
    if (featureStatus(call) === FeatureStatus.Available) return;
    fail(call, PluginStatus.Error, call.format(3, 255) || `Feature "${call.string(2)}" not available`);
  },
  IsNullVector: (call) => call.isNullVector(1),
  IsNullString: (call) => call.isNullString(1),
});
