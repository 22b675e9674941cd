// Names, tables and kinds are those that left4dhooks and L4D2-Competitive-Rework's plugins use on real servers.
import {
  baseEntity,
  basePlayer,
  baseWeapon,
  combatCharacter,
  playerResource,
} from "../../natives/entities/base-classes.ts";
import { EntityClass, propsIn } from "../../natives/entities/classes.ts";
import { words } from "../team-rules.ts";
import { weaponOf } from "./weapons.ts";

const glow = propsIn("send", {
  integer: "m_iGlowType m_nGlowRange m_nGlowRangeMin m_glowColorOverride",
  flag: "m_bFlashing",
});

/** Left 4 Dead 2 grew out of Counter-Strike. */
const csPlayer = new EntityClass(
  "CCSPlayer",
  propsIn("send", { float: "m_flVelocityModifier m_flProgressBarDuration", integer: "m_iProgressBarDuration" }),
  basePlayer,
);

export const terrorPlayer = new EntityClass(
  "CTerrorPlayer",
  {
    ...glow,
    m_iMaxHealth: { kind: "integer", table: "both" },
    ...propsIn("send", {
      integer: `m_survivorCharacter m_zombieClass m_Gender m_currentReviveCount m_ghostSpawnState m_frustration
        m_iShovePenalty m_iCurrentUseAction m_iVersusTeam m_knockdownReason m_clientIntensity m_humanSpectatorUserID
        m_iBloodyHandsLevel m_classSpawnCount[9] m_checkpointZombieKills[9]`,
      flag: `m_isGhost m_hasVisibleThreats m_isIncapacitated m_isHangingFromLedge m_isFallingFromLedge m_isGoingToDie
        m_bIsOnThirdStrike m_isHangingFromTongue m_reachedTongueOwner m_isAttemptingToPounce m_isCalm m_isCulling
        m_isInMissionStartArea m_bAdrenalineActive m_bSurvivorGlowEnabled m_bWasPresentAtSurvivalStart m_usingMountedWeapon`,
      float: `m_healthBuffer m_healthBufferTime m_flNextShoveTime m_flBecomeGhostAt m_staggerDist m_vomitStart
        m_vomitFadeStart m_burnPercent m_bloodyHandsPercent m_jumpSupressedUntil`,
      timer: "m_staggerTimer m_knockdownTimer m_noAvoidanceTimer m_tongueVictimTimer m_itTimer",
      vector: "m_staggerStart",
      entity: `m_reviveOwner m_reviveTarget m_tongueOwner m_tongueVictim m_pounceAttacker m_pounceVictim m_jockeyAttacker
        m_jockeyVictim m_carryAttacker m_carryVictim m_pummelVictim m_customAbility m_useActionOwner m_useActionTarget`,
    }),
    // The offsets of the Linux server.
    m_pummelAttacker: { kind: "entity", table: "send", offset: 15944 },
    m_queuedPummelAttacker: { kind: "entity", table: "none", offset: 15956 },
  },
  csPlayer,
);

const gameRulesProxy = new EntityClass(
  "CTerrorGameRulesProxy",
  propsIn("send", {
    flag: "m_bAreTeamsFlipped m_bInSecondHalfOfRound m_bInIntro",
    integer: `m_nRoundNumber m_nRoundLimit m_iVersusDistancePerSurvivor[8] m_iCampaignScore[2] m_iChapterScore[2]
      m_iChapterDamage[2] m_iVersusDefibsUsed[2] m_iScavengeMatchScore[2] m_iScavengeTeamScore[10]`,
    float: "m_flAccumulatedTime m_flRoundStartTime m_flRoundEndTime m_flRoundDuration[10]",
  }),
  baseEntity,
);

const looseWeapon = new EntityClass(
  "CTerrorWeapon",
  {
    ...glow,
    // The reserve that whoever picks it up gets. A spawner fills it; a weapon that is made loose has none.
    m_iExtraPrimaryAmmo: { kind: "integer", table: "both", key: "ammo" },
    ...propsIn("send", {
      integer: "m_upgradeBitVec m_nUpgradedPrimaryAmmoLoaded",
      flag: "m_bInReload m_isDualWielding",
      float: "m_flVsLastSwingTime m_reloadQueuedStartTime",
      timer: "m_attackTimer m_swingTimer",
    }),
  },
  baseWeapon,
);

