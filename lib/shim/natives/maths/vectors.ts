import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall, Vector } from "../../core/native-call.ts";
import { floatToCell } from "../../vm/cells.ts";

const DEGREES = 180 / Math.PI;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const length = (v: Vector, squared: boolean): number => (squared ? dot(v, v) : Math.sqrt(dot(v, v)));

function setUnlessNull(call: NativeCall, n: number, vector: Vector): void {
  if (!call.isNullVector(n)) call.setVector(n, vector);
}

export const vectorNatives: NativeTable = {
  GetVectorLength: (call) => floatToCell(length(call.vector(1), call.bool(2))),
  GetVectorDistance(call) {
    const [a, b] = [call.vector(1), call.vector(2)];
    return floatToCell(length([a[0] - b[0], a[1] - b[1], a[2] - b[2]], call.bool(3)));
  },
  GetVectorDotProduct: (call) => floatToCell(dot(call.vector(1), call.vector(2))),
  GetVectorCrossProduct(call) {
    const [[ax, ay, az], [bx, by, bz]] = [call.vector(1), call.vector(2)];
    call.setVector(3, [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]);
  },
  NormalizeVector(call) {
    const vector = call.vector(1);
    const size = length(vector, false);
    call.setVector(
      2,
      vector.map((part) => (size === 0 ? 0 : part / size)),
    );
    return floatToCell(size);
  },
  GetVectorAngles(call) {
    const [x, y, z] = call.vector(1);
    const positive = (radians: number): number => (radians * DEGREES + 360) % 360;
    if (x === 0 && y === 0) call.setVector(2, [z > 0 ? 270 : 90, 0, 0]);
    else call.setVector(2, [positive(Math.atan2(-z, Math.hypot(x, y))), positive(Math.atan2(y, x)), 0]);
  },
  GetAngleVectors(call) {
    const radians = call.vector(1).map((degrees) => degrees / DEGREES);
    const [[sp, sy, sr], [cp, cy, cr]] = [radians.map(Math.sin), radians.map(Math.cos)];
    setUnlessNull(call, 2, [cp * cy, cp * sy, -sp]);
    setUnlessNull(call, 3, [cr * sy - sr * sp * cy, -sr * sp * sy - cr * cy, -sr * cp]);
    setUnlessNull(call, 4, [cr * sp * cy + sr * sy, cr * sp * sy - sr * cy, cr * cp]);
  },
};
