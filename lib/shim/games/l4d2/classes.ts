// Names, tables and kinds are those that left4dhooks and L4D2-Competitive-Rework's plugins use on real servers.
import { baseEntity, basePlayer, EntityClass, type Prop } from "../../natives/entities/classes.ts";
import { weaponOf } from "./weapons.ts";

const sentFlag: Prop = { kind: "integer", table: "send", flag: true };
const sentInteger: Prop = { kind: "integer", table: "send" };
const sentFloat: Prop = { kind: "float", table: "send" };
const sentEntity: Prop = { kind: "entity", table: "send" };

export const terrorPlayer = new EntityClass(
  "CTerrorPlayer",
  {
    m_iMaxHealth: { kind: "integer", table: "both" },
    m_survivorCharacter: sentInteger,
    m_zombieClass: sentInteger,
    m_isGhost: sentFlag,
    m_hasVisibleThreats: sentFlag,
    m_isIncapacitated: sentFlag,
    m_isHangingFromLedge: sentFlag,
    m_currentReviveCount: sentInteger,
    m_bIsOnThirdStrike: sentFlag,
    m_healthBuffer: sentFloat,
    m_reviveOwner: sentEntity,
    m_reviveTarget: sentEntity,
    m_tongueOwner: sentEntity,
    m_tongueVictim: sentEntity,
    m_pounceAttacker: sentEntity,
    m_pounceVictim: sentEntity,
    m_jockeyAttacker: sentEntity,
    m_jockeyVictim: sentEntity,
    m_carryAttacker: sentEntity,
    m_carryVictim: sentEntity,
    m_pummelVictim: sentEntity,
    // The offsets of the Linux server.
    m_pummelAttacker: { ...sentEntity, offset: 15944 },
    m_queuedPummelAttacker: { kind: "entity", table: "none", offset: 15956 },
  },
  basePlayer,
);

const gameRulesProxy = new EntityClass(
  "CTerrorGameRulesProxy",
  {
    m_bAreTeamsFlipped: sentFlag,
    m_bInSecondHalfOfRound: sentFlag,
    m_bInIntro: sentFlag,
    m_nRoundNumber: sentInteger,
    m_nRoundLimit: sentInteger,
    m_flAccumulatedTime: sentFloat,
    m_iVersusDistancePerSurvivor: { ...sentInteger, length: 8 },
    m_iCampaignScore: { ...sentInteger, length: 2 },
  },
  baseEntity,
);

const looseWeapon = new EntityClass(
  "CTerrorWeapon",
  {
    m_hOwner: { kind: "entity", table: "both" },
    // The reserve that whoever picks it up gets. A spawner fills it; a weapon that is made loose has none.
    m_iExtraPrimaryAmmo: { kind: "integer", table: "both", key: "ammo" },
  },
  baseEntity,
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

const physicsProp = new EntityClass("CPhysicsProp", { m_isCarryable: sentFlag }, baseEntity);

const byClassname = new Map([
  ["terror_gamerules", gameRulesProxy],
  ["weapon_spawn", weaponSpawn],
  ["weapon_melee_spawn", meleeSpawn],
  ["weapon_melee", looseMelee],
  ["prop_physics", physicsProp],
]);

// prettier-ignore
const plainClasses = [
  "worldspawn", "info_director", "info_particle_system", "info_target", "infected", "prop_dynamic", "prop_fuel_barrel",
  "prop_door_rotating_checkpoint", "upgrade_spawn", "upgrade_laser_sight", "weapon_ammo_spawn",
];

export const allClasses = [baseEntity, basePlayer, terrorPlayer, looseWeapon, ...byClassname.values()];

export function classOf(classname: string): EntityClass | undefined {
  if (plainClasses.includes(classname)) return baseEntity;
  const ofWeapon = classname.endsWith("_spawn") ? weaponSpawn : looseWeapon;
  return byClassname.get(classname) ?? (weaponOf(classname) && ofWeapon);
}
