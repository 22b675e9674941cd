import type { Native, NativeTable } from "../../core/extension.ts";
import { floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { printFloat } from "../text/c-library.ts";

function ofFloats(compute: (x: number, y: number) => number): Native {
  return (call) => floatToCell(compute(call.float(1), call.float(2)));
}

/** Arithmetic, comparison and rounding are not here: the VM runs those as instructions. */
export const floatNatives: NativeTable = {
  FloatFraction: ofFloats((x) => x - Math.floor(x)),
  Exponential: ofFloats(Math.exp),
  // C, unlike JavaScript, gives 1 for these whatever the exponent.
  Pow: ofFloats((x, y) => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y)),
  Sine: ofFloats(Math.sin),
  Cosine: ofFloats(Math.cos),
  Tangent: ofFloats(Math.tan),
  ArcSine: ofFloats(Math.asin),
  ArcCosine: ofFloats(Math.acos),
  ArcTangent: ofFloats(Math.atan),
  ArcTangent2: ofFloats(Math.atan2),
  SquareRoot: ofFloats((x) => {
    if (x < 0) throw new NativeError(`Cannot evaluate the square root of a negative number (val:${printFloat(x)})`);
    return Math.sqrt(x);
  }),
  Logarithm: ofFloats((x, base) => {
    if (!(x <= 0 || base <= 0)) return base === 10 ? Math.log10(x) : Math.log(x) / Math.log(base);
    const values = `val:${printFloat(x)} base:${printFloat(base)}`;
    throw new NativeError(`Cannot evaluate the logarithm of zero or a negative number (${values})`);
  }),
};
