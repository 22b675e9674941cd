import { CallbackList, type ExecType } from "../../core/forwards.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Callback } from "../../core/plugin.ts";
import { hex } from "../../vm/cells.ts";
import { ErrorCode, NativeError, vmError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { pluginAt } from "./plugins.ts";

export const MAX_PARAMETERS = 32;

export interface Forward {
  readonly type: ExecType;
  readonly parameters: readonly number[];
  /** A global forward's name, or a private one's functions. */
  readonly target: string | CallbackList;
}

export const forwardType = new HandleType<Forward>("GlobalFwd", {
  invalid: (handle, error) => `Invalid forward handle ${handle} (error ${error})`,
});
const privateType = new HandleType<Forward & { target: CallbackList }>("PrivateFwd", {
  invalid: (handle, error) => `Invalid private forward handle ${handle} (error ${error})`,
  parent: forwardType,
});

function parameterTypes(call: NativeCall, first: number): number[] {
  const length = call.count - first + 1;
  if (length > MAX_PARAMETERS) throw vmError(ErrorCode.TooManyParameters);
  return Array.from({ length }, (_, i) => call.ref(first + i));
}

/** A function given as a plugin's handle in parameter `n`, and an id in the next. */
export function foreignCallback(call: NativeCall, n: number): Callback {
  const callback = pluginAt(call, n).callbackById(call.int(n + 1));
  if (!callback) throw new NativeError(`Invalid function id (${hex(call.int(n + 1)).toUpperCase()})`);
  return callback;
}

export const forwardNatives = withAliases({
  GetFunctionByName: (call) => pluginAt(call, 1).callback(call.string(2))?.id ?? call.plugin.nullFunction,
  "CreateGlobalForward GlobalForward.GlobalForward"(call) {
    const forward = { target: call.string(1), type: call.int(2), parameters: parameterTypes(call, 3) };
    return call.newHandle(forwardType, forward, { cloneable: false });
  },
  "CreateForward PrivateForward.PrivateForward": (call) =>
    call.newHandle(privateType, { target: new CallbackList(), type: call.int(1), parameters: parameterTypes(call, 2) }),
  "GetForwardFunctionCount GlobalForward.FunctionCount.get"(call) {
    const { target } = call.handle(1, forwardType);
    return typeof target === "string" ? call.server.forwards.count(target) : target.all.length;
  },
  "AddToForward PrivateForward.AddFunction"(call) {
    call.handle(1, privateType).target.add(foreignCallback(call, 2));
    return true;
  },
  "RemoveFromForward PrivateForward.RemoveFunction": (call) =>
    call.handle(1, privateType).target.remove(foreignCallback(call, 2)),
  "RemoveAllFromForward PrivateForward.RemoveAllFunctions"(call) {
    const [{ target }, plugin] = [call.handle(1, privateType), pluginAt(call, 2)];
    return target.all.filter((callback) => callback.plugin === plugin && target.remove(callback)).length;
  },
  RequestFrame(call) {
    const [callback, data] = [call.callback(1), call.int(2)];
    const release = call.server.handles.keep(data);
    call.server.clock.nextFrame(() => {
      callback.call(data);
      release();
    });
  },
});
