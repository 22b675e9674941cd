// The web panel's settings: text rows that the PHP panel reads and writes too.
import type { Database } from "../db/database.ts";
import { settingDefaults } from "../db/schema/panel-rows.ts";
import type { Change } from "./change.ts";
import { decodeField, encodeField, escapeHtml, storedField, unescapeHtml } from "./entities.ts";
import { serializeList, unserializeList } from "./php-list.ts";
import { fitted, parseWhole } from "./text.ts";

interface Form<T> {
  /** Gives nothing for a text that makes no sense, so that the default applies. */
  read(stored: string): T | undefined;
  write(value: T, label: string): string;
}

const flag: Form<boolean> = { read: (stored) => stored !== "" && stored !== "0", write: (on) => (on ? "1" : "0") };
const raw: Form<string> = { read: (stored) => stored, write: (text) => text };
/** The PHP panel puts it into its pages as it is stored. */
const shown: Form<string> = { read: decodeField, write: encodeField };
/** The PHP panel's form encodes it, though its mailer needs it raw. */
const typed: Form<string> = { read: decodeField, write: storedField };

const reasons: Form<string[]> = {
  read: (stored) => unserializeList(stored).map(unescapeHtml).filter(Boolean),
  write: (items) => (items.length > 0 ? serializeList(items.map(escapeHtml)) : ""),
};

function whole(least: number, most: number): Form<number> {
  return {
    read: (stored) =>
      /^\s*\d+\s*$/.test(stored) && Number(stored) >= least ? Math.min(Number(stored), most) : undefined,
    write: (value, label) => String(parseWhole(String(value), label, least, most)),
  };
}

const firstPages = ["home", "bans", "servers", "report", "appeal"] as const;
const firstPage: Form<(typeof firstPages)[number]> = {
  read: (stored) => firstPages[Number(stored)],
  write: (page) => String(Math.max(0, firstPages.indexOf(page))),
};

const minutes = whole(1, 366 * 24 * 60);
const defaults: Record<string, string | undefined> = settingDefaults;

function setting<T>(
  key: string,
  form: Form<T>,
  fallback = defaults[key] || "",
): { key: string; form: Form<T>; fallback: T } {
  return { key, form, fallback: form.read(fallback)! };
}

const known = {
  title: setting("template.title", shown),
  logo: setting("template.logo", shown),
  introTitle: setting("dash.intro.title", shown),
  /** HTML from SourceBans++ 1.8, or Markdown from 2.0. Never safe to show as it is. */
  introText: setting("dash.intro.text", raw),
  defaultPage: setting("config.defaultpage", firstPage),
  /** In PHP's date letters. */
  dateFormat: setting("config.dateformat", shown),
  pageSize: setting("banlist.bansperpage", whole(1, 100)),
  hideAdminNames: setting("banlist.hideadminname", flag),
  hideAddresses: setting("banlist.hideplayerips", flag),
  hideAddressesFromJuniors: setting("typepawn.hideAddressesFromJuniors", flag),
  hideCountries: setting("banlist.nocountryfetch", flag),
  customReasons: setting("bans.customreasons", reasons),
  appealsEnabled: setting("config.enableprotest", flag),
  reportsEnabled: setting("config.enablesubmit", flag),
  commsEnabled: setting("config.enablecomms", flag),
  publicExport: setting("config.exportpublic", flag),
  publicComments: setting("config.enablepubliccomments", flag),
  kickAfterBan: setting("config.enablekickit", flag),
  rehashAdmins: setting("config.enableadminrehashing", flag),
  steamSignIn: setting("config.enablesteamlogin", flag),
  passwordSignIn: setting("config.enablenormallogin", flag, "1"),
  shortestPassword: setting("config.password.minlength", whole(1, 72)),
  sessionMinutes: setting("auth.maxlife", minutes),
  rememberedMinutes: setting("auth.maxlife.remember", minutes),
  steamSessionMinutes: setting("auth.maxlife.steam", minutes),
  mailOnlyIssuer: setting("protest.emailonlyinvolved", flag),
  smtpHost: setting("smtp.host", typed),
  smtpPort: setting("smtp.port", whole(1, 65_535), "587"),
  smtpUser: setting("smtp.user", typed),
  smtpPassword: setting("smtp.pass", typed),
  smtpVerify: setting("smtp.verify_peer", flag),
  mailFrom: setting("config.mail.from_email", typed),
  mailFromName: setting("config.mail.from_name", typed),
  discordWebhook: setting("discord.webhook", raw),
};

export type Settings = { [Name in keyof typeof known]: (typeof known)[Name]["fallback"] };

const entries = Object.entries(known) as [keyof Settings, { key: string; form: Form<unknown>; fallback: unknown }][];

function settingsFrom(stored: Map<string, string>): Settings {
  const values = entries.map(([name, { key, form, fallback }]) => {
    const text = stored.get(key);
    return [name, (text === undefined ? undefined : form.read(text)) ?? fallback];
  });
  return Object.fromEntries(values) as Settings;
}

export const defaultSettings = settingsFrom(new Map());

export async function readSettings(db: Database): Promise<Settings> {
  const rows = await db.query<{ setting: string; value: string }>(`select setting, value from ${db.name("settings")}`);
  return settingsFrom(new Map(rows.map(({ setting, value }) => [setting, String(value)])));
}

/** Stores the values that differ, and gives their names. The log gets the names alone, since some values are secret. */
export async function saveSettings({ db, audit }: Change, values: Partial<Settings>): Promise<(keyof Settings)[]> {
  const before = await readSettings(db);
  const changed = entries.filter(
    ([name]) => values[name] !== undefined && JSON.stringify(values[name]) !== JSON.stringify(before[name]),
  );
  for (const [name, { key, form }] of changed) {
    const label = `setting ${key}`;
    const value = fitted(form.write(values[name], label), "settings", "value", label);
    await db.table("settings").insert({ setting: key, value }).onConflict("setting").merge();
  }
  if (changed.length > 0) await audit("Settings Changed", changed.map(([, { key }]) => key).join(", "));
  return changed.map(([name]) => name);
}
