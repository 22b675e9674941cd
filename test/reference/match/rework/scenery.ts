// What Competitive-Rework's plugins ask of the game beyond the shim's model of it: combat, scores and the like. They
// get cvars that nothing reads, events that never fire, and props that stay 0. Ours get none of this.
import type { Native, NativeTable } from "../../../../lib/shim/core/extension.ts";
import type { NativeCall } from "../../../../lib/shim/core/native-call.ts";
import { left4dHooks } from "../../../../lib/shim/games/l4d2/left4dhooks.ts";
import type { Extension } from "../../../../lib/shim/index.ts";
import { coreNatives, defaultExtensions } from "../../../../lib/shim/natives/index.ts";
import { NativeError } from "../../../../lib/shim/vm/errors.ts";

const NO_ENTITY = -1;
const UNUSED_OFFSET = 30_000;

const GAME_CVAR =
  /^(z|sb|sv|vs|director|versus|survivor|tongue|pain_pills|first_aid|adrenaline|upgrade|cl|nb|net|mp|hunter|jockey|charger|boomer|smoker|gascan|inferno|melee|chainsaw|rescue)_/;

const shimNatives: NativeTable = Object.assign({}, ...coreNatives, ...defaultExtensions.map(({ natives }) => natives));

function all(names: string, native: Native): NativeTable {
  return Object.fromEntries(names.split(" ").map((name) => [name, native]));
}

export const allOfLeft4dHooks: NativeTable = {
  ...left4dHooks.natives,
  // The timers of panic events, which lie at a distance from the director, and never start.
  ...all("L4D_GetPointer", () => UNUSED_OFFSET),
  ...all("CTimer_HasStarted", () => false),
  ...all("CTimer_IsElapsed", () => true),
  ...all("CTimer_Invalidate", () => {}),
};

export function scenery(ourFiles: readonly string[]): Extension {
  const isTheirs = (call: NativeCall) => !ourFiles.includes(call.plugin.file);

  /** The shim's native, after `prepare`. */
  const preparing = (names: string, prepare: (call: NativeCall) => void) =>
    names.split(" ").map((name): [string, Native] => [
      name,
      (call) => {
        if (isTheirs(call)) prepare(call);
        return shimNatives[name](call);
      },
    ]);

  /** The shim's native, which gives `result` for what it does not model. */
  const forgiving = (names: string, result: number) =>
    names.split(" ").map((name): [string, Native] => [
      name,
      (call) => {
        try {
          return shimNatives[name](call);
        } catch (error) {
          const unmodelled = error instanceof NativeError && /^(Property .* not found|The shim )/.test(error.message);
          if (unmodelled && isTheirs(call)) return result;
          throw error;
        }
      },
    ]);

  return {
    files: ["collisionhook.ext"],
    natives: {
      ...Object.fromEntries([
        ...preparing("FindConVar", (call) => {
          const name = call.string(1);
          if (GAME_CVAR.test(name)) call.server.cvars.create(name, 0);
        }),
        ...preparing("HookEvent HookEventEx", (call) => call.server.events.declare(call.string(1))),
        ...forgiving("AcceptEntityInput", 1),
        ...forgiving("GetEntProp SetEntProp GetEntPropFloat SetEntPropFloat SetEntPropEnt GetEntPropVector", 0),
        ...forgiving("GameRules_GetProp GameRules_SetProp GetEntData SetEntData", 0),
        ...forgiving("GetEntPropEnt", NO_ENTITY),
      ]),
      FindSendPropInfo: (call) => {
        const offset = shimNatives.FindSendPropInfo(call);
        if (offset !== -1 || !isTheirs(call)) return offset;
        call.setRef(5, UNUSED_OFFSET);
        return UNUSED_OFFSET;
      },
    },
  };
}
