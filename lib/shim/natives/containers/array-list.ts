import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { Blocks, putString, stringIn } from "./blocks.ts";

export const arrayType = new HandleType<Blocks>("CellArray", { holds: (array) => array.cells() });

function list(call: NativeCall): Blocks {
  return call.handle(1, arrayType);
}

/** The item that parameter 2 picks, from the cell that parameter 5 picks. */
function itemTail(call: NativeCall): Int32Array {
  const array = list(call);
  return array.at(call.int(2)).subarray(array.checkCell(call.int(5)));
}

function push(call: NativeCall, fill: (block: Int32Array, array: Blocks) => void): number {
  const array = list(call);
  fill(array.push(), array);
  return array.items.length - 1;
}

export const arrayListNatives = withAliases({
  "ArrayList.ArrayList CreateArray"(call) {
    const array = new Blocks(call.int(1));
    if (!array.resize(call.int(2)))
      throw new NativeError(`Failed to resize array to startsize "${call.int(2) >>> 0}".`);
    return call.newHandle(arrayType, array);
  },
  "ArrayList.Clone CloneArray": (call) => call.newHandle(arrayType, list(call).clone()),
  "ArrayList.Clear ClearArray": (call) => list(call).resize(0),
  "ArrayList.Resize ResizeArray"(call) {
    if (!list(call).resize(call.int(2))) throw new NativeError(`Unable to resize array to "${call.int(2) >>> 0}"`);
    return true;
  },
  "ArrayList.Length.get GetArraySize": (call) => list(call).items.length,
  "ArrayList.BlockSize.get GetArrayBlockSize": (call) => list(call).size,

  "ArrayList.Push PushArrayCell": (call) => push(call, (block) => (block[0] = call.int(2))),
  "ArrayList.PushString PushArrayString": (call) => push(call, (block) => putString(block, call.bytes(2))),
  "ArrayList.PushArray PushArrayArray": (call) =>
    push(call, (block, array) => block.set(call.cells(2, array.count(call.int(3))))),

  "ArrayList.Get GetArrayCell": (call) => list(call).place(list(call).at(call.int(2)), call, 3)[0],
  "ArrayList.GetString GetArrayString": (call) => call.setString(3, call.int(4), stringIn(itemTail(call))),
  "ArrayList.GetArray GetArrayArray"(call) {
    const tail = itemTail(call);
    const count = list(call).count(call.int(4));
    call.cells(3, count).set(tail.subarray(0, count));
    return count;
  },

  "ArrayList.Set SetArrayCell"(call) {
    list(call).place(list(call).at(call.int(2)), call, 4)[0] = call.int(3);
  },
  "ArrayList.SetString SetArrayString"(call) {
    const tail = itemTail(call);
    // SourceMod compares this size in bytes with the block's size in cells.
    const size = call.int(4, -1) >>> 0 <= list(call).size ? call.int(4) : Infinity;
    return putString(tail, call.bytes(3), Math.min(size, tail.byteLength));
  },
  "ArrayList.SetArray SetArrayArray"(call) {
    const tail = itemTail(call);
    const count = list(call).count(call.int(4));
    tail.set(call.cells(3, Math.min(count, tail.length)));
    return count;
  },

  "ArrayList.ShiftUp ShiftArrayUp": (call) =>
    void list(call).items.splice(call.int(2), 0, list(call).at(call.int(2)).slice()),
  "ArrayList.Erase RemoveFromArray"(call) {
    list(call).at(call.int(2));
    list(call).items.splice(call.int(2), 1);
  },
  "ArrayList.SwapAt SwapArrayItems"(call) {
    const array = list(call);
    [array.items[call.int(3)], array.items[call.int(2)]] = [array.at(call.int(2)), array.at(call.int(3))];
  },
  "ArrayList.FindString FindStringInArray"(call) {
    const cell = list(call).checkCell(call.int(3));
    const wanted = call.bytes(2);
    return list(call).items.findIndex((block) => wanted.equals(stringIn(block.subarray(cell))));
  },
  "ArrayList.FindValue FindValueInArray"(call) {
    const cell = list(call).checkCell(call.int(3));
    return list(call).items.findIndex((block) => block[cell] === call.int(2));
  },
});
