// The props that every Source game has.
import { EntityClass, propsIn } from "./classes.ts";

const LIFE_DEAD = 2;
/** Of `m_takedamage`. */
export const TAKES_DAMAGE = 2;

export const baseEntity = new EntityClass("CBaseEntity", {
  m_iClassname: { kind: "string", table: "data" },
  m_iName: { kind: "string", table: "data", key: "targetname" },
  m_ModelName: { kind: "string", table: "data", key: "model" },
  m_iHammerID: { kind: "integer", table: "data", key: "hammerid" },
  m_spawnflags: { kind: "integer", table: "data", key: "spawnflags" },
  m_iHealth: { kind: "integer", table: "data", key: "health" },
  m_nSolidType: { kind: "integer", table: "both", key: "solid" },
  m_vecOrigin: { kind: "vector", table: "both", key: "origin" },
  m_angRotation: { kind: "vector", table: "both", key: "angles" },
  ...propsIn("both", {
    integer: `m_iTeamNum m_nModelIndex m_fEffects m_nRenderMode m_nRenderFX m_clrRender m_CollisionGroup m_usSolidFlags
      m_nSkin m_nBody m_nSequence`,
    float: "m_flModelScale m_flCycle m_flPlaybackRate m_flElasticity",
    entity: "m_hOwnerEntity m_hEffectEntity",
    vector: "m_vecMins m_vecMaxs",
  }),
  ...propsIn("data", {
    integer: "m_fFlags m_MoveType m_iMaxHealth m_takedamage m_lifeState m_nNextThinkTick m_iEFlags m_pPhysicsObject",
    float: "m_flGravity m_flFriction m_flSpeed",
    entity: "m_hGroundEntity m_pParent m_hMoveParent",
    vector: "m_vecAbsOrigin m_angAbsRotation m_vecVelocity m_vecAbsVelocity m_vecBaseVelocity",
    string: "m_iParent",
  }),
});

/** Here every entity has its props. */
export const baseAnimating = new EntityClass("CBaseAnimating", {}, baseEntity);

export const baseWeapon = new EntityClass(
  "CBaseCombatWeapon",
  propsIn("both", {
    integer: "m_iClip1 m_iClip2 m_iPrimaryAmmoType m_iSecondaryAmmoType m_iState",
    float: "m_flNextPrimaryAttack m_flNextSecondaryAttack m_flTimeWeaponIdle",
    entity: "m_hOwner",
  }),
  baseEntity,
);

export const combatCharacter = new EntityClass(
  "CBaseCombatCharacter",
  propsIn("both", { float: "m_flNextAttack", entity: "m_hActiveWeapon m_hMyWeapons[48]" }),
  baseEntity,
);

export const basePlayer = new EntityClass(
  "CBasePlayer",
  {
    m_iTeamNum: {
      kind: "integer",
      table: "both",
      link: { get: (entity) => entity.client!.team, set: (entity, team) => void (entity.client!.team = team) },
    },
    m_lifeState: {
      kind: "integer",
      table: "both",
      link: {
        get: (entity) => (entity.client!.alive ? 0 : LIFE_DEAD),
        set: (entity, state) => void (entity.client!.alive = state === 0),
      },
    },
    ...propsIn("both", {
      integer: `m_iHealth m_fFlags m_nWaterLevel m_iAmmo[32] m_iFOV m_iFOVStart m_iDefaultFOV m_iHideHUD m_iObserverMode
        m_nTickBase`,
      flag: "m_bDucked m_bDucking m_bDrawViewmodel",
      float: "m_flFallVelocity m_flMaxspeed m_flLaggedMovementValue m_flDeathTime m_flFOVRate m_flFOVTime",
      entity: "m_hGroundEntity m_hObserverTarget m_hUseEntity m_hViewEntity m_hZoomOwner m_hViewModel[2]",
    }),
    ...propsIn("data", {
      integer: "m_nButtons m_afButtonPressed m_iFrags m_iDeaths m_ArmorValue m_idrowndmg m_idrownrestored",
      float: "m_fLastPlayerTalkTime m_fLerpTime",
    }),
  },
  combatCharacter,
);

/** What the scoreboard shows. The shim does not keep it up to date. */
export const playerResource = new EntityClass(
  "CPlayerResource",
  propsIn("send", {
    integer: "m_iPing[65] m_iScore[65] m_iDeaths[65] m_iTeam[65]",
    flag: "m_bConnected[65] m_bAlive[65]",
  }),
  baseEntity,
);
