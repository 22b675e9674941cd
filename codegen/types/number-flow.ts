import { isPlainNumber } from "./number-leaves.ts";
import type { NumberSites } from "./number-sites.ts";
import { cellTypeOf, has } from "./queries.ts";
import { fits } from "./relations.ts";
import { membersOf, type CollectionType, type FunctionType, type NumberType, type Type } from "./type.ts";

// What a flow from one type to another asks of their sites. Each function says whether it has asked for a change.

const numbersOf = (type: Type): NumberType[] => membersOf(type).filter(isPlainNumber);
const any = (answers: boolean[]): boolean => answers.includes(true);

/** `Cell` and `FormatArg` are on their way to a native, and so hold 32 bits. */
export const isCellUnion = (type: Type): boolean => has(type, "handle") && has(type, "float");

function flowOfNumber(sites: NumberSites, source: NumberType, to: Type): boolean {
  if (to.kind === "unknown") {
    if (source.kind === "int") sites.link(source.site, sites.unknown);
    else sites.widenUnknown();
    return false;
  }
  if (has(to, "double") || isCellUnion(to)) return false;
  const target = numbersOf(to).find(({ kind, isTentative }) => kind === "int" || isTentative);
  if (!target) return false;
  if (source.kind === "float" && has(to, "float") && !source.isTentative) {
    if (target.isTentative) sites.confirmFloat(target);
    return false;
  }
  if (!has(to, source.kind)) return sites.widen(target);
  sites.link(source.site, target.site);
  return false;
}

/** A collection that is seen under two types can be written under either, so its numbers must be of one kind. */
function flowOfContents(sites: NumberSites, from: Type, to: Type, needsOneLayout: boolean): boolean {
  const [own, other] = [numbersOf(from), numbersOf(to)];
  const all = [...own, ...other];
  if (needsOneLayout && isPlainNumber(from) && isPlainNumber(to) && from.kind !== to.kind) {
    const [wide, narrow] = from.kind === "double" ? [from, to] : [to, from];
    const isFixed = wide.kind === "double" && narrow.kind !== "double" && !sites.canWiden(narrow);
    if (isFixed) return sites.pin(wide, narrow.kind as "int" | "float");
  }
  const hasAsked = flowOfNumbers(sites, from, to);
  if (own.length === 0 || other.length === 0) return hasAsked;
  if (hasAsked || all.some(({ kind }) => kind === "double"))
    return any([hasAsked, ...all.map((number) => number.kind !== "double" && sites.widen(number))]);
  for (const number of own) sites.link(other.find(({ kind }) => kind === number.kind)?.site, number.site);
  return false;
}

function flowOfCollection(sites: NumberSites, from: CollectionType, to: CollectionType): boolean {
  if (from.name === "Promise") return flowOfNumbers(sites, from.args[0], to.args[0]);
  if (!from.elements && !to.elements)
    return any(from.args.map((arg, index) => flowOfContents(sites, arg, to.args[index], from.name === "Array")));
  const isApart = cellTypeOf(from.args[0]) !== cellTypeOf(to.args[0]);
  const at = ({ elements, args }: CollectionType, index: number): Type => elements?.[index] ?? args[0];
  return any(
    (from.elements ?? to.elements!).map((_, index) => flowOfContents(sites, at(from, index), at(to, index), isApart)),
  );
}

function flowOfFunction(sites: NumberSites, from: FunctionType, to: FunctionType): boolean {
  const given = [...to.params, ...(to.rest?.args ?? [])];
  const taken = (index: number): Type[] =>
    index < from.params.length && index < to.params.length
      ? [from.params[index]]
      : [...from.params.slice(index), ...(from.rest?.args ?? [])];
  return any([
    flowOfNumbers(sites, from.result, to.result),
    ...given.flatMap((type, index) => taken(index).map((param) => flowOfNumbers(sites, type, param))),
  ]);
}

/** Other objects are seen to by the code that reads and writes their fields. */
function flowOfParts(sites: NumberSites, from: Type, to: Type): boolean {
  if (from.kind === "collection" && to.kind === "collection") return flowOfCollection(sites, from, to);
  if (from.kind === "function" && to.kind === "function") return flowOfFunction(sites, from, to);
  if (from.kind === "object" && from.protocol && to.kind === "object" && to.protocol) {
    // What is sent to an iterator flows against what it gives.
    const [own, other] = [from.protocol.args, to.protocol.args];
    return any([0, 1, 2].map((at) => flowOfNumbers(sites, (at < 2 ? own : other)[at], (at < 2 ? other : own)[at])));
  }
  if (from.key === to.key) return false;
  if (from.kind === "class" && to.kind === "class" && from.declaration === to.declaration)
    return any(from.args.map((arg, index) => flowOfContents(sites, arg, to.args[index], false)));
  if (from.kind !== "object" || !from.inferred || to.kind !== "object") return false;
  return any(
    [...from.fields()].map(([name, field]) => {
      const wanted = numbersOf(field.type()).length > 0 && to.fields().get(name)?.type();
      return !!wanted && any(numbersOf(field.type()).map((number) => flowOfNumber(sites, number, wanted)));
    }),
  );
}

export function flowOfNumbers(sites: NumberSites, from: Type, to: Type): boolean {
  if (from === to) return false;
  if (from.kind === "unknown") {
    for (const { kind, site } of numbersOf(to)) if (kind === "int") sites.link(sites.unknown, site);
    return false;
  }
  const flowOfMember = (member: Type): boolean => {
    if (isPlainNumber(member)) return flowOfNumber(sites, member, to);
    if (!["collection", "function", "class", "object"].includes(member.kind)) return false;
    const exact = membersOf(to).find(({ key }) => key === member.key);
    if (exact) return flowOfParts(sites, member, exact);
    const alike = membersOf(to).filter((target) => target.kind === member.kind && fits(member, target));
    return alike.some((target) => flowOfParts(sites, member, target));
  };
  return any(membersOf(from).map(flowOfMember));
}
