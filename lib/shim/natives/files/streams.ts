import type { Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { encode } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";
import { untilZero } from "../text/c-library.ts";
import { logLine } from "../text/time.ts";
import { OpenFile } from "./open-file.ts";
import { atPath } from "./paths.ts";

const fileType = new HandleType<OpenFile>("File", {
  invalid: (handle, error) => `invalid handle ${handle} (error: ${error})`,
  destroy: (file) => file.close(),
});

function fileOf(call: NativeCall): OpenFile {
  return call.handle(1, fileType);
}

function itemSize(call: NativeCall): number {
  const size = call.int(4);
  if (![1, 2, 4].includes(size)) throw new NativeError(`Invalid size specifier (${size} is not 1, 2, or 4)`);
  return size;
}

function pack(cells: ArrayLike<number>, size: number): Buffer {
  const bytes = Buffer.alloc(cells.length * size);
  for (let at = 0; at < bytes.length; at++) bytes[at] = cells[Math.floor(at / size)] >> (8 * (at % size));
  return bytes;
}

function readNumber(size: number, decode: "readIntLE" | "readUIntLE"): Native {
  return (call) => {
    const bytes = fileOf(call).read(size);
    if (bytes.length === size) call.setRef(2, bytes[decode](0, size));
    return bytes.length === size;
  };
}

function writeNumber(size: number): Native {
  return (call) => fileOf(call).write(pack([call.int(2)], size));
}

function readString(call: NativeCall): number {
  const file = fileOf(call);
  const [size, count] = [call.int(3), call.int(4)];
  if (count === -1) {
    const text = untilZero(file.read(size - 1, 0));
    return file.failed ? -1 : call.setString(2, size, text);
  }
  if (count >>> 0 > size >>> 0) {
    throw new NativeError(`read_count (${count >>> 0}) is greater than buffer size (${size >>> 0})`);
  }
  const bytes = file.read(count);
  call.memory.view(call.int(2), bytes.length).set(bytes);
  return bytes.length < count && file.failed ? -1 : bytes.length;
}

function log(call: NativeCall, tag: string): void {
  fileOf(call).write(logLine(tag + call.format(2), call.server.clock.unixTime));
}

export const streamNatives = withAliases({
  OpenFile(call) {
    const file = atPath(call, 1, (path) => OpenFile.open(path, call.string(2)));
    return file ? call.newHandle(fileType, file) : 0;
  },
  "File.EndOfFile IsEndOfFile": (call) => fileOf(call).atEnd,
  "File.Seek FileSeek": (call) => fileOf(call).seek(call.int(2), call.int(3)),
  "File.Position.get FilePosition": (call) => fileOf(call).position,
  "File.Flush FlushFile": (call) => fileOf(call) instanceof OpenFile,
  "File.Size": (call) => fileOf(call).size,

  "File.ReadLine ReadFileLine"(call) {
    const size = call.int(3);
    const line = fileOf(call).read(size - 1, 10);
    if (line.length === 0 && size !== 1) return false;
    call.setString(2, size, line);
    return true;
  },
  "File.ReadString ReadFileString": readString,
  "File.Read ReadFile"(call) {
    const file = fileOf(call);
    const size = itemSize(call);
    const bytes = file.read(size * call.int(3));
    const cells = call.cells(2, Math.floor(bytes.length / size));
    for (let index = 0; index < cells.length; index++) cells[index] = bytes.readUIntLE(index * size, size);
    return cells.length < call.int(3) && file.failed ? -1 : cells.length;
  },
  "File.ReadInt8": readNumber(1, "readIntLE"),
  "File.ReadUint8": readNumber(1, "readUIntLE"),
  "File.ReadInt16": readNumber(2, "readIntLE"),
  "File.ReadUint16": readNumber(2, "readUIntLE"),
  "File.ReadInt32": readNumber(4, "readIntLE"),

  "File.WriteLine WriteFileLine"(call) {
    fileOf(call).write(encode(`${call.format(2)}\n`));
    return true;
  },
  "File.WriteString WriteFileString": (call) =>
    fileOf(call).write(Buffer.concat([call.bytes(2), Buffer.alloc(call.bool(3) ? 1 : 0)])),
  "File.Write WriteFile": (call) => fileOf(call).write(pack(call.cells(2, call.int(3)), itemSize(call))),
  "File.WriteInt8": writeNumber(1),
  "File.WriteInt16": writeNumber(2),
  "File.WriteInt32": writeNumber(4),
  LogToOpenFile: (call) => log(call, `[${call.plugin.file}] `),
  LogToOpenFileEx: (call) => log(call, ""),
});
