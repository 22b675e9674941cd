// The engine's short forms for positions and angles in a bit buffer.
import type { BitBuffer } from "../../core/bit-buffer.ts";
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { bitReaderType, bitWriterType } from "../../core/user-messages.ts";
import { floatToCell } from "../../vm/cells.ts";
import { withAliases } from "../aliases.ts";

const [WHOLE_BITS, FRACTION_BITS] = [14, 5];
const STEPS = 1 << FRACTION_BITS;

function writeCoordinate(bits: BitBuffer, value: number): void {
  const [whole, fraction] = [Math.trunc(Math.abs(value)), Math.trunc(Math.abs(value) * STEPS) % STEPS];
  bits.write(Number(whole > 0), 1).write(Number(fraction > 0), 1);
  if (whole > 0 || fraction > 0) bits.write(Number(value < 0), 1);
  if (whole > 0) bits.write(whole - 1, WHOLE_BITS);
  if (fraction > 0) bits.write(fraction, FRACTION_BITS);
}

function readCoordinate(bits: BitBuffer): number {
  const [hasWhole, hasFraction] = [bits.read(1), bits.read(1)];
  const sign = (hasWhole || hasFraction) && bits.read(1) ? -1 : 1;
  return sign * ((hasWhole && bits.read(WHOLE_BITS) + 1) + (hasFraction && bits.read(FRACTION_BITS)) / STEPS);
}

const writer = (call: NativeCall): BitBuffer => call.handle(1, bitWriterType);
const reader = (call: NativeCall): BitBuffer => call.handle(1, bitReaderType);

export const coordinateNatives: NativeTable = withAliases({
  "BfWriteCoord BfWrite.WriteCoord": (call) => writeCoordinate(writer(call), call.float(2)),
  "BfReadCoord BfRead.ReadCoord": (call) => floatToCell(readCoordinate(reader(call))),
  "BfWriteAngle BfWrite.WriteAngle": (call) =>
    void writer(call).write((call.float(2) / 360) * 2 ** call.int(3), call.int(3)),
  "BfReadAngle BfRead.ReadAngle": (call) => floatToCell((reader(call).read(call.int(2)) * 360) / 2 ** call.int(2)),
  "BfWriteVecCoord BfWrite.WriteVecCoord BfWriteAngles BfWrite.WriteAngles"(call) {
    const isSent = (part: number): boolean => Math.abs(part) >= 1 / STEPS;
    for (const part of call.vector(2)) writer(call).write(Number(isSent(part)), 1);
    for (const part of call.vector(2).filter(isSent)) writeCoordinate(writer(call), part);
  },
  "BfReadVecCoord BfRead.ReadVecCoord BfReadAngles BfRead.ReadAngles"(call) {
    const sent = [0, 1, 2].map(() => reader(call).read(1));
    call.setVector(
      2,
      sent.map((isSent) => isSent && readCoordinate(reader(call))),
    );
  },
});
