import { hex } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { pluginAt } from "./plugins.ts";

export const handleNatives = withAliases({
  IsValidHandle: (call) => typeof call.server.handles.lookUp(call.int(1)) !== "number",
  "CloseHandle Handle.Close Handle.~Handle"(call) {
    const id = call.int(1);
    if (id === 0) return false;
    const entry = call.server.handles.lookUp(id);
    if (typeof entry === "number") throw new NativeError(`Handle ${hex(id)} is invalid (error ${entry})`);
    const isAllowed = entry.closable && (entry.owner ?? call.plugin) === call.plugin;
    if (isAllowed) call.server.handles.free(id);
    return isAllowed;
  },
  "CloneHandle Handle.Clone"(call) {
    const owner = pluginAt(call, 2);
    const entry = call.server.handles.lookUp(call.int(1));
    if (typeof entry === "number") {
      throw new NativeError(`Handle ${hex(call.int(1))} cannot be cloned because it is invalid (error ${entry})`);
    }
    return entry.cloneable ? call.server.handles.clone(entry, owner) : 0;
  },
});
