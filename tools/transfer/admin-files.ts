// admins.cfg and admin_groups.cfg, read as SourceMod's admin-flatfile reads them.
import { parseSmc, smcValue, type SmcSection } from "../../lib/formats/smc.ts";
import { fileFlags, identify, leadingLevel, type FileAdmin, type FileGroup, type Remark } from "./admin-entries.ts";
import type { Problems } from "./problems.ts";

function values(section: SmcSection, key: string): string[] {
  return section.pairs.filter((pair) => pair.key.trim().toLowerCase() === key).map((pair) => pair.value.trim());
}

function named(sections: SmcSection[], wanted: string): SmcSection[] {
  return sections.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
}

function entriesIn(text: string, rootName: string, problems: Problems): SmcSection[] {
  const { sections } = parseSmc(text, problems.file);
  const roots = named(sections, rootName);
  if (roots.length === 0 && sections.length > 0)
    problems.stop(sections[0].line, `expected a section named ${rootName}`);
  for (const { line } of roots.flatMap((root) => root.pairs))
    problems.refuse(line, new Error("this key belongs inside an entry's own braces"));
  return roots.flatMap((root) => root.sections);
}

function readEach<T>(entries: SmcSection[], problems: Problems, read: (entry: SmcSection, remark: Remark) => T): T[] {
  return entries.flatMap(
    (entry) => problems.attempt(entry.line, () => read(entry, (text) => problems.note(entry.line, text))) ?? [],
  );
}

export function readAdmins(text: string, problems: Problems): FileAdmin[] {
  return readEach(entriesIn(text, "Admins", problems), problems, (section, remark) => {
    const [method, identity] = [values(section, "auth").at(-1), values(section, "identity").at(-1)];
    if (!method || !identity) throw new Error(`the admin "${section.name}" needs both "auth" and "identity"`);
    const immunity = values(section, "immunity").at(-1) ?? "";
    const { level = 0, rest } = leadingLevel(immunity);
    if (rest) remark(`SourceMod reads the immunity "${immunity}" as ${level}`);
    return {
      line: section.line,
      ...identify(method.toLowerCase(), identity),
      name: section.name,
      flags: fileFlags(values(section, "flags").join(), remark),
      immunity: level,
      groups: values(section, "group").filter(Boolean),
      // Even an entry without one replaces the password of an earlier entry.
      password: smcValue(section, "password") ?? "",
    };
  });
}

/** SourceMod adds a section to the earlier one of the same name. */
function joinedByName(sections: SmcSection[]): SmcSection[] {
  const joined = new Map<string, SmcSection>();
  for (const section of sections) {
    const first = joined.get(section.name);
    if (!first) joined.set(section.name, section);
    else {
      first.pairs = first.pairs.concat(section.pairs);
      first.sections = first.sections.concat(section.sections);
    }
  }
  return [...joined.values()];
}

const oldImmunities = new Map([
  ["$", "1"],
  ["*", "2"],
]);

export function readGroups(text: string, problems: Problems): FileGroup[] {
  return readEach(joinedByName(entriesIn(text, "Groups", problems)), problems, (section, remark) => {
    const levels = values(section, "immunity")
      .filter(Boolean)
      .map((value) => leadingLevel(oldImmunities.get(value) ?? value));
    const byGroup = levels.find(({ level }) => level === undefined)?.rest;
    // The last word on a command counts, and anything but "allow" denies.
    const allows = new Map(
      named(section.sections, "Overrides")
        .flatMap(({ pairs }) => pairs)
        .map(({ key, value }) => [key.trim(), value.trim().toLowerCase() === "allow"]),
    );
    const commands = (allowed: boolean): string[] => [...allows.keys()].filter((key) => allows.get(key) === allowed);
    return {
      line: section.line,
      unsupported:
        byGroup && `the database holds immunity as a level, and "${section.name}" has it from the group "${byGroup}"`,
      name: section.name,
      flags: fileFlags(values(section, "flags").join(), remark),
      immunity: levels.at(-1)?.level ?? 0,
      allow: commands(true),
      deny: commands(false),
    };
  });
}
