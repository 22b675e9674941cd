// The first owner of a new database, and the way back in for one who is locked out.
import type { Database } from "../db/database.ts";
import { allAccounts, type Account } from "./accounts.ts";
import { addAdmin, changeAdmin } from "./admin-changes.ts";
import { findAdminBySteamId } from "./admins.ts";
import type { Change } from "./change.ts";
import { reactivateAdmin } from "./deactivation.ts";
import { issueLink } from "./links.ts";
import type { Permission } from "./permissions.ts";
import { isOwner } from "./rights.ts";

export const recoveryMinutes = 60;

export async function listOwners(db: Database): Promise<Account[]> {
  return (await allAccounts(db)).filter(isOwner);
}

interface FirstOwner {
  name: string;
  steamId: string;
  email: string;
  passwordHash: string;
}

/** An admin who already has this Steam ID is promoted. Gives the owner's number. */
export async function makeFirstOwner(
  change: Change,
  { name, steamId, email, passwordHash }: FirstOwner,
): Promise<number> {
  const { db, audit } = change;
  // Deleting first makes a second request wait here, and then find the owner.
  await db.table("panel_links").where("purpose", "owner").delete();
  if ((await listOwners(db)).length > 0) throw new Error("this panel already has an owner");
  const permissions: Permission[] = ["owner", "appealMail", "reportMail"];
  const fields = { name, email, passwordHash, permissions };
  const [{ id: aid }] = (await findAdminBySteamId(db, steamId))
    ? await changeAdmin(change, steamId, fields)
    : await addAdmin(change, { ...fields, steamId, flags: "z", immunity: 100 });
  await audit("Owner Created", `${name} (${steamId}) became the panel's first owner.`);
  return aid;
}

/** Gives the secret of a link that sets the account's password and signs it in. A deactivated one is brought back. */
export async function issueRecovery(change: Change, { aid, name, active }: Account): Promise<string> {
  const { db, audit } = change;
  if (!active) await reactivateAdmin(change, aid);
  await audit("Recovery Link Issued", `A link that signs in as ${name} was made.`);
  return issueLink(db, "recover", aid, recoveryMinutes * 60);
}
