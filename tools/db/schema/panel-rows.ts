// Rows that the PHP panel cannot run without, and that the game servers have no use for.
import type { Row } from "./columns.ts";
import { tables } from "./tables.ts";

/** What a setting is while it has no row. */
export const settingDefaults = {
  "template.title": "Typepawn",
  "template.logo": "logos/sb-large.png",
  "dash.intro.title": "",
  "dash.intro.text": "",
  "dash.lognopopup": "0",
  "banlist.bansperpage": "30",
  "banlist.hideadminname": "1",
  "banlist.hideplayerips": "1",
  "banlist.nocountryfetch": "1",
  "bans.customreasons": "",
  "config.defaultpage": "0",
  "config.dateformat": "Y-m-d H:i:s",
  "config.password.minlength": "7",
  "config.enableprotest": "1",
  "config.enablesubmit": "1",
  "config.enablecomms": "1",
  "config.exportpublic": "0",
  "config.enablepubliccomments": "0",
  "config.enablekickit": "1",
  "config.enableadminrehashing": "1",
  "config.enablegroupbanning": "0",
  "config.enablefriendsbanning": "0",
  "config.enablesteamlogin": "1",
  "config.theme": "default",
  "config.debug": "0",
  "protest.emailonlyinvolved": "0",
  "auth.maxlife": "1440",
  "auth.maxlife.remember": "10080",
  "auth.maxlife.steam": "10080",
  "smtp.host": "",
  "smtp.port": "",
  "smtp.user": "",
  "smtp.pass": "",
  "smtp.verify_peer": "1",
};

/** The rest of the games that the PHP panel numbers, with the folder and the icon's name. */
const otherGames: [number, string, string, string][] = [
  [5, "Dystopia", "dystopia_v1", "dys"],
  [6, "Hidden: Source", "hidden", "hidden"],
  [7, "Half-Life 2 Capture the Flag", "hl2ctf", "hl2ctf"],
  [8, "Pirates Vikings and Knights II", "pvkii", "pvkii"],
  [9, "Perfect Dark: Source", "pdark", "pdark"],
  [10, "The Ship", "ship", "ship"],
  [11, "Fortress Forever", "FortressForever", "hl2-fortressforever"],
  [13, "Zombie Panic", "zps", "zps"],
  [17, "CSPromod", "cspromod", "cspromod"],
  [18, "Alien Swarm", "alienswarm", "alienswarm"],
  [19, "E.Y.E: Divine Cybermancy", "eye", "eye"],
  [20, "Nuclear Dawn", "nucleardawn", "nucleardawn"],
];

export const otherMods = otherGames.map(([mid, name, modfolder, icon]) => ({
  mid,
  name,
  modfolder,
  icon: `${icon}.png`,
}));

export const settingRows = Object.entries(settingDefaults).map(([setting, value]) => ({ setting, value }));

export function seedOf(table: string): Row[] {
  return tables.find(({ name }) => name === table)?.seed ?? [];
}

/** How many rows a table has when it is migrated and not yet used. */
export function startingRows(table: string): number {
  return seedOf(table).length + (table === "settings" ? settingRows.length : table === "mods" ? otherMods.length : 0);
}
