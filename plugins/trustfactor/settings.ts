import {
  FCVAR_DONTRECORD,
  FCVAR_HIDDEN,
  FCVAR_NOTIFY,
  FCVAR_PROTECTED,
  FCVAR_UNLOGGED,
  ReadFlagString,
} from "typepawn/sourcemod";
import {
  type BoolCvar,
  boolCvar,
  type Cvar,
  cvarConfig,
  type IntCvar,
  intCvar,
  type TextCvar,
  textCvar,
} from "typepawn/std";

/** The release of TrustFactor that this plugin stands in for. */
export const COMPATIBLE_VERSION = "25w21a";

const PREFIX = "sm_trustfactor_";
const QUIET = FCVAR_HIDDEN | FCVAR_UNLOGGED;

const all: Cvar[] = [];

function listed<T extends Cvar>(cvar: T): T {
  all.push(cvar);
  return cvar;
}

function check(name: string, description: string): BoolCvar {
  return listed(boolCvar(PREFIX + name, false, { description, flags: QUIET }));
}

function limit(name: string, initial: number, description: string, max?: float): IntCvar {
  return listed(intCvar(PREFIX + name, initial, { description, flags: QUIET, min: 0, max }));
}

function text(name: string, initial: string, description: string, flags = 0): TextCvar {
  return listed(textCvar(PREFIX + name, initial, { description, flags: QUIET | flags }));
}

export const settings = {
  checkProfile: check("checkprofile", "Ask Steam whether a profile is public, set up and not new (p, s, o)"),
  checkBadges: check("checksteamlvl", "Ask Steam for the level and the community badge (l, b)"),
  checkHours: check("checkgametime", "Ask Steam for the hours in this game (g)"),
  checkBans: check("checkbans", "Ask Steam for VAC and trade bans (v, e)"),
  steamKey: text("apikey", "", "A Steam Web API key. With one, no script is needed", FCVAR_PROTECTED),
  steamApi: text("steamapi", "https://api.steampowered.com", "Where the key is sent", FCVAR_PROTECTED),
  script: text("playercacheurl", "", "The address of tfcache.php, used if there is no key", FCVAR_PROTECTED),
  leastMinutes: limit("minservertime", 300, "Minutes on the servers for t"),
  leastHours: limit("mingametime", 24, "Hours in this game for g"),
  leastLevel: limit("minsteamlevel", 2, "The Steam level for l"),
  leastBadge: limit("minpocprogress", 1, "The level of the community badge for b", 3),
  mostBans: limit("sbppbans", 0, "The most bans in SourceBans that still give a"),
  mostBlocks: limit("sbppcomms", 0, "The most mutes and gags in SourceBans that still give c"),
  donorFlags: text("donorflag", "z", "Admin flags, any one of which gives d"),
  donorGroup: text("donorgroup", "", "An admin group that gives d"),
};

const version = textCvar(`${PREFIX}version`, COMPATIBLE_VERSION, {
  description: "The version of TrustFactor that this plugin replaces",
  flags: FCVAR_NOTIFY | FCVAR_DONTRECORD,
});
version.onChange(() => {
  if (version.value !== COMPATIBLE_VERSION) version.value = COMPATIBLE_VERSION;
});

/** The donor settings are kept here, since every review of every player reads them. */
export const donors = { letters: "", flags: 0, group: "" };

function readDonors(): void {
  donors.group = settings.donorGroup.value;
  const letters = settings.donorFlags.value;
  const read = { value: 0 };
  const flags = ReadFlagString(letters, read);
  if (read.value === letters.length) {
    donors.letters = letters;
    donors.flags = flags;
  } else {
    console.error(
      `${settings.donorFlags.name} takes admin flags' letters, not "${letters}". It stays "${donors.letters}".`,
    );
    settings.donorFlags.value = donors.letters;
  }
}

readDonors();
settings.donorFlags.onChange(readDonors);
settings.donorGroup.onChange(readDonors);

export function onSettingsChange(handler: () => void): void {
  for (const cvar of all) cvar.onChange(handler);
}

cvarConfig("plugin.trustfactor");
