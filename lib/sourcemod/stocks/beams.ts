// Each starts a temporary entity and fills it in. One of the TE_Send functions then shows it.

import type { Fixed, Vector } from "../interop";
import { TE_Start, TE_WriteFloat, TE_WriteNum, TE_WriteVector } from "../temp-entities";
import { TE_WriteEncodedEnt } from "./temp-entities";

function startBeam(effect: string, model: number, halo: number, color: Readonly<Fixed<number, 4>>, life: float): void {
  TE_Start(effect);
  TE_WriteNum("m_nModelIndex", model);
  TE_WriteNum("m_nHaloIndex", halo);
  for (let part = 0; part < 4; part++) TE_WriteNum("rgba"[part], color[part]);
  TE_WriteFloat("m_fLife", life);
}

function writeShape(width: float, endWidth: float, fadeLength: number): void {
  TE_WriteFloat("m_fWidth", width);
  TE_WriteFloat("m_fEndWidth", endWidth);
  TE_WriteNum("m_nFadeLength", fadeLength);
}

function writeFrames(first: number, rate: number): void {
  TE_WriteNum("m_nStartFrame", first);
  TE_WriteNum("m_nFrameRate", rate);
}

function writeMotion(amplitude: float, speed: number): void {
  TE_WriteFloat("m_fAmplitude", amplitude);
  TE_WriteNum("m_nSpeed", speed);
}

function writeEnds(startEntity: number, endEntity: number): void {
  TE_WriteEncodedEnt("m_nStartEntity", startEntity);
  TE_WriteEncodedEnt("m_nEndEntity", endEntity);
}

export function TE_SetupBeamPoints(
  start: Readonly<Vector>,
  end: Readonly<Vector>,
  modelIndex: number,
  haloIndex: number,
  startFrame: number,
  frameRate: number,
  life: float,
  width: float,
  endWidth: float,
  fadeLength: number,
  amplitude: float,
  color: Readonly<Fixed<number, 4>>,
  speed: number,
): void {
  startBeam("BeamPoints", modelIndex, haloIndex, color, life);
  writeShape(width, endWidth, fadeLength);
  writeFrames(startFrame, frameRate);
  writeMotion(amplitude, speed);
  TE_WriteVector("m_vecStartPoint", start);
  TE_WriteVector("m_vecEndPoint", end);
}

export function TE_SetupBeamLaser(
  startEntity: number,
  endEntity: number,
  modelIndex: number,
  haloIndex: number,
  startFrame: number,
  frameRate: number,
  life: float,
  width: float,
  endWidth: float,
  fadeLength: number,
  amplitude: float,
  color: Readonly<Fixed<number, 4>>,
  speed: number,
): void {
  startBeam("BeamLaser", modelIndex, haloIndex, color, life);
  writeShape(width, endWidth, fadeLength);
  writeFrames(startFrame, frameRate);
  writeMotion(amplitude, speed);
  writeEnds(startEntity, endEntity);
}

/** A ring that has the two entities at the ends of a diameter. */
export function TE_SetupBeamRing(
  startEntity: number,
  endEntity: number,
  modelIndex: number,
  haloIndex: number,
  startFrame: number,
  frameRate: number,
  life: float,
  width: float,
  amplitude: float,
  color: Readonly<Fixed<number, 4>>,
  speed: number,
  flags: number,
): void {
  startBeam("BeamRing", modelIndex, haloIndex, color, life);
  writeShape(width, width, 0);
  writeFrames(startFrame, frameRate);
  writeMotion(amplitude, speed);
  writeEnds(startEntity, endEntity);
  TE_WriteNum("m_nFlags", flags);
}

/** A ring that grows or shrinks over its life. */
export function TE_SetupBeamRingPoint(
  center: Readonly<Vector>,
  startRadius: float,
  endRadius: float,
  modelIndex: number,
  haloIndex: number,
  startFrame: number,
  frameRate: number,
  life: float,
  width: float,
  amplitude: float,
  color: Readonly<Fixed<number, 4>>,
  speed: number,
  flags: number,
): void {
  startBeam("BeamRingPoint", modelIndex, haloIndex, color, life);
  writeShape(width, width, 0);
  writeFrames(startFrame, frameRate);
  writeMotion(amplitude, speed);
  TE_WriteVector("m_vecCenter", center);
  TE_WriteFloat("m_flStartRadius", startRadius);
  TE_WriteFloat("m_flEndRadius", endRadius);
  TE_WriteNum("m_nFlags", flags);
}

/** A trail behind an entity. */
export function TE_SetupBeamFollow(
  entIndex: number,
  modelIndex: number,
  haloIndex: number,
  life: float,
  width: float,
  endWidth: float,
  fadeLength: number,
  color: Readonly<Fixed<number, 4>>,
): void {
  startBeam("BeamFollow", modelIndex, haloIndex, color, life);
  writeShape(width, endWidth, fadeLength);
  writeFrames(0, 0);
  TE_WriteEncodedEnt("m_iEntIndex", entIndex);
}
