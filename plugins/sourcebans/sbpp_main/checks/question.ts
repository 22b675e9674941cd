import { GetSteamAccountID } from "typepawn/sourcemod";
import { type Player, PlayerState } from "typepawn/std";
import { type Sql, trustedSql } from "typepawn/std/sql";
import { realAddress, spellingsOf } from "../../common/people";
import { subjectsOf } from "../subjects";

/** Whom to ask about. Account 0 and an empty address stand for unknown. */
export interface Question {
  readonly account: number;
  readonly ip: string;
  readonly subjects: string[];
  /** The account's spellings, as parts of a list in SQL. */
  readonly ids: string[];
  /** The address, as such a list. */
  readonly addresses: string;
  /** The subjects, likewise. */
  readonly subjectList: string;
}

/** Everyone is asked about at each round, so the text is made once. */
const questions = new PlayerState<Question | undefined>(() => undefined);

/** Asking about the claimed ID now saves a second operation when Steam confirms it. Nothing is done on it till then. */
export function questionFor(player: Player): Question {
  const account = player.account || GetSteamAccountID(player.index, false);
  const known = questions.get(player);
  if (known !== undefined && known.account === account) return known;
  const ip = realAddress(player.ip);
  const ids = account === 0 ? [] : spellingsOf(account);
  const addresses = ip === "" ? "" : `'${ip}'`;
  const subjects = subjectsOf(account, ip);
  const subjectList = subjects.length === 0 ? "NULL" : `'${subjects.join("','")}'`;
  const question: Question = { account, ip, subjects, ids, addresses, subjectList };
  questions.set(player, question);
  return question;
}

/** IDs and addresses are made from numbers, so they are safe as they are. */
function listed(values: string[]): string {
  return values.length === 0 ? "NULL" : values.join(",");
}

export function idsOf(asked: Question[]): string {
  const values: string[] = [];
  for (const { ids } of asked) for (const part of ids) values.push(part);
  return listed(values);
}

export function subjectListOf(asked: Question[]): Sql {
  return trustedSql(listed(asked.map(({ subjectList }) => subjectList)));
}

/** Whether one of these subjects is the player's. It may err towards yes. */
export function isAboutAny({ subjectList }: Question, subjects: string[]): boolean {
  for (const subject of subjects) if (subjectList.includes(subject)) return true;
  return false;
}

export function addressesOf(asked: Question[]): string {
  const values: string[] = [];
  for (const { addresses } of asked) if (addresses.length > 0) values.push(addresses);
  return listed(values);
}
