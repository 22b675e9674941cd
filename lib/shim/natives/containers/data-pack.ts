import type { Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

enum Kind {
  Cell = 1,
  Float,
  String,
  Function,
  CellArray,
  FloatArray,
}

interface Pack {
  items: { kind: Kind; value: Int32Array | Buffer }[];
  position: number;
}

const packType = new HandleType<Pack>("DataPack", {
  invalid: (handle, error) => `Invalid data pack handle ${handle} (error ${error}).`,
  holds: (pack) => pack.items.flatMap(({ value }) => (value instanceof Int32Array ? [...value] : [])),
});

function packOf(call: NativeCall): Pack {
  return call.handle(1, packType);
}

function write(call: NativeCall, kind: Kind, value: Int32Array | Buffer, insert: boolean): void {
  const pack = packOf(call);
  pack.items.splice(pack.position++, insert ? 0 : 1, { kind, value });
}

function read(call: NativeCall, kind: Kind): Int32Array | Buffer {
  const pack = packOf(call);
  const item = pack.items[pack.position];
  if (!item) throw new NativeError("Data pack operation is out of bounds.");
  if (item.kind !== kind) throw new NativeError(`Invalid data pack type (got ${item.kind} / expected ${kind}).`);
  pack.position++;
  return item.value;
}

const writeCell =
  (kind: Kind): Native =>
  (call) =>
    write(call, kind, Int32Array.of(call.int(2)), call.bool(3));
const writeArray =
  (kind: Kind): Native =>
  (call) =>
    write(call, kind, call.cells(2, call.int(3)).slice(), call.bool(4));

function readArray(kind: Kind): Native {
  return (call) => {
    const cells = read(call, kind);
    if (cells.length === 0) throw new NativeError("Invalid data pack operation: current position isn't an array!");
    if (cells.length > call.int(3)) {
      throw new NativeError(`Input buffer too small (needed ${cells.length}, got ${call.int(3)}).`);
    }
    call.cells(2, cells.length).set(cells);
  };
}

export const dataPackNatives = withAliases({
  "DataPack.DataPack CreateDataPack": (call) => call.newHandle(packType, { items: [], position: 0 }),

  "DataPack.WriteCell WritePackCell": writeCell(Kind.Cell),
  "DataPack.WriteFloat WritePackFloat": writeCell(Kind.Float),
  "DataPack.WriteFunction WritePackFunction": writeCell(Kind.Function),
  "DataPack.WriteString WritePackString": (call) => write(call, Kind.String, Buffer.from(call.bytes(2)), call.bool(3)),
  "DataPack.WriteCellArray": writeArray(Kind.CellArray),
  "DataPack.WriteFloatArray": writeArray(Kind.FloatArray),

  "DataPack.ReadCell ReadPackCell": (call) => read(call, Kind.Cell)[0],
  "DataPack.ReadFloat ReadPackFloat": (call) => read(call, Kind.Float)[0],
  "DataPack.ReadFunction ReadPackFunction": (call) => read(call, Kind.Function)[0],
  "DataPack.ReadString ReadPackString": (call) =>
    void call.setString(2, call.int(3), read(call, Kind.String) as Buffer, "byte"),
  "DataPack.ReadCellArray": readArray(Kind.CellArray),
  "DataPack.ReadFloatArray": readArray(Kind.FloatArray),

  "DataPack.Reset ResetPack"(call) {
    packOf(call).position = 0;
    if (call.bool(2)) packOf(call).items = [];
  },
  "DataPack.IsReadable IsPackReadable": (call) => packOf(call).position < packOf(call).items.length,
  "DataPack.Position.get GetPackPosition": (call) => packOf(call).position,
  "DataPack.Position.set SetPackPosition"(call) {
    const pack = packOf(call);
    if (call.int(2) >>> 0 > pack.items.length) {
      throw new NativeError(`Invalid data pack position, ${call.int(2)} is out of bounds (${pack.items.length})`);
    }
    pack.position = call.int(2);
  },
});
