import type { Native, NativeTable } from "../../core/extension.ts";
import { formatBytes } from "../../core/format.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback, Plugin } from "../../core/plugin.ts";
import { hex } from "../../vm/cells.ts";
import { ErrorCode, NativeError } from "../../vm/errors.ts";
import { MAX_PARAMETERS } from "./forwards.ts";

/** The call that a plugin's own native is serving. */
class Serving {
  current: { readonly caller: NativeCall; readonly provider: Plugin } | undefined;
}

function serve(callback: Callback, caller: NativeCall): number {
  if (caller.count > MAX_PARAMETERS) {
    throw new NativeError(`Called native with too many parameters (${caller.count}>${MAX_PARAMETERS})`);
  }
  if (!callback.plugin.runnable) throw new NativeError("Plugin owning this native is currently paused.");
  const serving = caller.server.use(Serving);
  const outer = serving.current;
  serving.current = { caller, provider: callback.plugin };
  try {
    return callback.invoke(caller.plugin.handle, caller.count);
  } finally {
    serving.current = outer;
  }
}

function callerOf(call: NativeCall): NativeCall {
  const { current } = call.server.use(Serving);
  if (current?.provider !== call.plugin) throw new NativeError("Not called from inside a native function");
  return current.caller;
}

function checked(n: number, highest: number): number {
  if (n < 1 || n > highest) throw new NativeError(`Invalid parameter number: ${n}`, ErrorCode.Parameter);
  return n;
}

type ParameterUse = (call: NativeCall, caller: NativeCall, n: number) => ReturnType<Native>;

/** A native whose first parameter is the number of one of the caller's. */
function onParameter(use: ParameterUse): Native {
  return (call) => {
    const caller = callerOf(call);
    return use(call, caller, checked(call.int(1), caller.count));
  };
}

/** The same, for those that return an error code for a bad address rather than raise it. */
function onBuffer(use: (...args: Parameters<ParameterUse>) => void): Native {
  return onParameter((call, caller, n) => {
    try {
      caller.memory.check(caller.int(n));
    } catch {
      return ErrorCode.InvalidAddress;
    }
    use(call, caller, n);
    return 0;
  });
}

/** Natives that plugins provide to each other. */
export const dynamicNatives: NativeTable = {
  CreateNative(call) {
    const [name, callback] = [call.string(1), call.optionalCallback(2)];
    const failure = `Failed to create native "${name}"`;
    if (!callback) throw new NativeError(`${failure}, function ${hex(call.int(2))} is not a valid function`);
    if (!call.server.natives.create(name, call.plugin, (caller) => serve(callback, caller))) {
      throw new NativeError(`${failure}, name is probably already in use`);
    }
  },
  ThrowNativeError(call) {
    callerOf(call);
    throw new NativeError(call.formatFor(0, 2, 512));
  },
  GetNativeCell: onParameter((_, caller, n) => caller.int(n)),
  GetNativeCellRef: onParameter((_, caller, n) => caller.ref(n)),
  SetNativeCellRef: onParameter((call, caller, n) => caller.setRef(n, call.int(2))),
  GetNativeFunction: onParameter((call, caller, n) =>
    caller.int(n) === caller.plugin.nullFunction ? call.plugin.nullFunction : caller.int(n),
  ),
  IsNativeParamNullVector: onParameter((_, caller, n) => caller.isNullVector(n)),
  IsNativeParamNullString: onParameter((_, caller, n) => caller.isNullString(n)),
  GetNativeStringLength: onBuffer((call, caller, n) => call.setRef(2, caller.bytes(n).length)),
  GetNativeString: onBuffer((call, caller, n) => call.setRef(4, call.setString(2, call.int(3), caller.bytes(n)))),
  SetNativeString: onBuffer((call, caller, n) => {
    call.setRef(5, caller.setString(n, call.int(3), call.bytes(2), call.bool(4) ? "character" : "byte"));
  }),
  GetNativeArray: onBuffer((call, caller, n) => call.cells(2, call.int(3)).set(caller.cells(n, call.int(3)))),
  SetNativeArray: onBuffer((call, caller, n) => caller.cells(n, call.int(3)).set(call.cells(2, call.int(3)))),
  FormatNativeString(call) {
    const caller = callerOf(call);
    const [output, format, first, size] = [call.int(1), call.int(2), call.int(3), call.int(4)];
    if (output) checked(output, caller.count);
    if (first) checked(first, caller.count + 1);
    const text = formatBytes(caller, format ? caller.bytes(checked(format, caller.count)) : call.bytes(7), first, size);
    call.setRef(5, output ? caller.setString(output, size, text) : call.setString(6, size, text));
    return 0;
  },
};
