import { explained } from "../db/errors.ts";
import { addAdmin, changeAdmin } from "../network/admin-changes.ts";
import { findAdminByName, findAdminBySteamId } from "../network/admins.ts";
import type { Change } from "../network/change.ts";
import { addGroup, findGroup } from "../network/groups.ts";
import { decodeField } from "../network/entities.ts";
import { flagLetters } from "../network/flags.ts";
import { sameName } from "../network/text.ts";
import type { FileAdmin, FileGroup } from "./admin-entries.ts";
import type { Counts } from "./import-bans.ts";
import type { Problems } from "./problems.ts";

export interface AdminImport {
  change: Change;
  problems: Problems;
  /** The admins that earlier files of this import have added, by Steam ID. */
  added: Map<string, FileAdmin>;
}

/** `add` says whether the entry was new. One that is already stored is left as it is. */
async function importEach<T extends FileAdmin | FileGroup>(
  run: AdminImport,
  entries: T[],
  add: (entry: T) => Promise<boolean>,
): Promise<Counts> {
  const { problems } = run;
  const counts = { added: 0, present: 0 };
  for (const entry of entries) {
    if (!entry.unsupported) {
      await add(entry).then(
        (added) => counts[added ? "added" : "present"]++,
        (error: unknown) => {
          // After a database's error the transaction may be gone, and nothing more may be written.
          const cause = explained(error) as Error;
          if (cause === error) problems.refuse(entry.line, cause);
          else problems.stop(entry.line, cause.message);
        },
      );
    } else problems.unsupported(entry.line, entry.unsupported);
  }
  problems.check();
  return counts;
}

/** SourceMod adds up the entries that share an identity, across its files. */
function mergedAdmins(admins: FileAdmin[], earlier: Map<string, FileAdmin>): FileAdmin[] {
  const merged = new Map<string | number, FileAdmin>();
  for (const admin of admins) {
    const key = admin.steamId || admin.line;
    const first = merged.get(key) ?? { ...(earlier.get(admin.steamId) ?? admin), line: admin.line };
    const groups = [...first.groups, ...admin.groups].filter(
      (name, index, all) => all.findIndex((other) => sameName(other, name)) === index,
    );
    merged.set(key, {
      ...first,
      name: first.name.trim() || admin.name,
      flags: flagLetters(first.flags + admin.flags),
      immunity: admin.setsImmunity ? admin.immunity : Math.max(first.immunity, admin.immunity),
      password: admin.password ?? first.password,
      groups,
      unsupported:
        first.unsupported ??
        (groups.length > 1
          ? `the database gives an admin one group, and this one has ${groups.join(" and ")}`
          : undefined),
    });
  }
  return [...merged.values()];
}

/** Letters that stand apart cannot be taken for a flag's name. */
function apart(letters = ""): string {
  return [...letters].join();
}

const nameCharacters = 64;

function shortName(text: string, characters: number): string {
  return [...text.replace(/\s*\p{Cc}\s*/gu, " ").trim()]
    .slice(0, characters)
    .join("")
    .replace(/[\s\\]+$/, "");
}

/** A file's names may be long comments, and may repeat; the database's may not. */
async function freeName({ change }: AdminImport, { name, steamId }: FileAdmin): Promise<string> {
  const wanted = shortName(name.slice(0, 1000), nameCharacters) || steamId;
  if (!(await findAdminByName(change.db, wanted))) return wanted;
  return `${shortName(wanted, nameCharacters - steamId.length - 3)} (${steamId})`;
}

export function importAdmins(run: AdminImport, admins: FileAdmin[]): Promise<Counts> {
  return importEach(run, mergedAdmins(admins, run.added), async (admin) => {
    const { line, steamId, flags, immunity, groups, password } = admin;
    const rights = { flags: apart(flags), immunity, group: groups[0], password };
    const stored = await findAdminBySteamId(run.change.db, steamId);
    if (!stored) await addAdmin(run.change, { name: await freeName(run, admin), steamId, ...rights });
    else if (run.added.has(steamId)) await changeAdmin(run.change, steamId, rights);
    else {
      const differs =
        flags !== flagLetters(stored.srv_flags ?? "") ||
        immunity !== stored.immunity ||
        !sameName(stored.srv_group ?? "", groups[0] ?? "");
      if (differs)
        run.problems.note(line, `${decodeField(stored.user)} is already an admin with other rights, and keeps those`);
      return false;
    }
    run.added.set(steamId, admin);
    return !stored;
  });
}

export function importGroups(run: AdminImport, groups: FileGroup[]): Promise<Counts> {
  return importEach(run, groups, async ({ line, name, flags, immunity, allow, deny }) => {
    const first = groups.find((group) => sameName(group.name, name))!;
    if (first.line !== line)
      throw new Error(
        `the database cannot tell the group "${name}" from "${first.name}" at line ${first.line}; rename one`,
      );
    if (await findGroup(run.change.db, name)) return false;
    await addGroup(run.change, { name, flags: apart(flags), immunity, allow, deny });
    return true;
  });
}
