// What Competitive-Rework's plugins ask of the game beyond the shim's model of it: combat, scores and the like. They
// get cvars that nothing reads, events and hooks that never fire, and props that stay 0. Ours get none of this.
import type { Native, NativeTable } from "../../../../lib/shim/core/extension.ts";
import type { NativeCall } from "../../../../lib/shim/core/native-call.ts";
import { World } from "../../../../lib/shim/games/l4d2/index.ts";
import { left4dHooks } from "../../../../lib/shim/games/l4d2/left4dhooks.ts";
import type { Extension } from "../../../../lib/shim/index.ts";
import { entityParameter } from "../../../../lib/shim/natives/entities/entities.ts";
import { coreNatives, defaultExtensions } from "../../../../lib/shim/natives/index.ts";
import { floatToCell } from "../../../../lib/shim/vm/cells.ts";
import { NativeError } from "../../../../lib/shim/vm/errors.ts";

const NO_ENTITY = -1;
const UNUSED_OFFSET = 30_000;

const GAME_CVAR =
  /^(z|sb|sv|vs|director|versus|survivor|tongue|pain_pills|first_aid|adrenaline|upgrade|cl|nb|net|mp|hunter|jockey|charger|boomer|smoker|gascan|inferno|melee|chainsaw|rescue)_/;

/** The game's defaults, where 0 would not do. */
// prettier-ignore
const cvarDefaults: Record<string, number> = {
  versus_boss_flow_min: 0.1, versus_boss_flow_max: 0.9, versus_boss_buffer: 2200, z_tank_health: 4000,
  tank_burn_duration: 75,
};

const shimNatives: NativeTable = Object.assign({}, ...coreNatives, ...defaultExtensions.map(({ natives }) => natives));

function all(names: string, native: Native): NativeTable {
  return Object.fromEntries(names.split(" ").map((name) => [name, native]));
}

/** Those of left4dhooks, as on a map that is neither the first nor the last, with no tank yet and no points scored. */
export const allOfLeft4dHooks: NativeTable = {
  ...left4dHooks.natives,
  ...all("L4D_HasMapStarted", ({ server }) => server.level.running),
  ...all("L4D_HasPlayerControlledZombies", () => true),
  ...all("L4D_IsFirstMapInScenario L4D_IsMissionFinalMap", () => false),
  ...all("L4D_GetVersusMaxCompletionScore", () => 500),
  ...all("L4D2Direct_GetVSCampaignScore L4D2Direct_GetTankCount L4D2_GetTankCount", () => 0),
  ...all("L4D_SetVersusMaxCompletionScore L4D2Direct_SetVSCampaignScore L4D_LobbyUnreserve", () => {}),
  ...all("L4D2Direct_SetVSTankToSpawnThisRound L4D2Direct_SetVSWitchToSpawnThisRound", () => {}),
  L4D2Direct_SetVSTankFlowPercent: (call) => void (call.server.use(World).director.tankFlow = call.float(2)),
  L4D2Direct_SetVSWitchFlowPercent: (call) => void (call.server.use(World).director.witchFlow = call.float(2)),
  // The timers of panic events, which never start.
  ...all("L4D_GetPointer L4D2Direct_GetMobSpawnTimer", () => UNUSED_OFFSET),
  ...all("CTimer_HasStarted", () => false),
  ...all("CTimer_IsElapsed", () => true),
  ...all("CTimer_Invalidate", () => {}),
  L4D2Direct_GetFlowDistance: (call) => floatToCell(entityParameter(call, 1).origin[0]),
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
    files: ["clientprefs.ext", "collisionhook.ext"],
    natives: {
      ...Object.fromEntries([
        ...preparing("FindConVar", (call) => {
          const name = call.string(1);
          if (GAME_CVAR.test(name) || name in cvarDefaults) call.server.cvars.create(name, cvarDefaults[name] ?? 0);
        }),
        ...preparing("HookEvent HookEventEx", (call) => call.server.events.declare(call.string(1))),
        ...forgiving("SDKHook SDKHookEx AcceptEntityInput", 1),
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
      GetClientDataRate: () => 100_000,
      GetClientAvgLatency: () => floatToCell(0.03),
      ...all("RegClientCookie AreClientCookiesCached SetClientInfo", () => 0),
      // Nobody carries anything.
      ...all("GetPlayerWeaponSlot GivePlayerItem", () => NO_ENTITY),
      // Nothing is in anyone's way.
      ...all("TR_TraceRayFilterEx TR_DidHit", () => 0),
      ...all("HookSingleEntityOutput AddNormalSoundHook SetVariantInt SetVariantString", () => {}),
    },
  };
}
