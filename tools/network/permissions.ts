// The web panel's permissions: one bit each, numbered as SourceBans++ numbers them.

const bits = {
  listAdmins: 0,
  addAdmins: 1,
  editAdmins: 2,
  deleteAdmins: 3,
  listServers: 4,
  addServers: 5,
  editServers: 6,
  deleteServers: 7,
  addBans: 8,
  editOwnBans: 10,
  editGroupBans: 11,
  editAllBans: 12,
  liftOwnBans: 30,
  liftGroupBans: 31,
  liftAllBans: 26,
  deleteBans: 25,
  importBans: 27,
  appeals: 13,
  reports: 14,
  appealMail: 29,
  reportMail: 28,
  listGroups: 15,
  addGroups: 16,
  editGroups: 17,
  deleteGroups: 18,
  listMods: 20,
  addMods: 21,
  editMods: 22,
  deleteMods: 23,
  settings: 19,
  owner: 24,
};

/** Those about bans cover comm blocks too. */
export type Permission = keyof typeof bits;

export const permissions = Object.keys(bits) as Permission[];

/** Wishes to be mailed, which open nothing and which an owner does not have unasked. */
export const mailPermissions: Permission[] = ["appealMail", "reportMail"];

/** Any one of these opens the area. */
export const areas = {
  admins: ["listAdmins", "addAdmins", "editAdmins", "deleteAdmins"],
  servers: ["listServers", "addServers", "editServers", "deleteServers"],
  groups: ["listGroups", "addGroups", "editGroups", "deleteGroups"],
  mods: ["listMods", "addMods", "editMods", "deleteMods"],
  editing: ["editOwnBans", "editGroupBans", "editAllBans"],
  lifting: ["liftOwnBans", "liftGroupBans", "liftAllBans"],
} satisfies Record<string, Permission[]>;

/** Reads a stored mask modulo 2^32, since a signed column holds the top bit as a negative number. */
export function permissionsIn(mask: number): Permission[] {
  return permissions.filter((permission) => (mask >>> bits[permission]) & 1);
}

/** Unsigned. */
export function maskOf(held: readonly Permission[]): number {
  return held.reduce((mask, permission) => mask | (1 << bits[permission]), 0) >>> 0;
}
