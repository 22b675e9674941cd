// SourceMod lists keys in the order of its hash table, which plugins cannot rely on. Here it is the order of insertion.
import { HandleType, type HandleError } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";

type Entry = number | string | Int32Array;

const invalid = (handle: string, error: HandleError): string => `Invalid Handle ${handle} (error ${error})`;

const mapType = new HandleType<Map<string, Entry>>("Trie", {
  invalid,
  *holds(map) {
    for (const entry of map.values()) {
      if (typeof entry === "number") yield entry;
      else if (typeof entry !== "string") yield* entry;
    }
  },
});
const snapshotType = new HandleType<string[]>("TrieSnapshot", { invalid });

function mapOf(call: NativeCall): Map<string, Entry> {
  return call.handle(1, mapType);
}

function set(call: NativeCall, entry: Entry, replace: boolean): boolean {
  const map = mapOf(call);
  const key = call.string(2);
  if (!replace && map.has(key)) return false;
  map.set(key, entry);
  return true;
}

function get(call: NativeCall): Entry | undefined {
  return mapOf(call).get(call.string(2));
}

function sizeOf(call: NativeCall, what: "array" | "buffer"): number {
  if (call.int(4) < 0) throw new NativeError(`Invalid ${what} size: ${call.int(4)}`);
  return call.int(4);
}

function snapshotKey(call: NativeCall): Buffer {
  const key = call.handle(1, snapshotType)[call.int(2)];
  if (key === undefined) throw new NativeError(`Invalid index ${call.int(2)}`);
  return encode(key);
}

export const stringMapNatives = withAliases({
  "StringMap.StringMap CreateTrie": (call) => call.newHandle(mapType, new Map()),
  "StringMap.Clone": (call) => call.newHandle(mapType, new Map(mapOf(call))),
  "StringMap.Clear ClearTrie": (call) => mapOf(call).clear(),
  "StringMap.Size.get GetTrieSize": (call) => mapOf(call).size,
  "StringMap.ContainsKey": (call) => get(call) !== undefined,
  "StringMap.Remove RemoveFromTrie": (call) => mapOf(call).delete(call.string(2)),

  "StringMap.SetValue SetTrieValue": (call) => set(call, call.int(3), call.bool(4)),
  "StringMap.SetString SetTrieString": (call) => set(call, call.string(3), call.bool(4)),
  "StringMap.SetArray SetTrieArray": (call) => set(call, call.cells(3, sizeOf(call, "array")).slice(), call.bool(5)),

  "StringMap.GetValue GetTrieValue"(call) {
    const entry = get(call);
    const cell = entry instanceof Int32Array && entry.length === 1 ? entry[0] : entry;
    if (typeof cell === "number") call.setRef(3, cell);
    return typeof cell === "number";
  },
  "StringMap.GetString GetTrieString"(call) {
    const entry = get(call);
    const size = sizeOf(call, "buffer");
    if (typeof entry === "string") call.setRef(5, call.setString(3, size, entry));
    return typeof entry === "string";
  },
  "StringMap.GetArray GetTrieArray"(call) {
    const entry = get(call);
    const size = sizeOf(call, "array");
    if (!(entry instanceof Int32Array)) return false;
    const part = entry.subarray(0, size);
    call.cells(3, part.length).set(part);
    if (size > 0) call.setRef(5, part.length);
    return true;
  },

  "StringMap.Snapshot CreateTrieSnapshot": (call) => call.newHandle(snapshotType, [...mapOf(call).keys()]),
  "StringMapSnapshot.Length.get TrieSnapshotLength": (call) => call.handle(1, snapshotType).length,
  "StringMapSnapshot.KeyBufferSize TrieSnapshotKeyBufferSize": (call) => snapshotKey(call).length + 1,
  "StringMapSnapshot.GetKey GetTrieSnapshotKey": (call) => call.setString(3, call.int(4), snapshotKey(call)),
});
