import type { Extension, Game, Native } from "../../core/extension.ts";
import { Action, ExecType } from "../../core/forwards.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { Entities, entityParameter, playerParameter } from "../../natives/entities/entities.ts";
import { type Entity, NO_ENTITY } from "../../natives/entities/entity.ts";
import { TempEntities } from "../../natives/sdktools/temp-entities.ts";
import { createCvars, SHARED_CVARS, words } from "../team-rules.ts";
import { classNamed } from "./classes.ts";
import { Condition, Fortress } from "./rules.ts";

const ENGINE_TF2 = 17;

const EVENTS = `post_inventory_application player_changeclass player_healed player_healonhit player_chargedeployed
  player_ignited player_extinguished player_stunned player_teleported player_builtobject player_upgradedobject
  player_carryobject player_dropobject player_sapped_object player_jarated object_destroyed object_removed
  object_deflected object_detonated item_pickup rocket_jump rocket_jump_landed sticky_jump sticky_jump_landed npc_hurt
  medic_death crossbow_heal teamplay_round_start teamplay_round_active teamplay_round_win teamplay_round_stalemate
  teamplay_restart_round teamplay_setup_finished teamplay_waiting_begins teamplay_waiting_ends teamplay_win_panel
  teamplay_game_over teamplay_point_captured teamplay_capture_blocked teamplay_flag_event teamplay_broadcast_audio
  tf_game_over arena_round_start arena_win_panel ctf_flag_captured mvm_begin_wave mvm_wave_complete mvm_wave_failed`;

const CVARS = `tf_weapon_criticals=1 tf_weapon_criticals_melee=1 tf_use_fixed_weaponspreads=0 tf_damage_disablespread=1
  tf_avoidteammates=1 tf_flag_caps_per_round=3 tf_arena_use_queue=1 tf_arena_first_blood=1 tf_bot_quota=0
  tf_forced_holiday=0 tf_max_health_boost=1.5 tf_dropped_weapon_lifetime=30 tf_feign_death_duration=3.0
  tf_scout_air_dash_count=1 mp_autoteambalance=1 mp_teams_unbalance_limit=1 mp_respawnwavetime=10.0
  mp_disable_respawn_times=0 mp_bonusroundtime=15 mp_waitingforplayers_time=30 mp_tournament=0 mp_stalemate_enable=0`;

const rulesOf = ({ server }: NativeCall): Fortress => server.use(Fortress);

function playerAt(call: NativeCall, n = 1, role = "Client"): Entity {
  return playerParameter(call, n, {
    invalid: `${role} index %d is not valid`,
    absent: `${role} index %d is not valid`,
  });
}

/** Burning and bleeding are conditions alone here, and do no damage. */
function afflict(condition: Condition): Native {
  return (call) => {
    const [victim] = [playerAt(call), playerAt(call, 2)];
    rulesOf(call).setCondition(victim, condition, true, call.float(3));
  };
}

const extension: Extension = {
  files: ["game.tf2.ext"],
  libraries: ["tf2"],
  natives: {
    TF2_RespawnPlayer: (call) => rulesOf(call).respawn(playerAt(call).client!),
    TF2_RegeneratePlayer: (call) => rulesOf(call).regenerate(playerAt(call)),
    TF2_AddCondition(call) {
      const player = playerAt(call);
      if (call.int(4) !== 0) playerAt(call, 4, "Inflictor");
      rulesOf(call).setCondition(player, call.int(2), true, call.float(3));
    },
    TF2_RemoveCondition: (call) => rulesOf(call).setCondition(playerAt(call), call.int(2), false),
    TF2_IgnitePlayer: afflict(Condition.OnFire),
    TF2_MakeBleed: afflict(Condition.Bleeding),
    TF2_StunPlayer(call) {
      const player = playerAt(call);
      if (call.int(5) !== 0) playerAt(call, 5, "Attacker");
      player.set("m_iStunFlags", call.int(4));
      rulesOf(call).setCondition(player, Condition.Dazed, true, call.float(2));
    },
    TF2_DisguisePlayer(call) {
      const player = playerAt(call);
      player.set("m_hDisguiseTarget", call.int(4) === 0 ? undefined : playerAt(call, 4, "Target client"));
      player.set("m_nDisguiseTeam", call.int(2));
      player.set("m_nDisguiseClass", call.int(3));
      rulesOf(call).setCondition(player, Condition.Disguised, true);
    },
    TF2_RemovePlayerDisguise: (call) => rulesOf(call).setCondition(playerAt(call), Condition.Disguised, false),
    TF2_RemoveWearable(call) {
      playerAt(call);
      call.server.use(Entities).kill(entityParameter(call, 2, "Wearable index %d is not valid"));
    },
    // Nobody duels.
    TF2_IsPlayerInDuel: (call) => void playerAt(call),
    TF2_GetResourceEntity: (call) => rulesOf(call).resource?.index ?? NO_ENTITY,
    TF2_GetClass: (call) => classNamed(call.string(1)),
    TF2_IsHolidayActive(call) {
      const own = rulesOf(call).holidays.has(call.int(1));
      const answer = Int32Array.of(Number(own));
      const verdict: Action = call.server.forwards.fire("TF2_OnIsHolidayActive", [call.int(1), answer], ExecType.Event);
      return verdict > Action.Continue ? answer[0] !== 0 : own;
    },
  },
  install(server) {
    server.use(Fortress).install();
    server.events.declare(...words(EVENTS));
    createCvars(server, `${CVARS} ${SHARED_CVARS}`);
    const [origin, start] = ["m_vecOrigin", "m_vecStart"].map((name) => `${name}[0] ${name}[1] ${name}[2]`);
    server.use(TempEntities).declare({
      TFParticleEffect: `${origin} ${start} m_vecAngles m_iParticleSystemIndex entindex m_iAttachType m_iAttachmentPointIndex m_bResetParticles`,
      TFExplosion: `${origin} m_vecNormal m_iWeaponID entindex m_nDefID m_nSound m_iCustomParticleIndex`,
      TFBlood: `${origin} m_vecNormal entindex`,
      PlayerAnimEvent: "m_hPlayer m_iEvent m_nData",
    });
  },
};

export const tf2: Game = {
  folder: "tf",
  description: "Team Fortress",
  engine: ENGINE_TF2,
  maxClients: 32,
  tickInterval: 0.015,
  map: "ctf_2fort",
  extensions: [extension],
};
