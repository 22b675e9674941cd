import { readFileSync, writeFileSync } from "node:fs";
import { remember } from "../../../support/remember.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { asciiLower, decode, encode } from "../../vm/text.ts";
import { withAliases } from "../aliases.ts";
import { atPath } from "../files/paths.ts";
import { cursorOf, keyValuesType, KvCursor } from "./cursor.ts";
import { KvNode, KvType } from "./node.ts";
import { readKeyValues, writeKeyValues } from "./text.ts";

/** Gives each key name a number. */
class Symbols {
  private readonly numbers = new Map<string, number>();

  of(node: KvNode): number {
    const name = asciiLower(node.name);
    return remember(this.numbers, name, () => this.numbers.size + 1);
  }
}

function childWithSymbol(call: NativeCall): KvNode | undefined {
  return cursorOf(call).current.children.find((child) => call.server.use(Symbols).of(child) === call.int(2));
}

function giveSymbol(call: NativeCall, n: number, node: KvNode | undefined): boolean {
  if (node) call.setRef(n, call.server.use(Symbols).of(node));
  return node !== undefined;
}

function firstFrom(node: KvNode | undefined, sectionsOnly: boolean): KvNode | undefined {
  while (node && sectionsOnly && node.value.type !== KvType.None) node = node.next;
  return node;
}

function remove(parent: KvNode, node: KvNode): void {
  parent.children = parent.children.filter((child) => child !== node);
}

function deleteThis(call: NativeCall): number {
  const cursor = cursorOf(call);
  const node = cursor.current;
  const parent = cursor.path.at(-2);
  if (!parent?.children.includes(node)) return 0;
  remove(parent, node);
  cursor.path.pop();
  return cursor.enter(node.next) ? 1 : -1;
}

function copyChildren(from: KvCursor, to: KvCursor): void {
  if (from.current.first) to.current.children = from.current.copy().children;
}

function load(call: NativeCall, source: string | undefined, resource: string): boolean {
  const { current } = cursorOf(call);
  const fault = source === undefined ? undefined : readKeyValues(source, current);
  if (fault) call.server.emit("console", `KeyValues Error: ${resource}: ${fault}`);
  return source !== undefined;
}

function exported(call: NativeCall): Buffer {
  return encode(writeKeyValues(cursorOf(call).current));
}

export const keyValuesTreeNatives = withAliases({
  "KeyValues.KeyValues CreateKeyValues"(call) {
    const root = new KvNode(call.string(1));
    if (call.string(2) !== "") root.find(call.string(2), true)!.value = { type: KvType.String, data: call.string(3) };
    return call.newHandle(keyValuesType, new KvCursor(root));
  },

  "KeyValues.JumpToKey KvJumpToKey": (call) =>
    cursorOf(call).enter(cursorOf(call).current.find(call.string(2), call.bool(3))),
  "KeyValues.GotoFirstSubKey KvGotoFirstSubKey": (call) =>
    cursorOf(call).enter(firstFrom(cursorOf(call).current.first, call.bool(2))),
  "KeyValues.GotoNextKey KvGotoNextKey"(call) {
    const cursor = cursorOf(call);
    const next = firstFrom(cursor.current.next, call.bool(2));
    if (next) cursor.path.pop();
    return cursor.enter(next);
  },
  "KeyValues.GoBack KvGoBack": (call) => !cursorOf(call).atRoot && cursorOf(call).path.pop() !== undefined,
  "KeyValues.SavePosition KvSavePosition": (call) =>
    !cursorOf(call).atRoot && cursorOf(call).enter(cursorOf(call).current),
  "KeyValues.Rewind KvRewind"(call) {
    const { path } = cursorOf(call);
    if (call.bool(2, true)) path.length = 1;
    else path.push(path[0]);
  },
  "KeyValues.NodesInStack KvNodesInStack": (call) => cursorOf(call).path.length - 1,

  "KeyValues.GetSectionName KvGetSectionName": (call) =>
    call.setString(2, call.int(3), cursorOf(call).current.name) >= 0,
  "KeyValues.SetSectionName KvSetSectionName": (call) => void (cursorOf(call).current.name = call.string(2)),
  "KeyValues.DeleteThis KvDeleteThis": deleteThis,
  "KeyValues.DeleteKey KvDeleteKey"(call) {
    const cursor = cursorOf(call);
    // SourceMod refuses at the root.
    const key = cursor.atRoot ? undefined : cursor.current.find(call.string(2));
    if (key) remove(cursor.current, key);
    return key !== undefined;
  },
  KvCopySubkeys: (call) => copyChildren(cursorOf(call, 1), cursorOf(call, 2)),
  "KeyValues.Import": (call) => copyChildren(cursorOf(call, 2), cursorOf(call, 1)),

  "KeyValues.JumpToKeySymbol KvJumpToKeySymbol": (call) => cursorOf(call).enter(childWithSymbol(call)),
  "KeyValues.FindKeyById KvFindKeyById"(call) {
    const child = childWithSymbol(call);
    if (child) call.setString(3, call.int(4), child.name);
    return child !== undefined;
  },
  "KeyValues.GetNameSymbol KvGetNameSymbol": (call) =>
    !cursorOf(call).atRoot && giveSymbol(call, 3, cursorOf(call).current.find(call.string(2))),
  "KeyValues.GetSectionSymbol KvGetSectionSymbol": (call) => giveSymbol(call, 2, cursorOf(call).current),

  "KeyValues.SetEscapeSequences KvSetEscapeSequences": (call) =>
    void (cursorOf(call).current.usesEscapes = call.bool(2)),
  "KeyValues.ImportFromString StringToKeyValues": (call) => load(call, call.string(2), call.string(3)),
  "KeyValues.ImportFromFile FileToKeyValues": (call) =>
    load(
      call,
      atPath(call, 2, (path) => decode(readFileSync(path))),
      call.string(2),
    ),
  "KeyValues.ExportToFile KeyValuesToFile": (call) =>
    atPath(call, 2, (path) => [writeFileSync(path, exported(call))]) !== undefined,
  "KeyValues.ExportLength.get": (call) => exported(call).length,
  "KeyValues.ExportToString"(call) {
    const text = exported(call);
    call.setString(2, call.int(3), text, "byte");
    return text.length;
  },
});
