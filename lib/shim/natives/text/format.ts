import type { NativeTable } from "../../core/extension.ts";
import { formatBytes } from "../../core/format.ts";
import { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";

/** Formats parameter 3 into the buffer of parameters 1 and 2, with the values that `source` was given. */
function formatInto(call: NativeCall, source: NativeCall, first: number): number {
  return call.setString(1, call.int(2), formatBytes(source, call.bytes(3), first, call.int(2)));
}

export const formatNatives: NativeTable = {
  Format: (call) => formatInto(call, call, 4),
  FormatEx: (call) => formatInto(call, call, 4),
  VFormat(call) {
    // A function's argument count lies two cells above its frame, with the arguments after it, as a native's does.
    const outer = new NativeCall(call.plugin, call.plugin.machine.frame + 2);
    if (call.int(4) > outer.count + 1) throw new NativeError(`Argument index is invalid: ${call.int(4)}`);
    return formatInto(call, outer, call.int(4));
  },
};
