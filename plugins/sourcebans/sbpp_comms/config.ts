import { OnMapStart } from "typepawn/sourcemod";
import { type Choice, ConfigSection, findCvar, parseInteger, sourceModPath } from "typepawn/std";
import { parseLength } from "../common/lengths";
import { tablePrefix } from "../common/reads";
import { SettingsFile } from "../common/settings-file";
import { PERMANENT, SESSION } from "./block";
import { phrases } from "./phrases";
import { lengthLabel } from "./wording";

export interface Config {
  /** In minutes, or `SESSION`. */
  defaultLength: number;
  immunityLifts: boolean;
  consoleImmunity: number;
  /** In minutes; 0 for no limit. */
  maxLength: number;
  /** -1 if the file has none. */
  serverId: number;
  /** The servers whose blocks apply here; undefined for all. */
  whitelist: number[] | undefined;
  reasons: Choice<string>[];
  lengths: Choice<number>[];
}

const usualLengths = [SESSION, 30, 60, 120, 360, 720, 1440, 2880, 10080, 20160, PERMANENT];

/** The value is what the database gets, whatever the admin's language. */
const usualReasons: Choice<string>[] = [
  { value: "Obscene language", label: phrases.reasonObscene() },
  { value: "Insult players", label: phrases.reasonInsults() },
  { value: "Admin disrespect", label: phrases.reasonDisrespect() },
  { value: "Inappropriate Language", label: phrases.reasonInappropriate() },
  { value: "Spam in chat/voice", label: phrases.reasonSpam() },
  { value: "Trading", label: phrases.reasonTrading() },
  { value: "Advertisement", label: phrases.reasonAdvertising() },
  { value: "Played music in voice", label: phrases.reasonMusic() },
  { value: "Other", label: phrases.reasonOther() },
];

/** Reads minutes, or a length such as `2h`. Any negative number is a session. */
export function parseBlockLength(text: string): number | undefined {
  if (!text.startsWith("-")) return parseLength(text);
  return parseLength(text.slice(1)) === undefined ? undefined : SESSION;
}

function readLengths(section: ConfigSection): Choice<number>[] {
  const lengths: Choice<number>[] = [];
  for (const entry of section.entries) {
    const value = parseBlockLength(entry.key.trim());
    if (value === undefined) section.complain(entry, `"${entry.key}" is not a number of minutes`);
    else lengths.push({ value, label: entry.value === "" ? lengthLabel(value) : entry.value });
  }
  return lengths.length > 0
    ? lengths
    : usualLengths.map((value): Choice<number> => ({ value, label: lengthLabel(value) }));
}

function readReasons(section: ConfigSection): Choice<string>[] {
  if (section.entries.length === 0) return usualReasons;
  return section.entries.map(({ key, value }): Choice<string> => {
    if (value !== "") return { value: key, label: value };
    return usualReasons.find((usual) => usual.value === key) ?? { value: key, label: key };
  });
}

function readWhitelist(section: ConfigSection): number[] {
  const ids: number[] = [];
  for (const entry of section.all("id")) {
    const id = parseInteger(entry.value.trim());
    if (id === undefined) section.complain(entry, `"${entry.value}" is not a server id`);
    else ids.push(id);
  }
  return ids;
}

/** The original let this file give its tables another prefix, which one join check cannot follow. */
function checkPrefix(settings: ConfigSection): void {
  for (const entry of settings.all("DatabasePrefix")) {
    if (entry.value === tablePrefix()) continue;
    settings.complain(
      entry,
      `"DatabasePrefix" is ignored here: blocks are in ${tablePrefix()}_comms, as sourcebans.cfg says`,
    );
  }
}

function configFrom(root: ConfigSection, isWhole: boolean): Config {
  const settings = root.section("Config");
  checkPrefix(settings);
  const servers = root.section("ServersWhiteList");
  // A list that is lost to a slip must not lift every block.
  const hasWhitelist = settings.bool("OnlyWhiteListServers", false) && (isWhole || servers.has("id"));
  const consoleImmunity = settings.int("ConsoleImmunity", 0);
  return {
    defaultLength: Math.max(settings.int("DefaultTime", 30), SESSION) || 30,
    immunityLifts: !settings.bool("DisableUnblockImmunityCheck", false),
    consoleImmunity: consoleImmunity < 0 || consoleImmunity > 100 ? 0 : consoleImmunity,
    maxLength: Math.max(settings.int("MaxLength", 0), 0),
    serverId: Math.max(settings.int("ServerID", -1), -1),
    whitelist: hasWhitelist ? readWhitelist(servers) : undefined,
    reasons: readReasons(root.section("CommsReasons")),
    lengths: readLengths(root.section("CommsTimes")),
  };
}

const file = new SettingsFile(sourceModPath("configs/sourcebans/sourcecomms.cfg"), "SourceComms");

let current = configFrom(new ConfigSection(), true);

OnMapStart(() => {
  const { root, slip, isWhole } = file.read();
  if (slip !== undefined) console.error(`${slip}; only what stands before that is in use`);
  current = configFrom(root, isWhole);
});

export function config(): Config {
  return current;
}

/** The id to store with a block; -1 for the one that sbpp_main has. `sb_id` wins over both files. */
export function configuredServerId(): number {
  return (findCvar("sb_id")?.int ?? -1) >= 0 ? -1 : current.serverId;
}
