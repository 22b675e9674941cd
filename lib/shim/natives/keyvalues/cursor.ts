import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { KvNode } from "./node.ts";

/** A tree, and the stack of keys that the plugin has moved through. */
export class KvCursor {
  readonly path: KvNode[];

  constructor(root: KvNode) {
    this.path = [root];
  }

  get current(): KvNode {
    return this.path.at(-1)!;
  }

  get atRoot(): boolean {
    return this.path.length === 1;
  }

  enter(node: KvNode | undefined): boolean {
    if (node) this.path.push(node);
    return node !== undefined;
  }
}

export const keyValuesType = new HandleType<KvCursor>("KeyValues", {
  invalid: (handle, error) => `Invalid key value handle ${handle} (error ${error})`,
});

export function cursorOf(call: NativeCall, n = 1): KvCursor {
  return call.handle(n, keyValuesType);
}
