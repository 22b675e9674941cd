// A result may be an empty array, or one of the operands.

import type { Vector } from "../interop";

export function AddVectors(vec1: Readonly<Vector>, vec2: Readonly<Vector>, result: Vector): void {
  for (let axis = 0; axis < 3; axis++) result[axis] = vec1[axis] + vec2[axis];
}

export function SubtractVectors(vec1: Readonly<Vector>, vec2: Readonly<Vector>, result: Vector): void {
  for (let axis = 0; axis < 3; axis++) result[axis] = vec1[axis] - vec2[axis];
}

export function ScaleVector(vec: Vector, scale: float): void {
  for (let axis = 0; axis < 3; axis++) vec[axis] *= scale;
}

export function NegateVector(vec: Vector): void {
  for (let axis = 0; axis < 3; axis++) vec[axis] = -vec[axis];
}

/** The way from the first point to the second. */
export function MakeVectorFromPoints(pt1: Readonly<Vector>, pt2: Readonly<Vector>, output: Vector): void {
  SubtractVectors(pt2, pt1, output);
}
