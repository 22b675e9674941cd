// REST in Pawn's JSON, JSONObject and JSONArray.
import { isUtf8 } from "node:buffer";
import type { Native, NativeTable } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { canCreate } from "./files.ts";
import { isContainer, type Json, readJson, writeJson } from "./jansson.ts";

export const jsonType = new HandleType<Json>("JSON", {
  invalid: (handle, error) => `Invalid JSON handle ${handle} (error ${error})`,
});
const keysType = new HandleType<string[]>("JSONObjectKeys", {
  invalid: (handle, error) => `Invalid object keys handle ${handle} (error ${error})`,
});

const INT64_TEXT_BYTES = 19;

/** Of another kind of value, these give one that is empty and thrown away: the library answers so too. */
function objectOf(call: NativeCall): Map<string, Json> {
  const json = call.handle(1, jsonType);
  return json instanceof Map ? json : new Map();
}

function arrayOf(call: NativeCall): Json[] {
  const json = call.handle(1, jsonType);
  return Array.isArray(json) ? json : [];
}

function field(call: NativeCall): Json {
  const value = objectOf(call).get(call.string(2));
  if (value === undefined) throw new NativeError(`Could not retrieve value for key '${call.string(2)}'`);
  return value;
}

function element(call: NativeCall): Json {
  const value = arrayOf(call)[call.int(2)] as Json | undefined;
  if (value === undefined) throw new NativeError(`Could not retrieve value at index ${call.int(2)}`);
  return value;
}

const integerOf = (value: Json): bigint => (typeof value === "bigint" ? value : 0n);

const readers: Record<string, (value: Json, call: NativeCall) => number | boolean> = {
  Get: (value, call) => call.newHandle(jsonType, value),
  GetBool: (value) => value === true,
  GetFloat: (value) => floatToCell(typeof value === "number" ? value : Number(integerOf(value))),
  GetInt: (value) => Number(BigInt.asIntN(32, integerOf(value))),
  GetInt64: (value, call) => call.setString(3, call.int(4), `${integerOf(value)}`.slice(0, INT64_TEXT_BYTES)) >= 0,
  GetString: (value, call) => typeof value === "string" && call.setString(3, call.int(4), value) >= 0,
  IsNull: (value) => value === null,
};

/** By the ending of the native's name. Undefined for what JSON cannot hold. */
const makers: Record<string, (call: NativeCall, n: number) => Json | undefined> = {
  "": (call, n) => (call.handle(n, jsonType) === call.handle(1, jsonType) ? undefined : call.handle(n, jsonType)),
  Bool: (call, n) => call.bool(n),
  Float: (call, n) => (Number.isFinite(call.float(n)) ? call.float(n) : undefined),
  Int: (call, n) => BigInt(call.int(n)),
  Int64(call, n) {
    const value = BigInt(/^\s*\+?(-?\d+)/.exec(call.string(n))?.[1] ?? 0);
    return BigInt.asIntN(64, value) === value ? value : value < 0 ? -(2n ** 63n) : 2n ** 63n - 1n;
  },
  Null: () => null,
  String: (call, n) => (isUtf8(call.bytes(n)) ? call.string(n) : undefined),
};

function accessors(): NativeTable {
  const natives: Record<string, Native> = {};
  for (const [name, read] of Object.entries(readers)) {
    const mayBeMissing = name === "GetString" || name === "GetInt64";
    natives[`JSONObject.${name}`] = (call) =>
      (!mayBeMissing || objectOf(call).has(call.string(2))) && read(field(call), call);
    natives[`JSONArray.${name}`] = (call) => read(element(call), call);
  }
  for (const [ending, make] of Object.entries(makers)) {
    natives[`JSONObject.Set${ending}`] = (call) => {
      const [json, value] = [call.handle(1, jsonType), make(call, 3)];
      return json instanceof Map && value !== undefined && json.set(call.string(2), value).size > 0;
    };
    natives[`JSONArray.Set${ending}`] = (call) => {
      const [items, value] = [arrayOf(call), make(call, 3)];
      return call.int(2) in items && value !== undefined && items.splice(call.int(2), 1, value).length > 0;
    };
    natives[`JSONArray.Push${ending}`] = (call) => {
      const [json, value] = [call.handle(1, jsonType), make(call, 2)];
      return Array.isArray(json) && value !== undefined && json.push(value) > 0;
    };
  }
  return natives;
}

const fromString: Native = (call) => call.newHandle(jsonType, readJson(call.bytes(1), call.int(2)));

const fromFile: Native = (call) => {
  const bytes = call.server.files.read(call.string(1));
  if (!bytes)
    throw new NativeError(
      `Invalid JSON in line -1, column -1: unable to open ${call.string(1)}: No such file or directory`,
    );
  return call.newHandle(jsonType, readJson(bytes, call.int(2)));
};

function clear(call: NativeCall, isArray: boolean): boolean {
  const json = call.handle(1, jsonType);
  if (!isContainer(json) || Array.isArray(json) !== isArray) return false;
  if (Array.isArray(json)) json.length = 0;
  else json.clear();
  return true;
}

export const jsonNatives: NativeTable = {
  ...accessors(),
  "JSONObject.JSONObject": (call) => call.newHandle(jsonType, new Map()),
  "JSONObject.FromString": fromString,
  "JSONObject.FromFile": fromFile,
  "JSONObject.Size.get": (call) => objectOf(call).size,
  "JSONObject.HasKey": (call) => objectOf(call).has(call.string(2)),
  "JSONObject.Remove": (call) => objectOf(call).delete(call.string(2)),
  "JSONObject.Clear": (call) => clear(call, false),
  "JSONObject.Keys": (call) => call.newHandle(keysType, [...objectOf(call).keys()]),
  "JSONObjectKeys.ReadKey"(call) {
    const key = call.handle(1, keysType).shift();
    return key !== undefined && call.setString(2, call.int(3), key) >= 0;
  },
  "JSONArray.JSONArray": (call) => call.newHandle(jsonType, []),
  "JSONArray.FromString": fromString,
  "JSONArray.FromFile": fromFile,
  "JSONArray.Length.get": (call) => arrayOf(call).length,
  "JSONArray.Remove": (call) => call.int(2) in arrayOf(call) && arrayOf(call).splice(call.int(2), 1).length > 0,
  "JSONArray.Clear": (call) => clear(call, true),
  "JSON.ToString"(call) {
    const text = writeJson(call.handle(1, jsonType), call.int(4));
    return text !== undefined && call.setString(2, call.int(3), text) >= 0;
  },
  "JSON.ToFile"(call) {
    const text = writeJson(call.handle(1, jsonType), call.int(3));
    if (text === undefined || !canCreate(call.server, call.string(2))) return false;
    call.server.files.write(call.string(2), text);
    return true;
  },
};
