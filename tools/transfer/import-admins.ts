import { explained } from "../db/errors.ts";
import { addAdmin, findAdminByName, findAdminBySteamId } from "../network/admins.ts";
import type { Change } from "../network/change.ts";
import { addGroup, findGroup } from "../network/groups.ts";
import { parseFlags, sameName } from "../network/text.ts";
import type { FileAdmin, FileGroup } from "./admin-files.ts";
import type { Counts } from "./import-bans.ts";
import type { Problems } from "./problems.ts";

export interface AdminImport {
  change: Change;
  problems: Problems;
  note(text: string): void;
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
          if (cause === error) problems.add(entry.line, cause.message);
          else problems.stop(entry.line, cause.message);
        },
      );
    } else problems.unsupported(entry.line, entry.unsupported);
  }
  problems.check();
  return counts;
}

/** SourceMod adds up the entries that share an identity. */
function mergedAdmins(admins: FileAdmin[]): FileAdmin[] {
  const merged = new Map<string | number, FileAdmin>();
  for (const admin of admins) {
    const key = admin.steamId || admin.line;
    const first = merged.get(key) ?? admin;
    const groups = [...first.groups, ...admin.groups].filter(
      (name, index, all) => all.findIndex((other) => sameName(other, name)) === index,
    );
    merged.set(key, {
      ...first,
      flags: first.flags + admin.flags,
      immunity: Math.max(first.immunity, admin.immunity),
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

export function importAdmins(run: AdminImport, admins: FileAdmin[]): Promise<Counts> {
  const { db } = run.change;
  return importEach(run, mergedAdmins(admins), async ({ line, name, steamId, flags, immunity, groups, password }) => {
    const stored = await findAdminBySteamId(db, steamId);
    if (stored) {
      const differs =
        parseFlags(flags) !== [...(stored.srv_flags ?? "")].sort().join("") ||
        immunity !== stored.immunity ||
        !sameName(stored.srv_group ?? "", groups[0] ?? "");
      if (differs)
        run.note(`${run.problems.file}:${line}: ${stored.user} is already an admin with other rights, and keeps those`);
      return false;
    }
    // Names may repeat in the file, but not in the database.
    const free = (await findAdminByName(db, name)) ? `${name} (${steamId})` : name;
    await addAdmin(run.change, { name: free, steamId, flags: parseFlags(flags), immunity, group: groups[0], password });
    return true;
  });
}

export function importGroups(run: AdminImport, groups: FileGroup[]): Promise<Counts> {
  return importEach(run, groups, async ({ line, name, flags, immunity, allow, deny }) => {
    const first = groups.find((group) => sameName(group.name, name))!;
    if (first.line !== line) throw new Error(`the group "${name}" is also at line ${first.line}; join the two`);
    if (await findGroup(run.change.db, name)) return false;
    await addGroup(run.change, { name, flags, immunity, allow, deny });
    return true;
  });
}
