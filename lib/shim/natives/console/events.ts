import { type EventValue, eventType, GameEvent } from "../../core/events.ts";
import type { Native } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

enum HookMode {
  Pre = 0,
  Post = 1,
}

const eventOf = (call: NativeCall): GameEvent => call.handle(1, eventType);

function hook(call: NativeCall): boolean {
  const [callback, hooks, mode] = [call.callback(2), call.server.events.hooksOf(call.string(1)), call.int(3)];
  if (!hooks) return false;
  (mode === HookMode.Pre ? hooks.pre : hooks.post).add(callback);
  hooks.postWantsEvent ||= mode === HookMode.Post;
  return true;
}

function ownEvent(call: NativeCall, verb: string): GameEvent {
  const event = eventOf(call);
  if (event.creator === call.plugin) return event;
  throw new NativeError(`Game event "${event.name}" could not be ${verb} because it was not created by this plugin`);
}

function setter(read: (call: NativeCall) => EventValue): Native {
  return (call) => void eventOf(call).values.set(call.string(2).toLowerCase(), read(call));
}

export const eventNatives = withAliases({
  HookEventEx: hook,
  HookEvent(call) {
    if (!hook(call)) throw new NativeError(`Game event "${call.string(1)}" does not exist`);
  },
  UnhookEvent(call) {
    const name = call.string(1);
    const hooks = call.server.events.hooksOf(name);
    if (!hooks || hooks.pre.all.length + hooks.post.all.length === 0) {
      throw new NativeError(`Game event "${name}" has no active hook`);
    }
    const removed = (call.int(3) === HookMode.Pre ? hooks.pre : hooks.post).remove(call.callback(2));
    if (!removed) throw new NativeError(`Invalid hook callback specified for game event "${name}"`);
  },
  CreateEvent(call) {
    if (!call.server.events.exists(call.string(1))) return 0;
    return call.newHandle(eventType, new GameEvent(call.string(1), {}, call.plugin), { cloneable: false });
  },
  "FireEvent Event.Fire"(call) {
    const event = ownEvent(call, "fired");
    event.dontBroadcast = call.bool(2);
    call.server.events.dispatch(event);
    call.server.handles.free(call.int(1));
  },
  "Event.FireToClient": (call) => call.server.emit("event", eventOf(call).name, call.client(2)),
  "CancelCreatedEvent Event.Cancel"(call) {
    ownEvent(call, "canceled");
    call.server.handles.free(call.int(1));
  },
  "GetEventName Event.GetName": (call) => void call.setString(2, call.int(3), eventOf(call).name),
  "GetEventBool Event.GetBool": (call) => eventOf(call).int(call.string(2), call.int(3)) !== 0,
  "GetEventInt Event.GetInt": (call) => eventOf(call).int(call.string(2), call.int(3)),
  "GetEventFloat Event.GetFloat": (call) => floatToCell(eventOf(call).float(call.string(2), call.float(3))),
  "GetEventString Event.GetString"(call) {
    call.setString(3, call.int(4), eventOf(call).string(call.string(2), call.count >= 5 ? call.string(5) : ""));
  },
  "SetEventBool Event.SetBool": setter((call) => call.bool(3)),
  "SetEventInt Event.SetInt": setter((call) => call.int(3)),
  "SetEventFloat Event.SetFloat": setter((call) => call.float(3)),
  "SetEventString Event.SetString": setter((call) => call.string(3)),
  "SetEventBroadcast Event.BroadcastDisabled.set": (call) => void (eventOf(call).dontBroadcast = call.bool(2)),
  "Event.BroadcastDisabled.get": (call) => eventOf(call).dontBroadcast,
});
