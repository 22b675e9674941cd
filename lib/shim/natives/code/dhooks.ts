import type { SmcSection } from "../../../formats/smc.ts";
import type { Extension, Native } from "../../core/extension.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { Entities, entityParameter } from "../entities/entities.ts";
import type { Entity } from "../entities/entity.ts";
import { gamedataType, invalidHandle } from "./addresses.ts";
import { type Detour, Detours, type HookSetup, isSameTarget } from "./detours.ts";
import { GameCode } from "./game-code.ts";
import { sectionsOf, valueOf } from "./gamedata.ts";
import { hookedCallNatives, PARAMETER_TYPES, RESULT_TYPES } from "./hooked-call.ts";
import { findTarget } from "./sdk-calls.ts";

const SUBJECTS = ["entity", "gamerules", "raw"];
const THIS_KINDS = ["ignore", "entity", "address"];
/** In the order of `SDKFuncConfSource`. */
const SOURCES = ["offset", "signature", "address"];
const THISCALL = 1;
const BY_VALUE = 1;

const setupType = new HandleType<HookSetup>("HookSetup", {
  invalid: (handle, error) => (handle === "0" ? "Invalid Handle 0" : invalidHandle(handle, error)),
  // Plugins keep a detour for good, and seldom its handle.
  busy: () => true,
});

function create(call: NativeCall, own: Pick<HookSetup, "target" | "subject" | "hasThis" | "callback">): number {
  return call.newHandle(setupType, {
    ...own,
    result: RESULT_TYPES[call.int(3)],
    thisAs: THIS_KINDS[call.int(4)],
    parameters: [],
  });
}

function fromGamedata(call: NativeCall): number {
  const gamedata = call.handle(1, gamedataType, invalidHandle);
  const entries = gamedata.entries("Functions", call.string(2));
  if (entries.length === 0) throw new NativeError(`Function signature "${call.string(2)}" was not found.`);
  const last = (sections: SmcSection[], key: string): string | undefined =>
    sections.map((section) => valueOf(section, key)).findLast((value) => value !== undefined);
  const source = SOURCES.findIndex((key) => last(entries, key));
  const target = findTarget(call.server.use(GameCode), gamedata, source, last(entries, SOURCES[source]) ?? "");
  if (!target) return 0;
  // A later section for the same function adds to the arguments of an earlier one.
  const listed = entries.flatMap((entry) => sectionsOf(entry, "arguments")).flatMap((list) => sectionsOf(list));
  const names = [...new Set(listed.map(({ name }) => name))];
  return call.newHandle(setupType, {
    target,
    subject: last(entries, "hooktype") ?? "entity",
    hasThis: "slot" in target || last(entries, "callconv") === "thiscall",
    thisAs: last(entries, "this") ?? "ignore",
    result: last(entries, "return") ?? "",
    parameters: names.map(
      (name) =>
        last(
          listed.filter((each) => each.name === name),
          "type",
        ) ?? "",
    ),
  });
}

function detourOf(call: NativeCall): Pick<Detour, "setup" | "isPost" | "callback"> {
  const [setup, callback] = [call.handle(1, setupType), call.optionalCallback(3)];
  if (!setup.target || !("address" in setup.target)) throw new NativeError("Hook not setup for a detour.");
  if (!callback) throw new NativeError("Failed to retrieve function by id");
  return { setup, isPost: call.bool(2), callback };
}

const objectFinders: Readonly<Record<string, (call: NativeCall) => Entity | number>> = {
  entity: (call) => entityParameter(call, 3, "Invalid entity passed %d"),
  gamerules({ server }) {
    const { proxy } = server.use(Entities).rules;
    if (!proxy) throw new NativeError("Could not get gamerules pointer");
    return proxy;
  },
  raw(call) {
    if (call.int(3) === 0) throw new NativeError("Invalid address passed");
    return call.int(3);
  },
};

