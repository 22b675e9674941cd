import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { parseSmc } from "../../../lib/formats/smc.ts";
import { parseFlags } from "../../../lib/shim/core/admin.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { sbpp } from "./support.ts";

const members = ["main", "admcfg", "checker", "sleuth"] as const;
const read = (file: string): string => readFileSync(path.join(packageRoot, file), "utf8");

/** The rows of the reference's tables with this first heading: the name in the first cell, and the second cell. */
function documented(heading: string): Record<string, string> {
  const tables = read("docs/owners/bans-reference.md")
    .split("\n\n")
    .filter((block) => block.startsWith(`| ${heading} `));
  const rows = tables.flatMap((table) => table.trim().split("\n").slice(2)).map((row) => row.split("|"));
  return Object.fromEntries(
    rows.map(([, first, second]) => [/`(\w+)/.exec(first)![1], second.replaceAll("`", "").trim()]),
  );
}

test("the reference has every command with its flag, and every cvar with its default", ({ start }) => {
  const bare = start();
  const server = start({ plugins: members.map(sbpp) });
  const flagOf = (bits: number): string => [..."bdemz"].find((flag) => parseFlags(flag) === bits) ?? "Server";
  const commands = server.commands.all.filter(({ name }) => !bare.commands.find(name));
  const cvars = server.cvars.all.filter(({ name }) => !bare.cvars.find(name));
  expect(documented("Command")).toEqual(
    Object.fromEntries(commands.map(({ name, adminFlags }) => [name, flagOf(adminFlags)])),
  );
  expect(documented("Cvar")).toEqual(Object.fromEntries(cvars.map(({ name, string }) => [name, string])));
});

test("the reference and the shipped file have every key that is read", () => {
  const source = read("plugins/sourcebans/sbpp_main/config.ts");
  const keys = [...source.matchAll(/settings\.\w+\("(\w+)"/g)].map(([, key]) => key).sort();
  const shipped = parseSmc(read("configs/sourcebans/sourcebans.cfg"), "sourcebans.cfg").sections[0].sections[0].pairs;
  expect(shipped.map(({ key }) => key).sort()).toEqual(keys);
  expect(documented("Key")).toEqual(Object.fromEntries(shipped.map(({ key, value }) => [key, value || "Empty"])));
});

test("the reference has every public native and forward", () => {
  const includes = members.map((member) => sbpp(member).include?.text ?? "").join("");
  const names = [...includes.matchAll(/^(?:native|forward) \w+ (?!\w+Link)(\w+)/gm)].map(([, name]) => name);
  expect(Object.keys({ ...documented("Native"), ...documented("Forward") }).sort()).toEqual(names.sort());
});

test.for(["main", "checker", "sleuth", "comms", "report"])(
  "each translation of sbpp_%s has every phrase and value",
  (member) => {
    const outline = (folder: string): string[] => {
      const file = path.join("translations", folder, `sbpp_${member}.phrases.txt`);
      const { sections } = parseSmc(read(file), file).sections[0];
      return sections.map(
        ({ name, pairs }) =>
          `${name} ${pairs
            .at(-1)!
            .value.match(/\{\d\}/g)
            ?.sort()}`,
      );
    };
    const languages = readdirSync(path.join(packageRoot, "translations")).filter((name) => !name.includes("."));
    expect(languages.length).toBeGreaterThan(0);
    for (const language of languages) expect(outline(language), language).toEqual(outline("."));
  },
);
