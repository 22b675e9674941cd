import { clipped, Part, partsOf, timeOf } from "./date-calendar";
import { fromLocal, offsetAt } from "./date-clock";
import { isNotANumber } from "./double";

/** A part, and those after it. */
type Values = (double | undefined)[];

function withParts(time: double, first: Part, values: Values): double {
  const parts: double[] = [...partsOf(time)];
  for (let index = 0; index < values.length; index++) parts[first + index] = values[index] ?? NaN;
  return timeOf(parts);
}

/** The half of Date that reads and sets its parts. */
export class DateParts {
  constructor(protected $time: double) {}

  private $universal(part: Part): double {
    return isNotANumber(this.$time) ? NaN : partsOf(this.$time)[part];
  }

  private $local(part: Part): double {
    return isNotANumber(this.$time) ? NaN : partsOf(this.$time + offsetAt(this.$time))[part];
  }

  /** Only a year makes an invalid date valid. */
  private $setUniversal(first: Part, values: Values): double {
    if (isNotANumber(this.$time) && first !== Part.Year) return NaN;
    return (this.$time = clipped(withParts(this.$time || 0, first, values)));
  }

  private $setLocal(first: Part, values: Values): double {
    if (isNotANumber(this.$time) && first !== Part.Year) return NaN;
    const shown = isNotANumber(this.$time) ? 0 : this.$time + offsetAt(this.$time);
    return (this.$time = clipped(fromLocal(withParts(shown, first, values))));
  }

  getUTCFullYear(): double {
    return this.$universal(Part.Year);
  }

  getUTCMonth(): double {
    return this.$universal(Part.Month);
  }

  getUTCDate(): double {
    return this.$universal(Part.Day);
  }

  getUTCDay(): double {
    return this.$universal(Part.Weekday);
  }

  getUTCHours(): double {
    return this.$universal(Part.Hours);
  }

  getUTCMinutes(): double {
    return this.$universal(Part.Minutes);
  }

  getUTCSeconds(): double {
    return this.$universal(Part.Seconds);
  }

  getUTCMilliseconds(): double {
    return this.$universal(Part.Milliseconds);
  }

  setUTCFullYear(...values: Values): double {
    return this.$setUniversal(Part.Year, values);
  }

  setUTCMonth(...values: Values): double {
    return this.$setUniversal(Part.Month, values);
  }

  setUTCDate(...values: Values): double {
    return this.$setUniversal(Part.Day, values);
  }

  setUTCHours(...values: Values): double {
    return this.$setUniversal(Part.Hours, values);
  }

  setUTCMinutes(...values: Values): double {
    return this.$setUniversal(Part.Minutes, values);
  }

  setUTCSeconds(...values: Values): double {
    return this.$setUniversal(Part.Seconds, values);
  }

  setUTCMilliseconds(...values: Values): double {
    return this.$setUniversal(Part.Milliseconds, values);
  }

  getFullYear(): double {
    return this.$local(Part.Year);
  }

  getMonth(): double {
    return this.$local(Part.Month);
  }

  getDate(): double {
    return this.$local(Part.Day);
  }

  getDay(): double {
    return this.$local(Part.Weekday);
  }

  getHours(): double {
    return this.$local(Part.Hours);
  }

  getMinutes(): double {
    return this.$local(Part.Minutes);
  }

  getSeconds(): double {
    return this.$local(Part.Seconds);
  }

  getMilliseconds(): double {
    return this.$local(Part.Milliseconds);
  }

  setFullYear(...values: Values): double {
    return this.$setLocal(Part.Year, values);
  }

  setMonth(...values: Values): double {
    return this.$setLocal(Part.Month, values);
  }

  setDate(...values: Values): double {
    return this.$setLocal(Part.Day, values);
  }

  setHours(...values: Values): double {
    return this.$setLocal(Part.Hours, values);
  }

  setMinutes(...values: Values): double {
    return this.$setLocal(Part.Minutes, values);
  }

  setSeconds(...values: Values): double {
    return this.$setLocal(Part.Seconds, values);
  }

  setMilliseconds(...values: Values): double {
    return this.$setLocal(Part.Milliseconds, values);
  }
}
