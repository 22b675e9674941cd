import { primitiveTag, type Parameter, type Signature } from "../ir/signature.ts";
import { binary, evaluate, get, int } from "../tree/build.ts";
import type { Argument, Func, Stmt } from "../tree/tree.ts";
import { callRuntime } from "./core/runtime.ts";
import type { World } from "./core/world.ts";
import { createBroadcasts } from "./interop/broadcasts.ts";
import { EntryBuilder } from "./interop/entries.ts";
import { askLoadHandlers, loadHandlers } from "./interop/load-handlers.ts";
import { settingsOf } from "./interop/plugin-info.ts";
import { rawCall } from "./values/storage.ts";

// The two forwards that every plugin implements.

const coreTag = (name: string): Parameter["tag"] => ({ name, isPrimitive: false, include: "sourcemod" });
const parameter = (name: string, tag: Parameter["tag"], form: Parameter["form"] = "cell"): Parameter => ({
  name,
  tag,
  form,
  isConst: false,
  isOptional: false,
});

const askPluginLoad: Signature = {
  params: [
    parameter("myself", coreTag("Handle")),
    parameter("late", primitiveTag("bool")),
    { ...parameter("error", primitiveTag("char"), "buffer"), sizeAt: 3 },
    parameter("errorSize", primitiveTag("int")),
  ],
  result: coreTag("APLRes"),
};

export function loadEntry(world: World, natives: Map<string, Func>): Func {
  const name = "AskPluginLoad2";
  const isGuarded = loadHandlers(world).length > 0;
  const builder = new EntryBuilder(world, name, askPluginLoad, world.entry, { name, isGuarded });
  const { scope, statements, func } = builder;
  const literal = (text: string): Argument => ({ kind: "literal", text });
  const calls = [
    callRuntime(scope, "marshal.noteLoad", [binary("!=", get(func.params[1]), int(0))]),
    ...[...natives].map(([native, entry]) =>
      rawCall(scope, "api-natives.CreateNative", literal(native), { kind: "function", func: entry }),
    ),
    ...settingsOf(world).libraries.map((library) => rawCall(scope, "api-natives.RegPluginLibrary", literal(library))),
  ];
  statements.push(...calls.map(evaluate), ...createBroadcasts(scope));
  return builder.finish(askLoadHandlers(builder));
}

/** `topLevel` may be filled later, once it is known which modules the plugin needs. */
export function startEntry(world: World, topLevel: Stmt[]): Func {
  const name = "OnPluginStart";
  const builder = new EntryBuilder(world, name, { params: [], result: primitiveTag("void") }, world.entry, { name });
  builder.statements.push(evaluate(callRuntime(builder.scope, "marshal.noteStart", [])), {
    kind: "block",
    body: topLevel,
  });
  return builder.finish();
}
