import { ChangeClientTeam } from "typepawn/sourcemod";
import {
  adminCommand,
  argument,
  ArgumentError,
  type Caller,
  command,
  type CommandLine,
  optional,
  type Phrase,
  player,
  type Player,
  playerCommand,
  steam2,
  steamAccount,
} from "typepawn/std";
import { Team } from "../teams";
import { forgetCasters, isCaster, register, unregister } from "./casters";
import { phrases, tagged } from "./phrases";
import { rules } from "./rules";
import {
  addToWhitelist,
  maySelfRegister,
  MOST_WHITELISTED,
  removeFromWhitelist,
  reopenRegistration,
  whitelistedAccounts,
} from "./whitelist";

/** What the plugin that has the commands adds to them. */
export interface Host {
  /** Whether they answer now. The default is always. */
  readonly when?: () => boolean;
  readonly onWelcome?: (caster: Player) => void;
  readonly onStepDown?: (caster: Player) => void;
}

/** As Left 4 Dead 2 spells it. */
function steamIdOf(account: number): string {
  return steam2(account, 1);
}

function obstacleToCasting(candidate: Player): Phrase | undefined {
  if (candidate.account === 0) return phrases.noSteamId(candidate.name);
  return isCaster(candidate) ? phrases.alreadyCaster(candidate.name) : undefined;
}

function welcome(host: Host, caster: Player): void {
  caster.tell(tagged(phrases.youAreCaster()));
  host.onWelcome?.(caster);
  register(caster);
}

function stepDown(host: Host, caster: Player): Phrase {
  if (!unregister(caster)) return phrases.notCaster(caster.name);
  host.onStepDown?.(caster);
  return phrases.youAreNoLongerCaster();
}

function dismiss(caster: Player): Phrase {
  if (!unregister(caster)) return phrases.notCaster(caster.name);
  caster.tell(tagged(phrases.youAreNoLongerCaster()));
  return phrases.casterRemoved(caster.name);
}

function readCasterToDismiss(line: CommandLine): Player {
  if (!line.caller.can("ban")) throw new ArgumentError(phrases.onlyAdminsDismiss());
  return player({ humansOnly: true }).read(line);
}

function mayManageLists(caller: Caller): boolean {
  if (caller.isConsole || rules().adminsManageLists) return true;
  caller.reply(tagged(phrases.consoleOnly()));
  return false;
}

function addRegistrationCommands(host: Host): void {
  const { when } = host;
  playerCommand("sm_cast", { when, description: "Registers you as a caster" }, (candidate) => {
    const obstacle =
      obstacleToCasting(candidate) ?? (maySelfRegister(candidate.account) ? undefined : phrases.notWhitelisted());
    if (obstacle !== undefined) {
      candidate.tell(tagged(obstacle));
      return;
    }
    const mustMove = rules().castersMustSpectate && candidate.team !== Team.Spectators;
    if (mustMove) ChangeClientTeam(candidate.index, Team.Spectators);
    welcome(host, candidate);
  });

  adminCommand(
    "sm_caster",
    {
      flag: "ban",
      when,
      description: "Registers someone as a caster",
      args: { target: player({ humansOnly: true, ignoreImmunity: true }) },
    },
    (caller, { target }) => {
      const obstacle = obstacleToCasting(target);
      caller.reply(tagged(obstacle ?? phrases.casterAdded(target.name)));
      if (obstacle === undefined) welcome(host, target);
    },
  );

  command(
    "sm_notcasting",
    {
      aliases: ["sm_uncast"],
      when,
      description: "Ends your casting or, for admins, someone else's",
      args: { target: optional(argument(readCasterToDismiss)) },
    },
    (caller, { target }) => {
      const self = caller.player;
      if (target !== undefined) caller.reply(tagged(dismiss(target)));
      else caller.reply(tagged(self !== undefined ? stepDown(host, self) : phrases.nameTheCaster()));
    },
  );
}

function addListCommands({ when }: Host): void {
  adminCommand(
    "sm_resetcasters",
    { flag: "ban", when, description: "Forgets all casters, but not the whitelist" },
    (caller) => {
      if (!mayManageLists(caller)) return;
      forgetCasters();
      reopenRegistration();
      caller.reply(tagged(phrases.castersReset()));
    },
  );

  adminCommand(
    "sm_add_caster_id",
    { flag: "ban", when, description: "Lets a Steam ID use sm_cast", args: { steamid: steamAccount() } },
    (caller, { steamid }) => {
      if (!mayManageLists(caller)) return;
      const outcome = addToWhitelist(steamid);
      const id = steamIdOf(steamid);
      if (outcome === "full") caller.reply(tagged(phrases.whitelistFull(MOST_WHITELISTED)));
      else caller.reply(tagged(outcome === "added" ? phrases.whitelistAdded(id) : phrases.whitelistHas(id)));
    },
  );

  adminCommand(
    "sm_remove_caster_id",
    { flag: "ban", when, description: "Takes a Steam ID off the caster whitelist", args: { steamid: steamAccount() } },
    (caller, { steamid }) => {
      const id = steamIdOf(steamid);
      caller.reply(tagged(removeFromWhitelist(steamid) ? phrases.whitelistRemoved(id) : phrases.whitelistLacks(id)));
    },
  );

  adminCommand("sm_printcasters", { flag: "ban", when, description: "Lists the caster whitelist" }, (caller) => {
    const accounts = whitelistedAccounts();
    if (!caller.isConsole && caller.fromChat) caller.reply(tagged(phrases.seeConsole()));
    caller.print(phrases.whitelistSize(accounts.size));
    for (const account of accounts) caller.print(`  ${steamIdOf(account)}`);
  });
}

export function addCasterCommands(host: Host): void {
  addRegistrationCommands(host);
  addListCommands(host);
}
