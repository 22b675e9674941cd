import type { Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { Blocks, putString, stringIn } from "./blocks.ts";

const stackType = new HandleType<Blocks>("CellStack", { holds: (stack) => stack.cells() });

function stackOf(call: NativeCall): Blocks {
  return call.handle(1, stackType);
}

type Reader = (call: NativeCall, block: Int32Array, stack: Blocks) => number;

const readCell: Reader = (call, block, stack) => stack.place(block, call, 2)[0];

const readString: Reader = (call, block) => {
  call.setRef(4, call.setString(2, call.int(3), stringIn(block)));
  return 1;
};

const readArray: Reader = (call, block, stack) => {
  const count = stack.count(call.int(3));
  call.cells(2, count).set(block.subarray(0, count));
  return count;
};

function top(read: Reader): Native {
  return (call) => {
    const stack = stackOf(call);
    const block = stack.items.at(-1);
    if (!block) throw new NativeError("stack is empty");
    return read(call, block, stack);
  };
}

function pop(read: Reader): Native {
  return top((call, block, stack) => {
    const result = read(call, block, stack);
    stack.items.pop();
    return result;
  });
}

/** The older functions answer an empty stack with false. */
function tryPop(read: Reader): Native {
  return (call) => stackOf(call).items.length > 0 && pop(read)(call);
}

export const arrayStackNatives = withAliases({
  "ArrayStack.ArrayStack CreateStack": (call) => call.newHandle(stackType, new Blocks(call.int(1))),
  "ArrayStack.Clone CloneStack": (call) => call.newHandle(stackType, stackOf(call).clone()),
  "ArrayStack.Clear": (call) => stackOf(call).resize(0),
  "ArrayStack.Empty.get IsStackEmpty": (call) => stackOf(call).items.length === 0,
  "ArrayStack.Length.get": (call) => stackOf(call).items.length,
  "ArrayStack.BlockSize.get GetStackBlockSize": (call) => stackOf(call).size,

  "ArrayStack.Push PushStackCell": (call) =>
    stackOf(call)
      .push()
      .set([call.int(2)]),
  "ArrayStack.PushString PushStackString": (call) => void putString(stackOf(call).push(), call.bytes(2)),
  "ArrayStack.PushArray PushStackArray"(call) {
    const stack = stackOf(call);
    stack.push().set(call.cells(2, stack.count(call.int(3))));
  },

  "ArrayStack.Top": top(readCell),
  "ArrayStack.TopString": top(readString),
  "ArrayStack.TopArray": top(readArray),
  "ArrayStack.Pop": pop(readCell),
  "ArrayStack.PopString": pop(readString),
  "ArrayStack.PopArray": pop(readArray),
  PopStackCell: tryPop((call, block, stack) => {
    call.setRef(2, stack.place(block, call, 3)[0]);
    return 1;
  }),
  PopStackString: tryPop(readString),
  PopStackArray: tryPop(readArray),
});