/** The old and the new natives take the two callbacks in opposite orders. */
function virtualHook(subject: string, callbackAt: number, removalAt: number): Native {
  return (call) => {
    const setup = call.handle(1, setupType);
    if (!setup.target || !("slot" in setup.target)) throw new NativeError("Hook not setup for a virtual hook.");
    if (setup.subject !== subject)
      throw new NativeError(`Hook is not ${subject === "entity" ? "an" : "a"} ${subject} hook`);
    const callback = call.optionalCallback(callbackAt) ?? setup.callback;
    const what = subject === "entity" ? `entity ${call.int(3)}` : subject === "raw" ? "address" : subject;
    if (!callback) throw new NativeError(`Failed to hook ${what}, no callback provided`);
    const hook = {
      callback,
      isPost: call.bool(2),
      object: objectFinders[subject](call),
      onRemoved: call.optionalCallback(removalAt),
    };
    const detours = call.server.use(Detours);
    const isSame = (other: Detour): boolean =>
      isSameTarget(other.setup.target, setup.target) &&
      Object.entries(hook).every(([key, value]) => other[key as keyof Detour] === value);
    return detours.all.find(isSame)?.id ?? detours.add({ ...hook, setup });
  };
}

const natives = withAliases({
  "DHookCreate DynamicHook.DynamicHook": (call) =>
    create(call, {
      target: call.int(1) === -1 ? undefined : { slot: call.int(1) },
      subject: SUBJECTS[call.int(2)],
      hasThis: true,
      callback: call.optionalCallback(5),
    }),
  "DHookCreateDetour DynamicDetour.DynamicDetour": (call) =>
    create(call, {
      target: call.int(1) ? { address: call.int(1) } : undefined,
      subject: "raw",
      hasThis: call.int(2) === THISCALL,
    }),
  "DHookCreateFromConf DynamicHook.FromConf DynamicDetour.FromConf": fromGamedata,
  "DHookSetFromConf DHookSetup.SetFromConf"(call) {
    const [setup, gamedata] = [call.handle(1, setupType), call.handle(2, gamedataType, invalidHandle)];
    if (!(call.int(3) in SOURCES)) throw new NativeError(`Unknown SDKFuncConfSource: ${call.int(3)}`);
    const target = findTarget(call.server.use(GameCode), gamedata, call.int(3), call.string(4));
    setup.target = target ?? setup.target;
    return target !== undefined;
  },
  "DHookAddParam DHookSetup.AddParam"(call) {
    const [{ target, parameters }, type] = [call.handle(1, setupType), PARAMETER_TYPES[call.int(2)]];
    const hasFlags = (call.int(4, BY_VALUE) & ~BY_VALUE) > 0;
    if (target && "address" in target && hasFlags)
      throw new NativeError("Pass flags are only supported for virtual hooks.");
    if (type === "object" && call.int(5) !== 0) throw new NativeError("Can't pass an object in a register.");
    if (type === "object" && call.int(3, -1) === -1) throw new NativeError("Object param being set with no size");
    parameters.push(type);
  },
  "DHookEnableDetour DynamicDetour.Enable": (call) => call.server.use(Detours).add(detourOf(call)) > 0,
  "DHookDisableDetour DynamicDetour.Disable"(call) {
    const [detours, { setup, isPost, callback }] = [call.server.use(Detours), detourOf(call)];
    const isHere = (other: Detour): boolean =>
      isSameTarget(other.setup.target, setup.target) && other.isPost === isPost;
    if (!detours.all.some(isHere)) throw new NativeError("Function not detoured.");
    return detours.remove((other) => isHere(other) && other.callback === callback);
  },
  DHookEntity: virtualHook("entity", 5, 4),
  "DynamicHook.HookEntity": virtualHook("entity", 4, 5),
  DHookGamerules: virtualHook("gamerules", 4, 3),
  "DynamicHook.HookGamerules": virtualHook("gamerules", 3, 4),
  DHookRaw: virtualHook("raw", 5, 4),
  "DynamicHook.HookRaw": virtualHook("raw", 4, 5),
  "DHookRemoveHookID DynamicHook.RemoveHook": (call) =>
    call.server.use(Detours).remove(({ id, callback }) => id === call.int(1) && callback.plugin === call.plugin),
  DHookAddEntityListener: (call) => call.server.use(Detours).listeners[call.int(1)].add(call.callback(2)),
  DHookRemoveEntityListener: (call) => call.server.use(Detours).listeners[call.int(1)].remove(call.callback(2)),
});

export const dhooks: Extension = {
  files: ["dhooks.ext"],
  libraries: ["dhooks"],
  natives: { ...natives, ...hookedCallNatives },
};
