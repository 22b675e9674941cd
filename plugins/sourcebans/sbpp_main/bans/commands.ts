import { adminCommand, argument, ArgumentError, type Caller, connectedPlayers, joinText, parsed } from "typepawn/std";
import { parseSteamId, type Player, player, rest, steamAccount, withDefault } from "typepawn/std";
import { lengthWords, parseLength } from "../../common/lengths";
import { parseAddress, type Person, personOf, personWithAccount, realAddress } from "../../common/people";
import { nobody } from "../../common/writes";
import { config } from "../config";
import { BanType } from "../database/tables";
import { phrases } from "../phrases";
import { reply } from "../wording";
import { addBan, banByAdmin, unban } from "./ban";
import { pickPlayer, pickReason } from "./menus";
import { objectionToLength } from "./rules";

const group = "sourcebans";
const reason = withDefault(rest(), "");
const human = player({ humansOnly: true, includeLoading: true });

const minutes = argument((line): number => {
  const text = lengthWords(line);
  const length = parseLength(text);
  if (length === undefined) throw new ArgumentError(phrases.notALength(text));
  const objection = objectionToLength(line.caller, length);
  if (objection !== undefined) throw new ArgumentError(objection);
  return length;
});

const addressOrPlayer = argument((line): Person => {
  const start = line.position;
  const typed = parseAddress(line.word());
  if (typed === undefined) line.position = start;
  const target = typed === undefined ? human.read(line) : undefined;
  const ip = realAddress(typed ?? target!.ip);
  if (ip === "") throw new ArgumentError(phrases.noAddress(typed ?? target!.name));
  return { steamId: target?.steamId ?? "", account: target?.account ?? 0, name: target?.name ?? "", ip };
});

const idOrAddress = parsed(
  (text): Person | undefined => {
    const account = parseSteamId(text);
    if (account !== undefined) return personWithAccount(account, "");
    const ip = parseAddress(text);
    return ip === undefined ? undefined : { ...nobody, ip };
  },
  (text) => phrases.notIdOrAddress(text),
);

function refuseAsOff(admin: Caller, command: string): void {
  const { website } = config();
  const off = phrases.turnedOff(command);
  reply(admin, website === "" ? off : joinText([off, phrases.useWebsite(website)], " "));
}

adminCommand(
  "sm_ban",
  {
    flag: "ban",
    group,
    description: "Bans a player",
    args: { target: human, minutes, reason },
    withoutArgs: (admin) => pickPlayer(admin),
  },
  (admin, { target, minutes, reason }) => {
    const person = personOf(target);
    if (person === undefined) reply(admin, phrases.notVerified(target.name));
    else if (reason !== "") banByAdmin({ admin, person, minutes, reason }, false);
    else if (admin.player !== undefined) pickReason(admin.player, person, minutes);
    else reply(admin, phrases.reasonNeeded());
  },
);

adminCommand(
  "sm_banip",
  { flag: "ban", group, description: "Bans an address", args: { target: addressOrPlayer, minutes, reason } },
  (admin, { target, minutes, reason }) => {
    const present: Player[] = connectedPlayers().filter((each) => !each.isBot && each.ip === target.ip);
    const immune = present.find((each) => !admin.canTarget(each));
    if (immune !== undefined) return reply(admin, phrases.mayNotBan(immune.name));
    const person = { ...target, name: target.name || (present.at(0)?.name ?? "") };
    void addBan({ admin, person, minutes, reason }, BanType.Address, present);
  },
);

adminCommand(
  "sm_addban",
  { flag: "rcon", group, description: "Bans a Steam ID", args: { minutes, steamid: steamAccount(), reason } },
  (admin, { minutes, steamid, reason }) => {
    if (!config().allowAddban) return refuseAsOff(admin, "sm_addban");
    void addBan({ admin, person: personWithAccount(steamid, ""), minutes, reason }, BanType.SteamId, []);
  },
);

adminCommand(
  "sm_unban",
  {
    flag: "unban",
    group,
    description: "Lifts the bans on a Steam ID or an address",
    args: { who: idOrAddress, reason },
  },
  (admin, { who, reason }) => {
    if (!config().allowUnban) return refuseAsOff(admin, "sm_unban");
    void unban(admin, who, who.account === 0 ? BanType.Address : BanType.SteamId, reason);
  },
);
