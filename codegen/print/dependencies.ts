import { declareParameter, printableTag, type Native } from "../ir/signature.ts";
import type { Program } from "../ir/ir.ts";
import type { Listing } from "./listing.ts";
import { quote } from "./literals.ts";
import { Names } from "./names.ts";

export function printIncludes(listing: Listing, { includes, dependencies }: Program): void {
  const isRequired = (name: string): boolean =>
    name === "sourcemod" || dependencies.some((dependency) => dependency.include === name && dependency.isRequired);
  const optional = includes.filter((name) => !isRequired(name));
  for (const name of includes.filter(isRequired)) listing.line(`#include <${name}>`);
  if (optional.length > 0) ["#undef REQUIRE_EXTENSIONS", "#undef REQUIRE_PLUGIN"].forEach((line) => listing.line(line));
  for (const name of optional) listing.line(`#include <${name}>`);
}

export function printRecord(listing: Listing, head: string, fields: Record<string, string | number>): void {
  listing.line();
  const body = (): void =>
    Object.entries(fields).forEach(([key, value]) =>
      listing.line(`${key} = ${typeof value === "string" ? quote(value) : value},`),
    );
  listing.block(`public ${head} =`, undefined, body, "};");
}

function parametersOf({ params }: Native, skipped = 0): string {
  const names = new Names();
  return params
    .slice(skipped)
    .map((param) => declareParameter(param, printableTag(param.tag), names.of(param, param.name)))
    .join(", ");
}

function printMethodmap(listing: Listing, owner: string, members: Native[]): void {
  const memberName = ({ name }: Native): string => name.split(".")[1];
  const accessors = members.filter(({ style }) => style === "getter" || style === "setter");
  listing.block(`methodmap ${owner} __nullable__`, undefined, () => {
    for (const native of members) {
      const named = `${printableTag(native.result)} ${memberName(native)}`;
      if (native.style === "constructor") listing.line(`public native ${owner}(${parametersOf(native)});`);
      if (native.style === "static") listing.line(`public static native ${named}(${parametersOf(native)});`);
      if (native.style === "method") listing.line(`public native ${named}(${parametersOf(native, 1)});`);
    }
    for (const name of new Set(accessors.map(memberName))) {
      const halves = accessors.filter((native) => memberName(native) === name);
      const tag = printableTag(halves[0].style === "getter" ? halves[0].result : halves[0].params[1].tag);
      listing.block(`property ${tag} ${name}`, undefined, () => {
        for (const { style } of halves)
          listing.line(style === "getter" ? "public native get();" : `public native set(${tag} value);`);
      });
    }
  });
}

/** Declares what SourceMod's own includes do not, so that the file compiles with nothing else installed. */
export function printOutsiders(listing: Listing, { natives, dependencies }: Program): void {
  for (const { kind, name, file, isRequired } of dependencies.filter(({ include }) => !include)) {
    const identifier = name.replace(/\W/g, "_");
    if (kind === "extension")
      printRecord(listing, `Extension __ext_${identifier}`, { name, file, autoload: 1, required: Number(isRequired) });
    else printRecord(listing, `SharedPlugin __pl_${identifier}`, { name, file, required: Number(isRequired) });
  }
  const outsiders = natives.filter(({ include }) => !include);
  if (outsiders.length > 0) listing.line();
  const members = outsiders.filter(({ style }) => style !== "function");
  for (const native of outsiders.filter(({ style }) => style === "function"))
    listing.line(`native ${printableTag(native.result)} ${native.name}(${parametersOf(native)});`);
  for (const owner of new Set(members.map(({ name }) => name.split(".")[0]))) {
    printMethodmap(
      listing,
      owner,
      members.filter(({ name }) => name.startsWith(`${owner}.`)),
    );
  }
}
