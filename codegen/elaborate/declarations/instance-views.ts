import type { Bindings } from "../../types/generics.ts";
import { mapNumbers, numbersIn } from "../../types/number-leaves.ts";
import type { CollectionType, NumberType, Site, Type } from "../../types/type.ts";
import type { Callable } from "../core/callable.ts";
import type { World } from "../core/world.ts";

// One instance serves every caller whose type arguments have the same keys, but the numbers in those have their own
// sites. So the instance gets sites that stand for them, and each caller sees it with its own put back.

export interface Instance {
  callable: Callable;
  /** One for each number in the type arguments. */
  standIns: Site[];
}

export function withStandIns(bindings: Bindings): { own: Bindings; standIns: Site[] } {
  const standIns: Site[] = [];
  const standIn = ({ kind, key, inCell }: NumberType): NumberType => {
    standIns.push({});
    return { kind, key, inCell, site: standIns.at(-1) };
  };
  const own = new Map([...bindings].map(([parameter, type]) => [parameter, mapNumbers(type, standIn)]));
  return { own, standIns };
}

export function viewFor(world: World, { callable, standIns }: Instance, bindings: Bindings): Callable {
  if (standIns.length === 0) return callable;
  const numbers = numbersIn(bindings.values());
  standIns.forEach((site, index) => world.numbers.link(site, numbers[index].site));
  const seen = (type: Type): Type => mapNumbers(type, (number) => numbers[standIns.indexOf(number.site!)] ?? number);
  return {
    ...callable,
    params: callable.params.map(seen),
    rest: callable.rest && (seen(callable.rest) as CollectionType),
    result: () => seen(callable.result()),
  };
}