const ability = new EntityClass(
  "CBaseAbility",
  propsIn("send", {
    entity: "m_owner",
    flag: "m_hasBeenUsed",
    timer: "m_nextActivationTimer",
    float: "m_duration m_timestamp",
  }),
  baseEntity,
);

const commonInfected = new EntityClass(
  "Infected",
  { ...glow, ...propsIn("send", { integer: "m_Gender m_nFallenFlags", flag: "m_mobRush" }) },
  combatCharacter,
);

const looseMelee = new EntityClass(
  "CTerrorMeleeWeapon",
  { m_strMapSetScriptName: { kind: "string", table: "data", key: "melee_script_name" } },
  looseWeapon,
);

const weaponSpawn = new EntityClass(
  "CWeaponSpawn",
  { m_weaponID: { kind: "integer", table: "both" }, m_itemCount: { kind: "integer", table: "data", key: "count" } },
  baseEntity,
);

const meleeSpawn = new EntityClass(
  "CWeaponSpawn",
  { m_iszMeleeWeapon: { kind: "string", table: "data", key: "melee_weapon" } },
  weaponSpawn,
);

const physicsProp = new EntityClass(
  "CPhysicsProp",
  { ...glow, ...propsIn("send", { flag: "m_isCarryable m_hasTankGlow" }) },
  baseEntity,
);

const byClassname = new Map([
  ["terror_gamerules", gameRulesProxy],
  ["weapon_spawn", weaponSpawn],
  ["weapon_melee_spawn", meleeSpawn],
  ["weapon_melee", looseMelee],
  ["prop_physics", physicsProp],
  ["prop_car_alarm", physicsProp],
  ["prop_dynamic_override", new EntityClass("CDynamicProp", glow, baseEntity)],
  ["infected", commonInfected],
  ["witch", new EntityClass("Witch", propsIn("send", { float: "m_rage m_wanderrage" }), commonInfected)],
  [
    "ability_lunge",
    new EntityClass("CLunge", propsIn("send", { flag: "m_isLunging", timer: "m_lungeAgainTimer" }), ability),
  ],
  ["ability_leap", new EntityClass("CLeap", propsIn("send", { flag: "m_isLeaping" }), ability)],
  ["ability_charge", new EntityClass("CCharge", propsIn("send", { flag: "m_isCharging" }), ability)],
  [
    "ability_tongue",
    new EntityClass(
      "CTongue",
      propsIn("send", { integer: "m_tongueState m_bendPointCount", vector: "m_bendPositions[10]" }),
      ability,
    ),
  ],
  ["ability_throw", new EntityClass("CThrow", {}, ability)],
  ["ability_spit", new EntityClass("CSpitAbility", {}, ability)],
  ["ability_vomit", new EntityClass("CVomit", {}, ability)],
  [
    "weapon_tank_claw",
    new EntityClass("CTankClaw", propsIn("send", { timer: "m_lowAttackDurationTimer" }), looseWeapon),
  ],
  [
    "tank_rock",
    new EntityClass(
      "CBaseCSGrenadeProjectile",
      propsIn("both", { vector: "m_vInitialVelocity", entity: "m_hThrower" }),
      baseEntity,
    ),
  ],
  [
    "terror_player_manager",
    new EntityClass(
      "CTerrorPlayerResource",
      propsIn("send", { flag: "m_hasAnySurvivorLeftSafeArea m_isFinale", integer: "m_pendingTankPlayerIndex" }),
      playerResource,
    ),
  ],
]);

const plainClasses = words(`worldspawn info_director info_gamemode info_particle_system info_target prop_dynamic
  prop_fuel_barrel prop_door_rotating prop_door_rotating_checkpoint upgrade_spawn upgrade_laser_sight weapon_ammo_spawn
  logic_script logic_relay point_servercommand env_fade env_physexplosion func_button trigger_hurt trigger_multiple
  insect_swarm inferno`);

const bots = ["Tank", "SurvivorBot"].map((name) => new EntityClass(name, {}, terrorPlayer));

export const allClasses = [csPlayer, terrorPlayer, looseWeapon, ability, ...bots, ...byClassname.values()];

export function classOf(classname: string): EntityClass | undefined {
  if (plainClasses.includes(classname)) return baseEntity;
  const ofWeapon = classname.endsWith("_spawn") ? weaponSpawn : looseWeapon;
  return byClassname.get(classname) ?? (weaponOf(classname) && ofWeapon);
}
