import type { Native, NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { Callback } from "../../core/plugin.ts";
import { type Argument, NULL_STRING, NULL_VECTOR } from "../../vm/arguments.ts";
import { ErrorCode, NativeError, vmError } from "../../vm/errors.ts";
import { foreignCallback, type Forward, forwardType, MAX_PARAMETERS } from "./forwards.ts";

enum ParamType {
  Any = 0,
  Cell = 2,
  CellByRef = 3,
  Float = 4,
  FloatByRef = 5,
  String = 7,
  Array = 9,
  VarArgs = 11,
}

const COPY_BACK = 1;
const STRING_COPY = 2;
const STRING_BINARY = 4;

/** The call that is being put together. As in SourceMod, there is one for all plugins. */
class PendingCall {
  target: Callback | Forward | undefined;
  args: Argument[] = [];
  /** Runs after the call, for an argument that could not be passed as a view of the caller's memory. */
  copies: (() => void)[] = [];

  start(target: Callback | Forward): void {
    [this.target, this.args, this.copies] = [target, [], []];
  }

  take(complaint: string): Callback | Forward {
    const { target } = this;
    if (!target) throw new NativeError(`Cannot ${complaint} when there is no call in progress`);
    this.target = undefined;
    return target;
  }
}

function pusher(type: ParamType, read: (call: NativeCall, pending: PendingCall) => Argument): Native {
  return (call) => {
    const pending = call.server.use(PendingCall);
    const target = pending.take("push parameters");
    const position = pending.args.length;
    const declared = target instanceof Callback ? undefined : target.parameters;
    const isVariadic = declared?.at(-1) === ParamType.VarArgs && position >= declared.length - 1;
    if (position >= (declared && !isVariadic ? declared.length : MAX_PARAMETERS))
      throw vmError(ErrorCode.TooManyParameters);
    if (declared && !isVariadic && ![ParamType.Any, type].includes(declared[position]))
      throw vmError(ErrorCode.Parameter);
    const arg = read(call, pending);
    pending.args.push(isVariadic && typeof arg === "number" ? Int32Array.of(arg) : arg);
    pending.target = target;
    return true;
  };
}

function readBuffer(call: NativeCall, pending: PendingCall): Argument {
  const [size, flags, copiesBack] = [call.int(2), call.int(3), call.int(4) & COPY_BACK];
  const original = call.memory.view(call.int(1), Math.max(0, Math.min(size, call.memory.size - call.int(1))));
  const buffer = new Uint8Array(original.length);
  if (flags & STRING_COPY)
    buffer.set(flags & STRING_BINARY ? original : call.bytes(1).subarray(0, Math.max(0, size - 1)));
  if (!copiesBack) return { copyOf: buffer };
  pending.copies.push(() => original.set(buffer));
  return buffer;
}

function finish(call: NativeCall): number {
  const pending = call.server.use(PendingCall);
  const target = pending.take("finish call");
  const { args, copies } = pending;
  let result: number | undefined;
  if (target instanceof Callback) {
    try {
      result = target.invoke(...args);
    } catch (error) {
      if (error instanceof NativeError) return error.code;
      throw error;
    }
  } else if (typeof target.target === "string") result = call.server.forwards.ask(target.target, args, target.type);
  else result = target.target.fire(args, target.type);
  if (result === undefined) return 0;
  for (const copy of copies) copy();
  call.setRef(1, result);
  return 0;
}

/** Calling a function or a forward, one argument at a time. */
export const callNatives: NativeTable = {
  Call_StartFunction: (call) => call.server.use(PendingCall).start(foreignCallback(call, 1)),
  Call_StartForward: (call) => call.server.use(PendingCall).start(call.handle(1, forwardType)),
  Call_PushCell: pusher(ParamType.Cell, (call) => call.int(1)),
  Call_PushFloat: pusher(ParamType.Float, (call) => call.int(1)),
  Call_PushCellRef: pusher(ParamType.CellByRef, (call) => call.cells(1, 1)),
  Call_PushFloatRef: pusher(ParamType.FloatByRef, (call) => call.cells(1, 1)),
  Call_PushArray: pusher(ParamType.Array, (call) => ({ copyOf: call.cells(1, call.int(2)) })),
  Call_PushArrayEx: pusher(ParamType.Array, (call) => {
    const cells = call.cells(1, call.int(2));
    return call.int(3) & COPY_BACK ? cells : { copyOf: cells };
  }),
  Call_PushString: pusher(ParamType.String, (call) => call.string(1)),
  Call_PushStringEx: pusher(ParamType.String, readBuffer),
  Call_PushNullVector: pusher(ParamType.Array, () => NULL_VECTOR),
  Call_PushNullString: pusher(ParamType.String, () => NULL_STRING),
  Call_Finish: finish,
  Call_Cancel: (call) => void call.server.use(PendingCall).take("cancel call"),
};
