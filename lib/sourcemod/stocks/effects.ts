// Each starts a temporary entity and fills it in. One of the TE_Send functions then shows it.

import type { Fixed, Vector } from "../interop";
import { TE_Start, TE_WriteFloat, TE_WriteNum, TE_WriteVector } from "../temp-entities";

function startAt(effect: string, prop: string, pos: Readonly<Vector>): void {
  TE_Start(effect);
  TE_WriteVector(prop, pos);
}

function startAimed(effect: string, pos: Readonly<Vector>, dir: Readonly<Vector>): void {
  startAt(effect, "m_vecPos", pos);
  TE_WriteVector("m_vecDir", dir);
}

function writeSprite(model: number, scale: float): void {
  TE_WriteNum("m_nModelIndex", model);
  TE_WriteFloat("m_fScale", scale);
}

export function TE_SetupMetalSparks(pos: Readonly<Vector>, dir: Readonly<Vector>): void {
  startAimed("Metal Sparks", pos, dir);
}

export function TE_SetupArmorRicochet(pos: Readonly<Vector>, dir: Readonly<Vector>): void {
  startAimed("Armor Ricochet", pos, dir);
}

export function TE_SetupEnergySplash(pos: Readonly<Vector>, dir: Readonly<Vector>, explosive: boolean): void {
  startAimed("Energy Splash", pos, dir);
  TE_WriteNum("m_bExplosive", explosive ? 1 : 0);
}

export function TE_SetupSparks(
  pos: Readonly<Vector>,
  dir: Readonly<Vector>,
  magnitude: number,
  trailLength: number,
): void {
  startAt("Sparks", "m_vecOrigin[0]", pos);
  TE_WriteVector("m_vecDir", dir);
  TE_WriteNum("m_nTrailLength", trailLength);
  TE_WriteNum("m_nMagnitude", magnitude);
}

export function TE_SetupDust(pos: Readonly<Vector>, dir: Readonly<Vector>, size: float, speed: float): void {
  startAt("Dust", "m_vecOrigin[0]", pos);
  TE_WriteVector("m_vecDirection", dir);
  TE_WriteFloat("m_flSpeed", speed);
  TE_WriteFloat("m_flSize", size);
}

export function TE_SetupMuzzleFlash(pos: Readonly<Vector>, angles: Readonly<Vector>, scale: float, type: number): void {
  startAt("MuzzleFlash", "m_vecOrigin", pos);
  TE_WriteVector("m_vecAngles", angles);
  TE_WriteNum("m_nType", type);
  TE_WriteFloat("m_flScale", scale);
}

export function TE_SetupSmoke(pos: Readonly<Vector>, model: number, scale: float, frameRate: number): void {
  startAt("Smoke", "m_vecOrigin", pos);
  writeSprite(model, scale);
  TE_WriteNum("m_nFrameRate", frameRate);
}

export function TE_SetupGlowSprite(
  pos: Readonly<Vector>,
  model: number,
  life: float,
  size: float,
  brightness: number,
): void {
  startAt("GlowSprite", "m_vecOrigin", pos);
  writeSprite(model, size);
  TE_WriteNum("m_nBrightness", brightness);
  TE_WriteFloat("m_fLife", life);
}

/** The engine names materials by letters, and this is C. */
const concrete = 67;

export function TE_SetupExplosion(
  pos: Readonly<Vector>,
  model: number,
  scale: float,
  frameRate: number,
  flags: number,
  radius: number,
  magnitude: number,
  normal: Readonly<Vector> = [0.0, 0.0, 1.0],
  materialType: number = concrete,
): void {
  startAt("Explosion", "m_vecOrigin[0]", pos);
  writeSprite(model, scale);
  TE_WriteNum("m_nFrameRate", frameRate);
  TE_WriteNum("m_nFlags", flags);
  TE_WriteNum("m_nMagnitude", magnitude);
  TE_WriteNum("m_nRadius", radius);
  TE_WriteVector("m_vecNormal", normal);
  TE_WriteNum("m_chMaterialType", materialType);
}

export function TE_SetupBloodSprite(
  pos: Readonly<Vector>,
  dir: Readonly<Vector>,
  color: Readonly<Fixed<number, 4>>,
  size: number,
  sprayModel: number,
  bloodDropModel: number,
): void {
  startAt("Blood Sprite", "m_vecOrigin", pos);
  TE_WriteVector("m_vecDirection", dir);
  TE_WriteNum("m_nSprayModel", sprayModel);
  TE_WriteNum("m_nDropModel", bloodDropModel);
  TE_WriteNum("m_nSize", size);
  for (let part = 0; part < 4; part++) TE_WriteNum("rgba"[part], color[part]);
}
