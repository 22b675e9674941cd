import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { arrayType } from "../containers/array-list.ts";
import { Blocks, putString } from "../containers/blocks.ts";
import { encode } from "../../vm/text.ts";

const MAP_FOUND = 0;
const MAP_NOT_FOUND = 1;
const FROM_MAPS_FOLDER = 1;
const CLEAR_ARRAY = 2;
const MAP_NAME_CELLS = 64;

/** The files that plugins have tied to the names of map lists. */
class MapLists {
  readonly files = new Map<string, string>();
}

/** A list's own file, else the map cycle, else the maps folder. `configs/maplists.cfg` is not read. */
function mapList(call: NativeCall): string[] {
  const { files, level } = call.server;
  const bound = call.server.use(MapLists).files.get(call.string(3));
  const text = (bound && files.readText(bound)) ?? files.readText("cfg/mapcycle.txt") ?? files.readText("mapcycle.txt");
  if (text)
    return text
      .split("\n")
      .map((line) => line.trim())
      .filter((map) => level.isValidMap(map));
  const maps = call.int(4) & FROM_MAPS_FOLDER ? files.list("maps") : [];
  return maps.filter((file) => file.endsWith(".bsp")).map((file) => file.slice(0, -4));
}

function timeLimit({ server }: NativeCall): number {
  return server.cvars.find("mp_timelimit")?.int ?? 0;
}

/** The game and its maps. */
export const mapNatives: NativeTable = {
  IsDedicatedServer: () => true,
  GetEngineVersion: ({ server }) => server.game.engine,
  GetGameFolderName: (call) => call.setString(1, call.int(2), call.server.game.folder),
  GetGameDescription: (call) => call.setString(1, call.int(2), call.server.game.description ?? call.server.game.folder),
  GetCurrentMap: (call) => call.setString(1, call.int(2), call.server.level.map),
  IsMapValid: (call) => call.server.level.isValidMap(call.string(1)),
  FindMap(call) {
    const map = call.string(1);
    call.setString(2, call.int(3), map);
    return call.server.level.isValidMap(map) ? MAP_FOUND : MAP_NOT_FOUND;
  },
  GetMapDisplayName(call) {
    const map = call.string(1);
    call.setString(2, call.int(3), map);
    return call.server.level.isValidMap(map);
  },
  ForceChangeLevel: (call) => call.server.commandBuffer.append(`changelevel "${call.string(1)}"`),
  GetNextMap: (call) => call.setString(1, call.int(2), call.server.cvars.find("sm_nextmap")?.string ?? "") > 0,
  SetNextMap(call) {
    const isValid = call.server.level.isValidMap(call.string(1));
    if (isValid) call.server.cvars.find("sm_nextmap")?.set(call.string(1));
    return isValid;
  },
  GetMapTimeLimit(call) {
    call.setRef(1, timeLimit(call));
    return true;
  },
  GetMapTimeLeft(call) {
    call.setRef(1, timeLimit(call) < 1 ? -1 : timeLimit(call) * 60 - call.server.clock.gameTime);
    return true;
  },
  ExtendMapTimeLimit(call) {
    call.server.cvars
      .find("mp_timelimit")
      ?.setInt(call.int(1) === 0 ? 0 : timeLimit(call) + Math.trunc(call.int(1) / 60));
    return true;
  },
  SetMapListCompatBind: (call) => void call.server.use(MapLists).files.set(call.string(1), call.string(2)),
  ReadMapList(call) {
    const maps = mapList(call);
    call.setRef(2, maps.length > 0 ? 1 : -1);
    if (maps.length === 0) return 0;
    const array = call.int(1) === 0 ? new Blocks(MAP_NAME_CELLS) : call.handle(1, arrayType);
    if (call.int(4) & CLEAR_ARRAY) array.resize(0);
    for (const map of maps) putString(array.push(), encode(map));
    return call.int(1) || call.newHandle(arrayType, array);
  },
};
