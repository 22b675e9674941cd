import { parseSmc, type SmcSection, smcSection, SmcSyntaxError, smcValue } from "../../../formats/smc.ts";
import type { NativeTable } from "../../core/extension.ts";
import { SOURCEMOD } from "../../core/game-files.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";

/** The sections of a gamedata file that apply to this game, the most specific first. */
const gameConfigType = new HandleType<SmcSection[]>("GameConfigs");

/** Stocks ask SourceMod's own gamedata what these props are called, and use these names if it does not say. */
const BUILT_IN = "core.games";

function sectionsOf(call: NativeCall, name: string): SmcSection[] {
  if (name === BUILT_IN) return [];
  const path = `${SOURCEMOD}/gamedata/${name}.txt`;
  const bytes = call.server.files.read(path);
  if (!bytes) throw new NativeError(`Unable to open ${name}: Stream failed to open`);
  try {
    const games = smcSection(parseSmc(bytes, path), "Games")?.sections ?? [];
    return games.filter((section) => [call.server.game.folder, "#default"].includes(section.name)).reverse();
  } catch (error) {
    throw error instanceof SmcSyntaxError ? new NativeError(`Unable to open ${name}: ${error.message}`) : error;
  }
}

function load(call: NativeCall): number {
  return call.newHandle(gameConfigType, sectionsOf(call, call.string(1)));
}

/** An entry is a value, or a section with one for each platform. */
function entry(call: NativeCall, group: "Offsets" | "Keys"): string | undefined {
  const key = call.string(2);
  return call
    .handle(1, gameConfigType)
    .map((game) => smcSection(game, group))
    .map((entries) => smcValue(entries, key) ?? smcValue(smcSection(entries, key), "linux"))
    .find((value) => value !== undefined);
}

function offset(call: NativeCall): number {
  return parseInt(entry(call, "Offsets") ?? "-1");
}

function keyValue(call: NativeCall): boolean {
  const value = entry(call, "Keys");
  if (value !== undefined) call.setString(3, call.int(4), value);
  return value !== undefined;
}

export const gameConfigNatives: NativeTable = {
  LoadGameConfigFile: load,
  "GameData.GameData": load,
  GameConfGetOffset: offset,
  "GameData.GetOffset": offset,
  GameConfGetKeyValue: keyValue,
  "GameData.GetKeyValue": keyValue,
};
