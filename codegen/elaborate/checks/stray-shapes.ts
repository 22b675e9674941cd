import { hasFields } from "../../types/queries.ts";
import { fits, holdsAnything } from "../../types/relations.ts";
import { membersOf, type Type } from "../../types/type.ts";
import { perBuild, type World } from "../core/world.ts";
import { raiseDoubt } from "./doubts.ts";

const watched = perBuild(() => new Set<string>());

export const isObject = (member: Type): boolean => hasFields(member) && !holdsAnything(member);

/** The doubt that some object behind `members` is none of `to`. */
export function strayShapes(world: World, members: Type[], to: Type): string {
  const name = `shapes ${members.map(({ key }) => key)} as ${to.key}`;
  world.effect(() => {
    if (watched(world).has(name)) return;
    watched(world).add(name);
    for (const member of members) {
      const targets = membersOf(to).filter((target) => hasFields(target) && world.flows.isConnected(member, target));
      world.flows.watch(member, ({ type }) => targets.some((target) => fits(type, target)) || raiseDoubt(world, name));
    }
  });
  return name;
}
