// What an admin may change about their own account, whatever rights they hold.
import type { Change } from "./change.ts";
import { storePassword } from "./passwords.ts";
import { fitted, requireEmail } from "./text.ts";

export async function changeOwnPassword({ db, issuer, audit }: Change, hash: string): Promise<void> {
  await storePassword(db, issuer.aid, hash);
  await audit("Password Changed", "Every other sign-in of the account was ended.");
}

/** After a lost password. Someone else may have had the account, so its API tokens go too. */
export async function resetOwnPassword({ db, issuer, now, audit }: Change, hash: string): Promise<void> {
  await storePassword(db, issuer.aid, hash);
  await db.table("api_tokens").where("aid", issuer.aid).whereNull("revoked_at").update({ revoked_at: now });
  await audit("Password Reset", "Every sign-in and API token of the account was ended.");
}

export async function changeOwnEmail({ db, issuer: { aid }, audit }: Change, email: string): Promise<void> {
  const stored = fitted(requireEmail(email), "admins", "email", "address");
  if (await db.table("admins").where("email", stored).whereNot({ aid }).first("aid"))
    throw new Error("another admin has that e-mail address");
  await db.table("admins").where({ aid }).update({ email: stored, validate: null });
  await db.table("panel_links").where({ aid, purpose: "reset" }).delete();
  await audit("E-mail Changed", "The account has a new address.");
}

/** What the player gives with `setinfo`; empty for none. */
export async function changeOwnGamePassword({ db, issuer: { aid }, audit }: Change, password: string): Promise<void> {
  const srv_password = fitted(password, "admins", "srv_password", "password");
  await db.table("admins").where({ aid }).update({ srv_password });
  await audit("Srv Password Changed", password ? "The in-game password was set." : "The in-game password was removed.");
}
