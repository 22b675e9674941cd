import { z } from "zod";
import { addAdmin, changeAdmin, removeAdmin, type AdminFields } from "../../../network/admin-changes.ts";
import { requireAdmin } from "../../../network/admins.ts";
import { deactivateAdmin, reactivateAdmin } from "../../../network/deactivation.ts";
import { hashNewPassword } from "../../../network/passwords.ts";
import { field, form } from "../../core/form.ts";
import type { Visit } from "../../core/visit.ts";
import { words } from "../../text/staff/index.ts";
import { action, changedOnly, cleared, rowNumber, secretFrom } from "../forms.tsx";
import { tellOfDeparture, tellOfRights } from "../telling.ts";
import { adminPage, fieldsOf, newAdminPage } from "./page.tsx";
import { gameRights, webRights } from "./rights-fields.tsx";

const { admins, common } = words;

interface Typed {
  fields: AdminFields & { name: string; steamId: string };
  webPassword: string;
}

const schema = z
  .object({
    name: field.text(64),
    steamId: field.optional(200),
    email: field.optional(128),
    password: field.password,
    webGroup: rowNumber.default(0).transform((id) => id || null),
    ...webRights,
    group: field.optional(120),
    ...gameRights,
    gamePassword: field.password,
    clear: cleared,
    servers: field.list(rowNumber.transform(String)),
    serverGroups: field.list(field.text(128)),
  })
  .transform(({ password, gamePassword, clear, ...fields }): Typed => ({
    fields: { ...fields, password: secretFrom({ gamePassword, clear }, "gamePassword") },
    webPassword: password,
  }));

/** Hashing is slow, so it comes before the transaction. */
async function hashPassword({ fields, webPassword }: Typed, { settings }: Visit): Promise<void> {
  if (webPassword) fields.passwordHash = await hashNewPassword(webPassword, settings);
}

export const add = form({
  schema,
  page: newAdminPage,
  before: hashPassword,
  async apply(change, { fields }, visit) {
    await addAdmin(change, fields);
    return { to: "/staff/admins", notice: admins.added, after: () => tellOfRights(visit) };
  },
});

export const save = form({
  schema,
  page: adminPage,
  before: hashPassword,
  async apply(change, { fields }, visit) {
    const changed = changedOnly(fields, await fieldsOf(change.db, await requireAdmin(change.db, visit.id)));
    if (Object.keys(changed).length === 0) return { to: visit.path, notice: common.saved };
    // The two lists replace the admin's links together.
    const scope = (changed.servers ?? changed.serverGroups) && {
      servers: fields.servers,
      serverGroups: fields.serverGroups,
    };
    await changeAdmin(change, visit.id, { ...changed, ...scope });
    return { to: visit.path, notice: common.saved, after: () => tellOfRights(visit) };
  },
});

export const deactivate = action(adminPage, async (change, visit) => {
  await deactivateAdmin(change, visit.id);
  return { to: `/staff/admins/${visit.id}`, notice: admins.deactivated, after: () => tellOfDeparture(visit) };
});

export const reactivate = action(adminPage, async (change, visit) => {
  await reactivateAdmin(change, visit.id);
  return { to: `/staff/admins/${visit.id}`, notice: admins.reactivated, after: () => tellOfRights(visit) };
});

export const remove = action(adminPage, async (change, visit) => {
  await removeAdmin(change, visit.id);
  return { to: "/staff/admins", notice: common.removed, after: () => tellOfDeparture(visit) };
});
