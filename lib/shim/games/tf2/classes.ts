import { baseEntity, basePlayer, baseWeapon, playerResource } from "../../natives/entities/base-classes.ts";
import { EntityClass, propsIn } from "../../natives/entities/classes.ts";

/** Each holds 32 conditions. */
export const CONDITION_PROPS = [
  "m_nPlayerCond",
  "m_nPlayerCondEx",
  "m_nPlayerCondEx2",
  "m_nPlayerCondEx3",
  "m_nPlayerCondEx4",
];

export const tfPlayer = new EntityClass(
  "CTFPlayer",
  propsIn("send", {
    integer: `${CONDITION_PROPS.join(" ")} _condition_bits m_iClass m_iDesiredPlayerClass m_nDisguiseTeam m_nDisguiseClass
      m_iStunFlags m_iDecapitations m_iRevengeCrits m_iAirDash m_nNumHealers m_nCurrency m_iKillCountSinceLastDeploy`,
    flag: "m_bGlowEnabled m_bFeignDeathReady m_bRageDraining m_bShieldEquipped m_bJumping m_bIsMiniBoss",
    float:
      "m_flCloakMeter m_flChargeMeter m_flRageMeter m_flHypeMeter m_flEnergyDrinkMeter m_flHeadScale m_flItemChargeMeter[11]",
    entity: "m_hItem m_hRagdoll m_hDisguiseTarget",
  }),
  basePlayer,
);

const item = propsIn("send", {
  integer: "m_iItemDefinitionIndex m_iEntityLevel m_iEntityQuality",
  flag: "m_bInitialized",
});

export const tfWeapon = new EntityClass(
  "CTFWeaponBase",
  {
    ...item,
    ...propsIn("send", {
      float: "m_flLastFireTime m_flEffectBarRegenTime m_flEnergy",
      entity: "m_hExtraWearable m_hExtraWearableViewModel",
    }),
  },
  baseWeapon,
);

const building = new EntityClass(
  "CBaseObject",
  propsIn("send", {
    integer: "m_iObjectType m_iObjectMode m_iUpgradeLevel m_iUpgradeMetal",
    flag: "m_bBuilding m_bPlacing m_bCarried m_bDisabled m_bHasSapper m_bMiniBuilding",
    entity: "m_hBuilder",
  }),
  baseEntity,
);

const byPrefix: readonly [string, EntityClass][] = [
  [
    "tf_weapon_medigun",
    new EntityClass(
      "CWeaponMedigun",
      propsIn("send", { float: "m_flChargeLevel", flag: "m_bChargeRelease m_bHealing", entity: "m_hHealingTarget" }),
      tfWeapon,
    ),
  ],
  [
    "tf_weapon_sniperrifle",
    new EntityClass("CTFSniperRifle", propsIn("send", { float: "m_flChargedDamage" }), tfWeapon),
  ],
  ["tf_weapon_", tfWeapon],
  ["tf_wearable", new EntityClass("CTFWearable", item, baseEntity)],
  [
    "tf_projectile_",
    new EntityClass(
      "CBaseProjectile",
      propsIn("send", { entity: "m_hLauncher m_hOriginalLauncher", integer: "m_iDeflected", flag: "m_bCritical" }),
      baseEntity,
    ),
  ],
  ["obj_", building],
  [
    "tf_player_manager",
    new EntityClass(
      "CTFPlayerResource",
      propsIn("send", { integer: "m_iMaxHealth[65] m_iTotalScore[65] m_iPlayerClass[65]" }),
      playerResource,
    ),
  ],
  [
    "tf_gamerules",
    new EntityClass(
      "CTFGameRulesProxy",
      propsIn("send", {
        integer: "m_iRoundState m_iWinningTeam m_nGameType",
        flag: "m_bInWaitingForPlayers m_bInSetup m_bInOvertime m_bPlayingMannVsMachine m_bPlayingKoth",
      }),
      baseEntity,
    ),
  ],
];

export const tfClasses = [tfPlayer, ...byPrefix.map(([, type]) => type)];

export function classOf(classname: string): EntityClass {
  return byPrefix.find(([prefix]) => classname.startsWith(prefix))?.[1] ?? baseEntity;
}

export interface PlayerClass {
  readonly name: string;
  readonly health: number;
  readonly speed: number;
  /** The stock weapons and their item definitions, by slot. */
  readonly kit: readonly (readonly [name: string, definition: number])[];
}

const define = (name: string, health: number, speed: number, kit: Record<string, number>): PlayerClass => ({
  name,
  health,
  speed,
  kit: Object.entries(kit),
});

/** By `TFClassType`, from 1. */
export const playerClasses: readonly PlayerClass[] = [
  define("scout", 125, 400, { scattergun: 13, pistol_scout: 23, bat: 0 }),
  define("sniper", 125, 300, { sniperrifle: 14, smg: 16, club: 3 }),
  define("soldier", 200, 240, { rocketlauncher: 18, shotgun_soldier: 10, shovel: 6 }),
  define("demoman", 175, 280, { grenadelauncher: 19, pipebomblauncher: 20, bottle: 1 }),
  define("medic", 150, 320, { syringegun_medic: 17, medigun: 29, bonesaw: 8 }),
  define("heavy", 300, 230, { minigun: 15, shotgun_hwg: 11, fists: 5 }),
  define("pyro", 175, 300, { flamethrower: 21, shotgun_pyro: 12, fireaxe: 2 }),
  define("spy", 125, 320, { revolver: 24, builder: 735, knife: 4 }),
  define("engineer", 125, 300, { shotgun_primary: 9, pistol: 22, wrench: 7 }),
];

/** 0 for a name that is none. */
export function classNamed(name: string): number {
  const known = { demo: "demoman", heavyweapons: "heavy", heavyweap: "heavy", hwg: "heavy" }[name] ?? name;
  return playerClasses.findIndex((each) => each.name === known) + 1;
}
