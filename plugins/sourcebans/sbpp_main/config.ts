import { OnMapEnd, OnMapStart } from "typepawn/sourcemod";
import { type Choice, type ConfigEntry, ConfigSection, sourceModPath } from "typepawn/std";
import { parseLength } from "../common/lengths";
import { parseAddress } from "../common/people";
import { SettingsFile } from "../common/settings-file";
import { pinnedStore } from "./database/pin";
import { Fault } from "./faults";
import { lengthLabel } from "./wording";

export enum AutoAdd {
  Off = 0,
  Server = 1,
  ServerAndPassword = 2,
}

export interface Config {
  website: string;
  /** Where a banned player is sent: their own page on the web panel, or else the website. */
  appealPage: string;
  allowAddban: boolean;
  allowUnban: boolean;
  prefix: string;
  retrySeconds: number;
  queueMinutes: number;
  autoAdd: AutoAdd;
  writeBackups: boolean;
  loadAdmins: boolean;
  requireSiteLogin: boolean;
  /** -1 to detect it. */
  serverId: number;
  /** Empty to detect it. */
  serverIp: string;
  /** The value is stored. The keys below have meanings of their own. */
  reasons: ConfigEntry[];
  hackingReasons: ConfigEntry[];
  lengths: Choice<number>[];
}

export const HACKING_KEY = "Hacking";
export const OWN_REASON_KEY = "Own Reason";

const DEFAULT_PREFIX = "sb";
const LONGEST_PREFIX = 32;
const PREFIX_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789_";

const usualLengths = [0, 10, 30, 60, 240, 1440, 10080];
const usualReasons = [HACKING_KEY, "Exploiting", "Team killing", "Griefing", "Spam", "Abuse", OWN_REASON_KEY];
const usualHackingReasons = ["Aimbot", "Wallhack", "Speedhack", "Scripting"];

function isPrefix(text: string): boolean {
  const characters = text.toLowerCase().split("");
  return text.length <= LONGEST_PREFIX && characters.every((each) => PREFIX_CHARACTERS.includes(each));
}

function prefixEntry(settings: ConfigSection): ConfigEntry | undefined {
  return settings.all("DatabasePrefix").at(-1);
}

/** Says what is wrong with it, if anything. */
function checkPrefix(settings: ConfigSection): string | undefined {
  const entry = prefixEntry(settings);
  if (entry === undefined || isPrefix(entry.value.trim())) return undefined;
  return `${settings.file}:${entry.line}: "DatabasePrefix" must be up to ${LONGEST_PREFIX} letters, digits and underscores`;
}

/** If the file does not say, because it is missing or has a slip, the bans stay where they are. */
function readPrefix(settings: ConfigSection, isWhole: boolean): string {
  const entry = prefixEntry(settings);
  const stated = entry?.value.trim() ?? (isWhole ? "" : undefined);
  if (stated !== undefined && isPrefix(stated)) return stated || DEFAULT_PREFIX;
  const pinned = pinnedStore()?.prefix ?? "";
  return pinned !== "" && isPrefix(pinned) ? pinned : DEFAULT_PREFIX;
}

function readServerIp(settings: ConfigSection): string {
  const entry = settings.all("ServerIP").at(-1);
  if (entry === undefined || entry.value.trim() === "") return "";
  const ip = parseAddress(entry.value.trim());
  if (ip === undefined) settings.complain(entry, `"ServerIP" must be an IPv4 address, not "${entry.value}"`);
  return ip ?? "";
}

function readReasons(section: ConfigSection, usual: string[]): ConfigEntry[] {
  if (section.entries.length > 0) return section.entries;
  return usual.map((key): ConfigEntry => ({ key, value: key, line: 0 }));
}

function readLengths(section: ConfigSection): Choice<number>[] {
  const lengths: Choice<number>[] = [];
  for (const entry of section.entries) {
    const value = parseLength(entry.key.trim());
    if (value !== undefined) lengths.push({ value, label: entry.value === "" ? lengthLabel(value) : entry.value });
    else if (!entry.key.startsWith("-")) section.complain(entry, `"${entry.key}" is not a number of minutes`);
  }
  if (lengths.length > 0) return lengths;
  return usualLengths.map((value): Choice<number> => ({ value, label: lengthLabel(value) }));
}

function configFrom(root: ConfigSection, isWhole: boolean): Config {
  const settings = root.section("Config");
  const autoAdd: AutoAdd = settings.int("AutoAddServer", 0);
  const website = settings.text("Website").trim();
  const panel = settings.text("Panel").trim();
  return {
    website: website || panel,
    appealPage: panel === "" ? website : panel + (panel.endsWith("/") ? "me" : "/me"),
    allowAddban: settings.bool("Addban", true),
    allowUnban: settings.bool("Unban", true),
    prefix: readPrefix(settings, isWhole),
    retrySeconds: Math.min(Math.max(Math.round(settings.float("RetryTime", 15.0)), 15), 60),
    queueMinutes: Math.min(Math.max(settings.int("ProcessQueueTime", 5), 1), 1440),
    autoAdd: autoAdd === AutoAdd.Server || autoAdd === AutoAdd.ServerAndPassword ? autoAdd : AutoAdd.Off,
    writeBackups: settings.bool("BackupConfigs", true),
    loadAdmins: settings.bool("EnableAdmins", true),
    requireSiteLogin: settings.bool("RequireSiteLogin", false),
    serverId: Math.max(settings.int("ServerID", -1), -1),
    serverIp: readServerIp(settings),
    reasons: readReasons(root.section("BanReasons"), usualReasons),
    hackingReasons: readReasons(root.section("HackingReasons"), usualHackingReasons),
    lengths: readLengths(root.section("BanTime")),
  };
}

const file = new SettingsFile(sourceModPath("configs/sourcebans/sourcebans.cfg"), "SourceBans");
const configFault = new Fault("Only a part of sourcebans.cfg is in use");

let current = configFrom(new ConfigSection(), true);
let isStale = false;
const reloadHandlers: (() => void)[] = [];

export function config(): Config {
  return current;
}

export function onConfigReload(handler: () => void): void {
  reloadHandlers.push(handler);
}

/** Gives what is wrong with the file, if anything. */
export function reloadConfig(): string | undefined {
  const { root, slip, isWhole } = file.read();
  current = configFrom(root, isWhole);
  const problem = slip ?? checkPrefix(root.section("Config"));
  if (problem === undefined) configFault.clear();
  else configFault.report(problem);
  for (const handler of reloadHandlers) handler();
  return problem;
}

reloadConfig();
OnMapEnd(() => {
  isStale = true;
});
OnMapStart(() => {
  if (isStale) reloadConfig();
});
