// admins_simple.ini, admins.cfg and admin_groups.cfg, read as SourceMod's admin-flatfile reads them.
import { parseSmc, smcSection, smcValue, type SmcSection } from "../../codegen/text/smc.ts";
import type { GroupFields } from "../network/groups.ts";
import { requireSteam2, toSteam2 } from "../network/identity.ts";
import { parseFlags, parseImmunity } from "../network/text.ts";
import type { Problems } from "./problems.ts";

interface Entry {
  line: number;
  /** Why the database cannot hold it, though SourceMod accepts it. */
  unsupported?: string;
}

export interface FileAdmin extends Entry {
  name: string;
  /** Empty when unsupported. */
  steamId: string;
  flags: string;
  immunity: number;
  groups: string[];
  password?: string;
}

export type FileGroup = Entry & GroupFields & { name: string };

function values(section: SmcSection, key: string): string[] {
  return section.pairs.filter((pair) => pair.key.trim().toLowerCase() === key).map((pair) => pair.value.trim());
}

function identify(method: string, identity: string): Pick<FileAdmin, "steamId" | "unsupported"> {
  if (method === "steam") return { steamId: requireSteam2(identity.replace(/^[01]:[01]:\d+$/, "STEAM_$&")) };
  return { steamId: "", unsupported: `the database knows admins by Steam ID only, and this one goes by ${method}` };
}

function simpleAdmin(text: string, line: number): FileAdmin | undefined {
  const code = /^(?:"[^"]*"?|[^";/]|\/(?!\/))*/.exec(text)![0];
  const words = [...code.matchAll(/"([^"]*)"|(\S+)/g)].map((match) => match[1] ?? match[2]);
  if (words.length === 0) return undefined;
  // The line may hold a password, so a message never repeats it.
  if (words.length < 2 || words.length > 3 || words.some((word) => /["“”]/.test(word))) {
    throw new Error('expected "STEAM_ID" "FLAGS" and perhaps "PASSWORD", in straight quotes');
  }
  const [identity, rights] = words.map((word) => word.trim());
  const method =
    /^(STEAM_|\[U:|[01]:)/i.test(identity) || toSteam2(identity)
      ? "steam"
      : identity.startsWith("!")
        ? "address"
        : "name";
  const who = identify(method, identity);
  const [, level, rest] = /^(\d*):?(.*)$/s.exec(rights)!;
  const group = rest.startsWith("@") ? rest.slice(1) : undefined;
  return {
    line,
    ...who,
    name: who.steamId,
    flags: group === undefined ? parseFlags(rest.replaceAll("$", "")) : "",
    immunity: level ? parseImmunity(level) : Number(group === undefined && rest.includes("$")),
    groups: group === undefined ? [] : [group],
    password: words[2],
  };
}

export function readSimpleAdmins(text: string, problems: Problems): FileAdmin[] {
  return text
    .split("\n")
    .flatMap((line, index) => problems.attempt(index + 1, () => simpleAdmin(line, index + 1)) ?? []);
}

function entriesOf<T>(text: string, rootName: string, problems: Problems, read: (section: SmcSection) => T): T[] {
  const { sections } = parseSmc(text, problems.file);
  const roots = sections.filter(({ name }) => name.toLowerCase() === rootName.toLowerCase());
  if (roots.length === 0) problems.stop(sections[0]?.line ?? 1, `expected a section named ${rootName}`);
  for (const { line } of roots.flatMap((root) => root.pairs))
    problems.add(line, "this key belongs inside an entry's own braces");
  return roots
    .flatMap((root) => root.sections)
    .flatMap((section) => problems.attempt(section.line, () => read(section)) ?? []);
}

export function readAdmins(text: string, problems: Problems): FileAdmin[] {
  return entriesOf(text, "Admins", problems, (section) => {
    const [method, identity] = [values(section, "auth").at(-1), values(section, "identity").at(-1)];
    if (!method || !identity) throw new Error(`the admin "${section.name}" needs both "auth" and "identity"`);
    const who = identify(method.toLowerCase(), identity);
    return {
      line: section.line,
      ...who,
      name: section.name.trim() || who.steamId,
      flags: parseFlags(values(section, "flags").join("")),
      immunity: parseImmunity(values(section, "immunity").at(-1) || "0"),
      groups: values(section, "group").filter(Boolean),
      password: smcValue(section, "password"),
    };
  });
}

const oldImmunities = new Map([
  ["$", "1"],
  ["*", "2"],
]);

export function readGroups(text: string, problems: Problems): FileGroup[] {
  return entriesOf(text, "Groups", problems, (section) => {
    const levels = values(section, "immunity")
      .filter(Boolean)
      .map((value) => oldImmunities.get(value) ?? value);
    const named = levels.find((level) => !/^\d+$/.test(level));
    const overrides = smcSection(section, "Overrides")?.pairs ?? [];
    const commands = (allowed: boolean): string[] =>
      overrides
        .filter(({ value }) => (value.trim().toLowerCase() === "allow") === allowed)
        .map(({ key }) => key.trim());
    return {
      line: section.line,
      unsupported:
        named && `the database holds immunity as a level, and "${section.name}" has it from the group "${named}"`,
      name: section.name,
      flags: parseFlags(values(section, "flags").join("")),
      immunity: named ? 0 : Math.max(0, ...levels.map(parseImmunity)),
      allow: commands(true),
      deny: commands(false),
    };
  });
}
