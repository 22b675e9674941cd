import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";

export class StringTable {
  strings: string[] = [];
  readonly data = new Map<number, Uint8Array>();

  constructor(
    readonly name: string,
    readonly capacity: number,
    /** What it holds when a map starts. */
    private readonly initial: readonly string[] = [],
  ) {
    this.reset();
  }

  reset(): void {
    this.strings = [...this.initial];
    this.data.clear();
  }

  /** In any letter case; -1 if it is not there. */
  indexOf(text: string): number {
    const wanted = text.toLowerCase();
    return this.strings.findIndex((each) => each.toLowerCase() === wanted);
  }

  add(text: string): number {
    const known = this.indexOf(text);
    if (known >= 0) return known;
    if (this.strings.length >= this.capacity) throw new NativeError(`Table ${this.name} is full, can't add ${text}`);
    return this.strings.push(text) - 1;
  }
}

/** What clients are told to download and to load. Each map starts afresh. */
export class StringTables {
  readonly downloads = new StringTable("downloadables", 8192);
  readonly models = new StringTable("modelprecache", 2048, [""]);
  readonly generics = new StringTable("genericprecache", 512, [""]);
  readonly sounds = new StringTable("soundprecache", 16384, [""]);
  readonly decals = new StringTable("decalprecache", 512);
  readonly all = [
    ...[this.downloads, this.models, this.generics, this.sounds, this.decals],
    ...[new StringTable("ParticleEffectNames", 8192, ["error"]), new StringTable("EffectDispatch", 1024, ["error"])],
  ];
  isLocked = true;

  constructor(server: Server) {
    server.hooks.on("mapEnd", () => this.all.forEach((table) => table.reset()));
  }
}

const tablesOf = ({ server }: NativeCall): StringTables => server.use(StringTables);

function tableOf(call: NativeCall): StringTable {
  const table = tablesOf(call).all[call.int(1)] as StringTable | undefined;
  if (!table) throw new NativeError(`Invalid string table index ${call.int(1)}`);
  return table;
}

function entryOf(call: NativeCall): number {
  const [{ strings, name }, index] = [tableOf(call), call.int(2)];
  if (index in strings) return index;
  throw new NativeError(`Invalid string index specified for table (index ${index}) (table "${name}")`);
}

function setData(call: NativeCall, index: number): void {
  const [start, length] = [call.int(3), call.int(4)];
  if (length >= 0) tableOf(call).data.set(index, Uint8Array.from(call.memory.bytes.subarray(start, start + length)));
}

export const stringTableNatives: NativeTable = {
  LockStringTables(call) {
    const wasLocked = tablesOf(call).isLocked;
    tablesOf(call).isLocked = call.bool(1);
    return wasLocked;
  },
  FindStringTable: (call) =>
    tablesOf(call).all.findIndex(({ name }) => name.toLowerCase() === call.string(1).toLowerCase()),
  GetNumStringTables: (call) => tablesOf(call).all.length,
  GetStringTableNumStrings: (call) => tableOf(call).strings.length,
  GetStringTableMaxStrings: (call) => tableOf(call).capacity,
  GetStringTableName: (call) => call.setString(2, call.int(3), tableOf(call).name),
  FindStringIndex: (call) => tableOf(call).indexOf(call.string(2)),
  ReadStringTable: (call) => call.setString(3, call.int(4), tableOf(call).strings[entryOf(call)]),
  AddToStringTable: (call) => setData(call, tableOf(call).add(call.string(2))),
  SetStringTableData: (call) => setData(call, entryOf(call)),
  GetStringTableDataLength: (call) => tableOf(call).data.get(entryOf(call))?.length ?? 0,
  GetStringTableData(call) {
    const data = tableOf(call)
      .data.get(entryOf(call))
      ?.subarray(0, Math.max(call.int(4), 0));
    if (!data) return call.setString(3, call.int(4), "");
    call.memory.bytes.set(data, call.int(3));
    return data.length;
  },

  PrecacheSound: (call) => tablesOf(call).sounds.add(call.string(1)) >= 0,
  PrecacheModel: (call) => tablesOf(call).models.add(call.string(1)),
  PrecacheGeneric: (call) => tablesOf(call).generics.add(call.string(1)),
  PrecacheDecal: (call) => tablesOf(call).decals.add(call.string(1)),
  IsSoundPrecached: (call) => tablesOf(call).sounds.indexOf(call.string(1)) > 0,
  IsModelPrecached: (call) => tablesOf(call).models.indexOf(call.string(1)) > 0,
  IsGenericPrecached: (call) => tablesOf(call).generics.indexOf(call.string(1)) > 0,
  IsDecalPrecached: (call) => tablesOf(call).decals.indexOf(call.string(1)) >= 0,
};
